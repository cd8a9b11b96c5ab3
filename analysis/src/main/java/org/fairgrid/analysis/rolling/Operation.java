package org.fairgrid.analysis.rolling;

import java.util.List;
import org.fairgrid.grid.LeaderCosts;
import org.fairgrid.grid.Schedule;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Response;

/**
 * A whole day's schedule and responses, costed and checked against the day as it turned out. The games that made them
 * play no part in that check.
 *
 * @param costs the leader's costs; those of storage include a charge for stores that end the day below their targets
 * @param responseCost the followers' own cost of curtailing, shifting, fuel and devices
 * @param emissionsT in each period, with those on the followers' sites
 * @param owedMwh for each follower, at the end of each period: the energy that it has put off, less what it has used in
 *     advance
 * @param faults every broken rule, in words
 * @param directEmissionsT those on the followers' sites alone
 * @param directCarbonCost those at the leader's first carbon price
 * @param hubShortfallCost a charge for the demand that hubs left unmet, and for the energy that their stores lack at
 *     the end
 */
public record Operation(
        Schedule schedule,
        List<Response> responses,
        LeaderCosts costs,
        double responseCost,
        Series emissionsT,
        List<Series> owedMwh,
        List<String> faults,
        Series directEmissionsT,
        double directCarbonCost,
        double hubShortfallCost) {

    public Operation {
        responses = List.copyOf(responses);
        owedMwh = List.copyOf(owedMwh);
        faults = List.copyOf(faults);
    }

    /** Of a day without hubs. */
    public Operation(
            Schedule schedule,
            List<Response> responses,
            LeaderCosts costs,
            double responseCost,
            Series emissionsT,
            List<Series> owedMwh,
            List<String> faults) {
        this(schedule, responses, costs, responseCost, emissionsT, owedMwh, faults, emissionsT.times(0), 0, 0);
    }

    public double jointCost() {
        return costs.total() + responseCost + directCarbonCost + hubShortfallCost;
    }
}
