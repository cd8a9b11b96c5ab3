package org.fairgrid.scenarios.internal.starter;

import org.fairgrid.grid.Generator;
import org.fairgrid.scenarios.internal.importer.CaseCost;

/**
 * What a starting scenario says of a generator.
 *
 * @param price the case's cost, or an assumed one
 * @param free whether the leader may switch it off
 */
record StarterUnit(
        String name,
        int bus,
        double minMw,
        double maxMw,
        double minMvar,
        double maxMvar,
        CaseCost price,
        double emission,
        boolean free) {
    /** The fit depends on the limits, since a piecewise linear cost is fitted between them. */
    StarterCost fit() {
        return StarterCost.of(price, minMw, maxMw);
    }

    Generator.Cost cost() {
        return fit().cost();
    }

    /** Its mean marginal cost from no output to the greatest. */
    double meanPrice() {
        return StarterCost.meanSlope(price.curve(), maxMw);
    }

    StarterUnit emitting(double rate) {
        return new StarterUnit(name, bus, minMw, maxMw, minMvar, maxMvar, price, rate, free);
    }

    StarterUnit limited(double leastMw, double mostMw, double leastMvar, double mostMvar) {
        return new StarterUnit(name, bus, leastMw, mostMw, leastMvar, mostMvar, price, emission, free);
    }

    Generator alwaysOnline(int periods) {
        double anyRamp = Double.POSITIVE_INFINITY;
        Generator.Initial online = new Generator.Initial(true, 0, minMw);
        return new Generator(
                name,
                bus,
                minMw,
                maxMw,
                minMvar,
                maxMvar,
                anyRamp,
                anyRamp,
                cost(),
                emission,
                0,
                0,
                online,
                "1".repeat(periods));
    }
}
