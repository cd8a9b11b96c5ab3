package org.fairgrid.analysis.internal.study;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.fairgrid.agents.Outcome;
import org.fairgrid.analysis.internal.measure.Measure;
import org.fairgrid.analysis.internal.output.OutputFolder;
import org.fairgrid.analysis.internal.page.Page;
import org.fairgrid.scenarios.Scenario;

/** A study that runs by name: a study file as text, and whatever it adds to the rows and to the report. */
public interface BuiltInStudy {

    String name();

    /** One line, for {@code fairgrid list}. */
    String description();

    /** The study file, at the size that takes minutes or at full size. */
    String yaml(boolean full);

    /** Further columns of runs.csv, which are summarised and can be drawn like any other. */
    default List<Measure> measures() {
        return List.of();
    }

    /**
     * The values of {@link #measures()} for one run, by their keys; one that is missing leaves its cell empty. It is
     * called for every game that ends, in an equilibrium or not, from many threads and perhaps on another machine, and
     * must depend on nothing but its arguments.
     *
     * @param game plays a further game, such as one to compare with
     */
    default Map<String, Double> measure(Scenario scenario, Outcome outcome, Function<Scenario, Outcome> game) {
        return Map.of();
    }

    /** Sentences for the report's verdict and the terminal: what was played, and how to read it. */
    default List<String> notes(StudyResults results) {
        return List.of();
    }

    /** The report's sections before the table of runs that did not count. Their figures also become SVG files. */
    default List<Page.Section> sections(StudyResults results, List<Page.Section> usual) {
        return usual;
    }

    /** Further files of the folder, by name. */
    default Map<String, OutputFolder.Content> files(StudyResults results) {
        return Map.of();
    }
}
