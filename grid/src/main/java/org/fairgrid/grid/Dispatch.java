package org.fairgrid.grid;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A schedule with its price and its proof.
 *
 * @param nodalPrices for each bus, per MWh: the duals of its active balance with the commitment fixed
 * @param gap (cost − a proven lower bound) / {@code gapScale}, or null where no proof was asked for
 * @param gapScale in money: {@link LeaderCosts#gapScale()}, or a floor where the costs are almost zero
 * @param gapCause why the search ended short of the gap that was asked for, as a sentence; null if it did not
 */
public record Dispatch(
        Schedule schedule,
        LeaderCosts costs,
        double emissionsT,
        List<Series> nodalPrices,
        @Nullable Double gap,
        double gapScale,
        @Nullable String gapCause) {

    public Dispatch(
            Schedule schedule, LeaderCosts costs, double emissionsT, List<Series> nodalPrices, @Nullable Double gap) {
        this(schedule, costs, emissionsT, nodalPrices, gap, costs.gapScale(), null);
    }

    public Dispatch {
        nodalPrices = List.copyOf(nodalPrices);
    }
}
