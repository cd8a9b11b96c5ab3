package org.fairgrid.analysis;

import java.util.List;
import org.fairgrid.analysis.internal.leader.LeaderProblem;
import org.fairgrid.analysis.internal.measure.Measures;
import org.fairgrid.scenarios.InvalidInputException;
import org.fairgrid.scenarios.ScenarioFile;

/** What a leader may choose, what it wants, and the limits that it must keep. */
public final class LeaderPlan {
    private final LeaderProblem problem;

    /**
     * Reads the options as docs/leader.md gives them.
     *
     * @throws InvalidInputException if an option is wrong, or a bound is outside what a scenario allows
     */
    public LeaderPlan(ScenarioFile file, List<String> vary, String objective, List<String> max, List<String> min) {
        problem = new LeaderProblem(file, vary, objective, max, min, Measures.STANDARD);
    }

    /** A number of games that is enough for most searches over this many parameters. */
    public int usualGames() {
        return 20 + 16 * problem.choices().size();
    }

    /** The search in a line. */
    public String outline() {
        return problem.outline();
    }

    LeaderProblem problem() {
        return problem;
    }
}
