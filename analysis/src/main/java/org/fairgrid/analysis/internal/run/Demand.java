package org.fairgrid.analysis.internal.run;

import java.util.ArrayList;
import java.util.List;
import org.fairgrid.agents.Settlement;
import org.fairgrid.grid.Schedule;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Response;
import org.fairgrid.market.internal.hub.HubModel;
import org.fairgrid.scenarios.Scenario;
import org.fairgrid.scenarios.internal.follower.FollowerModels;

/** The load on the whole network. */
final class Demand {
    private Demand() {}

    /** The load of the buses that belong to no follower. */
    static Series otherMw(Scenario scenario) {
        return Series.constant(
                scenario.horizon().periods(), scenario.powerSystem().otherLoadMw());
    }

    /** Each follower's base load after curtailing and shifting. Without devices, that is its net load. */
    static List<Series> beforeDevicesMw(Scenario scenario, Settlement settlement) {
        List<Series> loadsMw = new ArrayList<>();
        for (int r = 0; r < scenario.followers().size(); r++) {
            Response plan = settlement.followers().get(r).response();
            loadsMw.add(
                    FollowerModels.of(scenario.followers().get(r), scenario.horizon()) instanceof HubModel hub
                            ? hub.loadMw(plan)
                            : plan.netLoadMw());
        }
        return loadsMw;
    }

    /** The size of a net load, by which a chart's unit is chosen. */
    static double largestMw(Series netMw) {
        return Math.max(netMw.max(), -netMw.min());
    }

    /** The load that a schedule was made for, shed load included. */
    static Series scheduledMw(Scenario scenario, Schedule schedule) {
        return Series.total(scenario.horizon().periods(), schedule.loadMw()).plus(otherMw(scenario));
    }
}
