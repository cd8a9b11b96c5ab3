package org.fairgrid.scenarios;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import org.fairgrid.scenarios.internal.study.StudyDesign;
import org.fairgrid.scenarios.internal.text.Findings;
import org.fairgrid.scenarios.internal.text.Place;
import org.fairgrid.scenarios.internal.text.TextFile;
import org.fairgrid.scenarios.internal.text.Words;

/**
 * A study that has been read and checked, with every scenario that it leads to. Each cell of its grid is played under
 * each of its draws. Runs count from 0, through the draws of one cell and then those of the next.
 */
public final class StudyFile {
    private final String text;
    private final StudyDesign design;

    private StudyFile(TextFile file, Path path, Findings findings, List<String> measures, Consumer<Scenario> check) {
        text = file.text();
        design = new StudyDesign(file, path, findings, measures, check);
    }

    /**
     * Reads a study and all the files that it leads to. None is read again later.
     *
     * @param measures those that the study may ask to see
     * @param check may refuse any of the study's scenarios
     * @throws InvalidInputException with the problems found
     */
    public static StudyFile load(Path path, List<String> measures, Consumer<Scenario> check) {
        Findings findings = new Findings();
        return new StudyFile(TextFile.read(path, findings::note), path, findings, measures, check);
    }

    /** Like {@link #load}, for a study given as text. Its paths are relative to the working folder. */
    public static StudyFile parse(String name, String yaml, List<String> measures, Consumer<Scenario> check) {
        return new StudyFile(new TextFile("built-in " + name, yaml), Path.of(name), new Findings(), measures, check);
    }

    /** The refusal of a name that is neither a file nor one of the given built-in studies. */
    public static InvalidInputException unknown(String name, Collection<String> builtIn) {
        return new Place(name, 0)
                .refusal("there is no such file or built-in study"
                        + (builtIn.isEmpty() ? "" : "; " + Words.choices(name, builtIn)));
    }

    /** The scenario of a run, with its seed and its noise. Any number of threads may ask at once. */
    public ScenarioFile scenario(int run) {
        return new ScenarioFile(design.scenario(run));
    }

    public String name() {
        return design.keys().name;
    }

    /** The file as it was read. */
    public String text() {
        return text;
    }

    public List<Factor> factors() {
        return design.keys().grid.factors();
    }

    public int cells() {
        return design.keys().grid.cells();
    }

    /** For each factor, the index of the cell's level. The last factor changes fastest from cell to cell. */
    public List<Integer> levels(int cell) {
        return design.keys().grid.levels(cell);
    }

    public List<Draw> draws() {
        return design.draws();
    }

    public int runs() {
        return design.runs();
    }

    public List<String> sampledPaths() {
        return design.keys().sampledPaths();
    }

    /** The index of the factor whose levels are each tested against its first. */
    public int compared() {
        return design.keys().compared;
    }

    /** The measures that the study asks to have drawn; empty if it leaves that open. */
    public List<String> measures() {
        return design.keys().measures;
    }

    /** The two measures of the Pareto figure; empty if it leaves that open. */
    public List<String> pareto() {
        return design.keys().pareto;
    }

    /** Every behaviour that a follower has under the first seed of some cell, date and sample. */
    public List<BehaviourSpec> behaviours() {
        return design.behaviours();
    }

    /** Assumptions that the user should hear of, a sentence each. */
    public List<String> notes() {
        return design.notes();
    }

    /** Changes with anything that could change a run, and not with comments or the choice of figures. */
    public String fingerprint() {
        return design.fingerprint();
    }
}
