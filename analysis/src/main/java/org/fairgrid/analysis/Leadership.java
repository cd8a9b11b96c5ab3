package org.fairgrid.analysis;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.fairgrid.agents.Outcome;
import org.fairgrid.analysis.internal.leader.LeaderReport;
import org.fairgrid.analysis.internal.leader.LeaderSearch;
import org.fairgrid.scenarios.Scenario;
import org.fairgrid.scenarios.ScenarioFile;

/** A true Stackelberg leader: it chooses price parameters, knowing the equilibrium to which each choice leads. */
public final class Leadership {
    private final LeaderSearch search;

    private Leadership(LeaderSearch search) {
        this.search = search;
    }

    /**
     * Searches. The result does not depend on the number of threads.
     *
     * @param games the most to play, the scenario's own included; those that check for a tie come on top
     * @param progress is given the number of games played so far, after each one. Under {@code game.method: auto} the count starts again if play gives way to the search for equilibria.
     */
    public static Leadership run(
            LeaderPlan plan, Function<Scenario, Outcome> game, int games, int threads, IntConsumer progress) {
        return new Leadership(LeaderSearch.run(plan.problem(), game, games, threads, progress));
    }

    /** The scenario with the best parameters that keep every limit, if any game did. */
    public Optional<ScenarioFile> bestScenario() {
        return search.bestScenario();
    }

    /** The verdict and the main numbers, for a terminal. */
    public List<String> summary() {
        return new LeaderReport(search).lines();
    }

    LeaderSearch search() {
        return search;
    }
}
