package org.fairgrid.market.internal.consensus;

import java.util.Arrays;

/**
 * Loads and marginal prices for every follower and period, as one side of ADMM sees them. ADMM ends when the followers'
 * plan and the leader's agree. The arrays hold one follower after another, and are never changed.
 */
public final class AdmmIterate {
    public final double[] loadMw;
    /** In money per MW held for a period: ρ times the scaled multiplier. */
    public final double[] price;

    public AdmmIterate(double[] loadMw, double[] price) {
        this.loadMw = loadMw;
        this.price = price;
    }

    AdmmIterate plus(double factor, AdmmIterate other) {
        return new AdmmIterate(plus(loadMw, factor, other.loadMw), plus(price, factor, other.price));
    }

    public AdmmIterate minus(AdmmIterate other) {
        return plus(-1, other);
    }

    /** The inner product in which ADMM's steps shrink, with a ρ for each follower. */
    double dot(AdmmIterate other, double[] rho) {
        double sum = 0;
        for (int r = 0; r < rho.length; r++) {
            sum += dot(other, rho, r);
        }
        return sum;
    }

    /** One follower's part of it. */
    public double dot(AdmmIterate other, double[] rho, int follower) {
        int periods = loadMw.length / rho.length;
        double loads = 0;
        double prices = 0;
        for (int i = follower * periods; i < (follower + 1) * periods; i++) {
            loads += loadMw[i] * other.loadMw[i];
            prices += price[i] * other.price[i];
        }
        return rho[follower] * loads + prices / rho[follower];
    }

    /** The root of the mean square. */
    public static double size(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value * value;
        }
        return Math.sqrt(sum / values.length);
    }

    private static double[] plus(double[] first, double factor, double[] second) {
        double[] sum = new double[first.length];
        Arrays.setAll(sum, i -> first[i] + factor * second[i]);
        return sum;
    }
}
