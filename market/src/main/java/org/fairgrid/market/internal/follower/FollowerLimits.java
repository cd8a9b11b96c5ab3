package org.fairgrid.market.internal.follower;

import org.fairgrid.grid.Series;

/** What the market can work out from a follower's declaration. It never knows the follower's costs. */
public interface FollowerLimits {
    /** The follower's load if it does not respond. */
    Series baselineMw();

    /**
     * How far the follower's cleanest plan lies below its baseline in each period. It is negative where that plan uses
     * more. Shapley values credit the follower with this response.
     */
    Series cleanestReliefMw(Series intensityTPerMwh);
}
