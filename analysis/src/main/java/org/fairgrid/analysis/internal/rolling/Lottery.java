package org.fairgrid.analysis.internal.rolling;

import org.fairgrid.agents.Mixture;
import org.fairgrid.agents.Outcome;
import org.fairgrid.agents.Settlement;
import org.fairgrid.analysis.rolling.RollingDay.Drawn;
import org.fairgrid.grid.Dispatch;
import org.fairgrid.scenarios.Scenario;
import org.fairgrid.scenarios.Seeds;
import org.jspecify.annotations.Nullable;

/** Draws the schedule that happens from a mixed equilibrium, since a step cannot be carried out in expectation. */
final class Lottery {
    private Lottery() {}

    /**
     * The outcome with a drawn schedule as its dispatch. Each window has a seed of its own. The two games over the whole
     * day share theirs, so that luck alone does not set their plans apart.
     */
    static Outcome held(Scenario scenario, Outcome outcome) {
        Settlement mixed = mixedEquilibrium(outcome);
        if (mixed == null) {
            return outcome;
        }
        Dispatch drawn =
                mixed.mixture().draw(Seeds.stream(scenario.seed(), "schedule").nextDouble());
        return new Outcome(
                outcome.status(),
                outcome.reason(),
                outcome.cycleLength(),
                outcome.rounds(),
                outcome.virtualMs(),
                outcome.messages(),
                new Settlement(
                        mixed.totals(),
                        drawn,
                        mixed.relaxationBound(),
                        mixed.grid(),
                        mixed.carbonFlow(),
                        mixed.shapley(),
                        mixed.followers(),
                        mixed.jointProof(),
                        mixed.mixture()),
                outcome.days(),
                outcome.search());
    }

    /** What {@link #held} drew; null if there was nothing to draw. */
    static @Nullable Drawn result(Outcome held) {
        Settlement mixed = mixedEquilibrium(held);
        if (mixed == null) {
            return null;
        }
        Mixture mixture = mixed.mixture();
        return new Drawn(
                mixture.parts().size(),
                mixture.expected(dispatch -> dispatch.equals(mixed.dispatch()) ? 1 : 0),
                mixed.dispatch().costs().total() - mixture.expectedCosts().total());
    }

    /** Without an equilibrium only the likeliest schedule is known to have been checked by the grid, so that one stays. */
    private static @Nullable Settlement mixedEquilibrium(Outcome outcome) {
        Settlement settlement = outcome.settlement();
        return settlement != null
                        && outcome.status().isEquilibrium()
                        && settlement.mixture().isMixed()
                ? settlement
                : null;
    }
}
