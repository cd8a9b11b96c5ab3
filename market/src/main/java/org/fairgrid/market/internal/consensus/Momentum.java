package org.fairgrid.market.internal.consensus;

import org.jspecify.annotations.Nullable;

/**
 * Nesterov's momentum, dropped whenever the mismatch fails to shrink (after Goldstein, O'Donoghue, Setzer and Baraniuk,
 * 2014). It builds up again only once plain steps have beaten the smallest mismatch so far.
 */
final class Momentum implements Acceleration {
    private static final double SHRINKING = 0.999;

    private double weight = 1;
    private double least = Double.POSITIVE_INFINITY;
    private @Nullable AdmmIterate previous;

    @Override
    public AdmmIterate next(AdmmIterate leader, AdmmIterate mismatch, double[] rho) {
        AdmmIterate step = leader.minus(previous == null ? leader : previous);
        previous = leader;
        double size = mismatch.dot(mismatch, rho);
        if (size >= SHRINKING * least) {
            weight = 1;
            return leader;
        }
        least = size;
        double before = weight;
        weight = (1 + Math.sqrt(1 + 4 * before * before)) / 2;
        return leader.plus((before - 1) / weight, step);
    }
}
