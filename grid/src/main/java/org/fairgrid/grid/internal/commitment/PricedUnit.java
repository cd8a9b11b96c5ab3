package org.fairgrid.grid.internal.commitment;

import org.fairgrid.grid.Generator;

/**
 * A unit in one period, cut loose from the others by the {@link LagrangeMultipliers}. Costs are for each hour of the period.
 *
 * @param startMw the most that it gives in the period in which it starts
 * @param stopMw the most that it gives in its last period before a stop, which costs {@code stopCost}
 */
record PricedUnit(double minMw, double maxMw, double startMw, double stopMw, Generator.Cost cost, double stopCost) {
    /** The least of its cost less its earnings at a price, with its output capped. */
    double leastNetCost(double price, double capMw) {
        double slope = cost.b() - price;
        double wanted = cost.a() > 0 ? -slope / (2 * cost.a()) : slope < 0 ? maxMw : 0;
        double mw = Math.max(minMw, Math.min(wanted, Math.min(capMw, maxMw)));
        return (cost.a() * mw + slope) * mw + cost.c();
    }
}
