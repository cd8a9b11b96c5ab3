package org.fairgrid.scenarios.internal.follower;

import java.util.List;
import org.fairgrid.grid.Horizon;
import org.fairgrid.market.internal.follower.FollowerKinds;
import org.fairgrid.market.internal.follower.FollowerModel;
import org.fairgrid.scenarios.Follower;
import org.fairgrid.scenarios.Scenario;

/** Builds the models of a scenario's followers. */
public final class FollowerModels {
    private FollowerModels() {}

    public static FollowerModel of(Follower follower, Horizon horizon) {
        return FollowerKinds.model(horizon, follower.flexibility(), follower.costs(), follower.owed());
    }

    /** In the order of the followers. */
    public static List<FollowerModel> of(Scenario scenario) {
        return scenario.followers().stream()
                .map(follower -> of(follower, scenario.horizon()))
                .toList();
    }
}
