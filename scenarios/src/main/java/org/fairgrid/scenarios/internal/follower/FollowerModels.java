package org.fairgrid.scenarios.internal.follower;

import java.util.List;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Series;
import org.fairgrid.grid.Zone;
import org.fairgrid.market.internal.follower.FollowerKinds;
import org.fairgrid.market.internal.follower.FollowerModel;
import org.fairgrid.scenarios.Follower;
import org.fairgrid.scenarios.Scenario;

/** Builds the models of a scenario's followers. */
public final class FollowerModels {
    /** Of a hub's size. The leader's programs stay well scaled for loads of up to some tens of times their scale. */
    private static final double LEAST_SCALE = 0.1;

    private FollowerModels() {}

    /** The follower's zone, as the leader's programs need it. */
    public static Zone zone(Follower follower, Horizon horizon) {
        Zone zone = follower.zone();
        return follower.flexibility().hub() == null
                ? zone
                : new Zone(
                        zone.name(),
                        zone.buses(),
                        LEAST_SCALE * of(follower, horizon).unitMw());
    }

    public static FollowerModel of(Follower follower, Horizon horizon) {
        return FollowerKinds.model(horizon, follower.flexibility(), follower.costs(), follower.owed());
    }

    /** Each follower's net load if it does not respond. A hub's takes a program to find. */
    public static List<Series> baselinesMw(Scenario scenario) {
        return of(scenario).stream().map(model -> model.baseline().netLoadMw()).toList();
    }

    /** In the order of the followers. */
    public static List<FollowerModel> of(Scenario scenario) {
        return scenario.followers().stream()
                .map(follower -> of(follower, scenario.horizon()))
                .toList();
    }
}
