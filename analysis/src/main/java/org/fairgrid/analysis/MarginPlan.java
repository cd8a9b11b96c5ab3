package org.fairgrid.analysis;

import java.util.List;
import java.util.function.Function;
import org.fairgrid.analysis.internal.margin.MarginProblem;
import org.fairgrid.scenarios.InvalidInputException;
import org.fairgrid.scenarios.ScenarioFile;
import org.jspecify.annotations.Nullable;

/** The keys and ranges over which a {@link Margin} is sought. */
public final class MarginPlan {
    private final MarginProblem problem;

    /**
     * Reads the options as docs/stability.md gives them, and checks the scenario at every value of the first scan.
     *
     * @param scenario reads the scenario with these further {@code PATH=VALUE} arguments, from any thread
     * @param paths one or two keys, each with its entry in {@code from} and {@code to}
     * @param seeds the runs for each value; null for 1, or for 12 if the scenario is random
     * @throws InvalidInputException if a key holds no number, a range is empty, or the scenario refuses a value
     */
    public MarginPlan(
            Function<List<String>, ScenarioFile> scenario,
            List<String> paths,
            List<Double> from,
            List<Double> to,
            @Nullable Integer seeds) {
        problem = new MarginProblem(scenario, paths, from, to, seeds);
    }

    /** The scenario before any key is varied, with {@code game.method: play}. */
    public ScenarioFile file() {
        return problem.file();
    }

    /** What is varied, in a line. */
    public String outline() {
        return problem.outline();
    }

    MarginProblem problem() {
        return problem;
    }
}
