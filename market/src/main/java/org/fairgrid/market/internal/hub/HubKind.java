package org.fairgrid.market.internal.hub;

import java.util.Objects;
import org.fairgrid.grid.Horizon;
import org.fairgrid.market.Flexibility;
import org.fairgrid.market.Owed;
import org.fairgrid.market.ResponseCosts;
import org.fairgrid.market.hub.Hub;
import org.fairgrid.market.internal.follower.FollowerKind;
import org.fairgrid.market.internal.follower.FollowerKinds;
import org.fairgrid.market.internal.follower.FollowerLimits;
import org.fairgrid.market.internal.follower.FollowerModel;
import org.jspecify.annotations.Nullable;

/** The kind of every follower that has a {@link Hub}. */
public final class HubKind implements FollowerKind {

    @Override
    public boolean recognises(Flexibility flexibility) {
        return flexibility.hub() != null;
    }

    @Override
    public FollowerLimits limits(Horizon horizon, Flexibility declared) {
        Hub hub = Objects.requireNonNull(declared.hub());
        if (hub.baseline() == null) {
            throw new IllegalArgumentException("a hub must declare its baseline; use DemandResponse.declaration()");
        }
        return new HubLimits(horizon, declared, hub, hub.baseline());
    }

    /** Costs that say nothing of devices give the problem of curtailing and shifting alone. */
    @Override
    public FollowerModel model(Horizon horizon, Flexibility flexibility, ResponseCosts costs, @Nullable Owed owed) {
        return costs.hub() == null
                ? FollowerKinds.CURTAIL_AND_SHIFT.model(horizon, flexibility, costs, owed)
                : new HubModel(
                        horizon, flexibility, Objects.requireNonNull(flexibility.hub()), costs, costs.hub(), owed);
    }
}
