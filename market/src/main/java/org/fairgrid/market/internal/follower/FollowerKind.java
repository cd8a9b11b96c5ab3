package org.fairgrid.market.internal.follower;

import org.fairgrid.grid.Horizon;
import org.fairgrid.market.Flexibility;
import org.fairgrid.market.Owed;
import org.fairgrid.market.ResponseCosts;
import org.jspecify.annotations.Nullable;

/**
 * One kind of follower, such as one that owns devices. To add a kind, implement this interface in a public class, and
 * name that class in {@code META-INF/services/org.fairgrid.market.internal.follower.FollowerKind}.
 *
 * <p>Parties send each other records, never models. So each party builds the model that it needs from the records that
 * it has been given: the market from a declaration, and a central planner from a declaration and disclosed costs.
 */
public interface FollowerKind {
    /** Whether a follower with these limits is of this kind. */
    boolean recognises(Flexibility flexibility);

    /** What follows from a declaration alone. */
    FollowerLimits limits(Horizon horizon, Flexibility declared);

    /** The follower's own problem. {@code owed} is null unless the horizon is a window on a longer day. */
    FollowerModel model(Horizon horizon, Flexibility flexibility, ResponseCosts costs, @Nullable Owed owed);
}
