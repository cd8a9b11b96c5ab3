package org.fairgrid.scenarios.internal.starter;

import org.fairgrid.grid.Connection;
import org.fairgrid.grid.Generator;
import org.fairgrid.grid.Series;
import org.fairgrid.scenarios.internal.importer.CaseCost;
import org.fairgrid.scenarios.internal.text.Words;

/**
 * What a starting scenario says of a generator or a connection.
 *
 * @param minMw negative for a connection that can export
 * @param price the case's cost, or an assumed one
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
        Kind kind) {

    enum Kind {
        /** A generator that the leader may switch off. */
        FREE,
        ALWAYS_ONLINE,
        CONNECTION
    }

    boolean free() {
        return kind == Kind.FREE;
    }

    boolean connects() {
        return kind == Kind.CONNECTION;
    }

    Generator.Cost cost() {
        return StarterCost.of(price);
    }

    /** Its mean marginal cost from no output to the greatest. */
    double meanPrice() {
        return StarterCost.meanSlope(price.curve(), maxMw);
    }

    StarterUnit emitting(double rate) {
        return new StarterUnit(name, bus, minMw, maxMw, minMvar, maxMvar, price, rate, kind);
    }

    StarterUnit limited(double leastMw, double mostMw, double leastMvar, double mostMvar) {
        return new StarterUnit(name, bus, leastMw, mostMw, leastMvar, mostMvar, price, emission, kind);
    }

    /** It buys and sells at one price, and its reactive limit is the larger of the case's two. */
    Connection connection(Series emissionTPerMwh) {
        Series pricePerMwh = Series.constant(emissionTPerMwh.size(), Words.rounded(meanPrice(), 10));
        return new Connection(
                name,
                bus,
                maxMw,
                Math.abs(minMw),
                Math.max(maxMvar, -minMvar),
                pricePerMwh,
                pricePerMwh,
                emissionTPerMwh);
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
