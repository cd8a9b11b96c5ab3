package org.fairgrid.agents;

import java.util.List;
import org.fairgrid.agents.internal.outcome.LostLoad;
import org.fairgrid.grid.Dispatch;
import org.fairgrid.grid.GridReport;
import org.fairgrid.market.CarbonFlow;
import org.fairgrid.market.ShapleyValues;
import org.jspecify.annotations.Nullable;

/**
 * The final accounts of a game: the dispatch for the loads delivered, the grid's check of it, and the bills.
 *
 * @param totals under a mixture these are expectations, as are the carbon flow and the bills
 * @param dispatch the likeliest of the mixture, with the gap of the last round unless it had to be proven again
 * @param relaxationBound the least cost that the relaxation allows; null unless the grid had to correct the schedule
 * @param shapley of the last round
 * @param jointProof null unless the coordination is central
 * @param mixture the leader's strategy. In a repeated game one of its schedules is drawn, and all the rest describes that one.
 */
public record Settlement(
        Totals totals,
        Dispatch dispatch,
        @Nullable Double relaxationBound,
        GridReport grid,
        CarbonFlow carbonFlow,
        ShapleyValues shapley,
        List<FollowerOutcome> followers,
        @Nullable JointProof jointProof,
        Mixture mixture) {
    /** With one schedule. */
    public Settlement(
            Totals totals,
            Dispatch dispatch,
            @Nullable Double relaxationBound,
            GridReport grid,
            CarbonFlow carbonFlow,
            ShapleyValues shapley,
            List<FollowerOutcome> followers,
            @Nullable JointProof jointProof) {
        this(
                totals,
                dispatch,
                relaxationBound,
                grid,
                carbonFlow,
                shapley,
                followers,
                jointProof,
                Mixture.pure(dispatch));
    }

    public Settlement {
        followers = List.copyOf(followers);
    }

    /** Whether more load goes unserved than a solver's rounding leaves. */
    public boolean shedsLoad() {
        return mixture.parts().stream()
                .anyMatch(part -> LostLoad.occursIn(part.dispatch().schedule()));
    }

    /** The leader's expected cost above that bound, as a share like its gap; null where there is no bound. */
    public @Nullable Double overBound() {
        return relaxationBound == null
                ? null
                : Math.max(0, mixture.expectedCosts().total() - relaxationBound) / mixture.gapScale();
    }
}
