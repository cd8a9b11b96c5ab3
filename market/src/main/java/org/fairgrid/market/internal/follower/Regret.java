package org.fairgrid.market.internal.follower;

/** The share of its cost that a follower could have saved. */
public final class Regret {
    private Regret() {}

    /** It is never negative, even where the cost is. A plan that costs nothing has no regret. */
    public static double of(double cost, double leastCost) {
        return cost == 0 ? 0 : Math.max(0, cost - leastCost) / Math.abs(cost);
    }
}
