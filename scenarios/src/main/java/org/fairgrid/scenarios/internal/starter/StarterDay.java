package org.fairgrid.scenarios.internal.starter;

import java.util.Arrays;
import org.fairgrid.grid.Network;
import org.fairgrid.grid.Series;
import org.fairgrid.scenarios.internal.topology.Islands;

/** The illustrative day of a starting scenario, in a number of periods that divides 24. */
record StarterDay(int periods) {
    /** The lowest load, as a share of the peak. Transmission cases often cannot absorb their lines' charging below it. */
    static final double NIGHT = 0.75;

    /** From 0 at night to 1 at the peak. */
    private static final double[] ACTIVITY = {
        0.15, 0.05, 0, 0, 0.05, 0.15, 0.35, 0.6, 0.7, 0.7, 0.7, 0.7, 0.65, 0.65, 0.65, 0.7, 0.8, 0.95, 1, 1, 0.9, 0.7,
        0.5, 0.3
    };

    private static final double[] SUN = {
        0, 0, 0, 0, 0, 0, 0.1, 0.3, 0.55, 0.75, 0.9, 1, 1, 0.9, 0.75, 0.55, 0.3, 0.1, 0, 0, 0, 0, 0, 0
    };

    /**
     * The number of branches times periods at which a game takes about a minute. It is lower for a meshed network,
     * which needs many solves in each round.
     */
    private static final int RADIAL_SIZE = 15_000;

    private static final int MESHED_SIZE = 8000;

    static StarterDay sizedFor(Network network) {
        int branches = network.branches().size();
        boolean radial =
                branches == network.buses().size() - Islands.of(network).size();
        return new StarterDay(Arrays.stream(new int[] {24, 12, 6, 4})
                .filter(periods -> periods * branches <= (radial ? RADIAL_SIZE : MESHED_SIZE))
                .findFirst()
                .orElse(2));
    }

    int periodHours() {
        return ACTIVITY.length / periods;
    }

    /** A series with the day's shape, from one value at night to another at the peak. */
    Series between(double night, double peak) {
        Series activity = means(ACTIVITY);
        return Series.generate(periods, t -> night + (peak - night) * activity.get(t) / activity.max());
    }

    Series sun() {
        return means(SUN);
    }

    private Series means(double[] hourly) {
        int hours = periodHours();
        return Series.generate(
                periods, t -> Arrays.stream(hourly, t * hours, (t + 1) * hours).sum() / hours);
    }
}
