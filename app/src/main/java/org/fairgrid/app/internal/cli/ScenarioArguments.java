package org.fairgrid.app.internal.cli;

import java.util.ArrayList;
import java.util.List;
import org.fairgrid.analysis.Summary;
import org.fairgrid.analysis.Text;
import org.fairgrid.scenarios.ScenarioFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that name a scenario and change it. */
final class ScenarioArguments {
    @Parameters(paramLabel = "SCENARIO", description = "A YAML file, or a name from 'fairgrid list'.")
    String name = "";

    @Option(names = "--seed", paramLabel = "N", description = "Replaces the scenario's seed.")
    @Nullable
    Long seed;

    @Option(
            names = "--set",
            paramLabel = "PATH=VALUE",
            description =
                    "Replaces a value, as in market.scheme=fixed or followers.RIES1.shiftShare=0.3. VALUE is YAML,"
                            + " and * stands for every item of a list.")
    List<String> overrides = new ArrayList<>();

    ScenarioFile load() {
        return load(List.of());
    }

    ScenarioFile load(List<String> further) {
        List<String> all = new ArrayList<>(overrides);
        if (seed != null) {
            all.add("seed=" + seed);
        }
        all.addAll(further);
        return ScenarioFile.load(name, all);
    }

    /** What was read, and what was assumed in reading it. */
    static List<String> describe(ScenarioFile file) {
        List<String> lines = new ArrayList<>(List.of(Summary.of(file.scenario())));
        file.notes().forEach(note -> lines.add("note: " + Text.printable(note)));
        return lines;
    }
}
