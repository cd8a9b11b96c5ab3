package org.fairgrid.grid.internal.resource;

/**
 * The units of a program: a power of 1 stands for {@code mw}, and a cost of 1 for that power held for one period at a
 * price of 1. So cost coefficients and duals are prices per MWh.
 */
public record PowerBase(double mw, double periodHours) {
    /** The interior-point method leaves up to this much, per unit, of a power that is really zero. */
    public static final double NOISE = 2e-7;

    /** A plant that is this near to a limit, per unit, is reported as standing at it. */
    private static final double AT_LIMIT = 1e-5;

    public double perUnit(double powerMw) {
        return powerMw / mw;
    }

    /** The energy in MWh, and the money, for which 1 stands in a program. */
    public double mwh() {
        return mw * periodHours;
    }

    /** Converts a solved power to MW. A value within the solver's noise of zero or of a limit becomes exactly that. */
    public double toMw(double perUnit, double lowMw, double highMw) {
        double powerMw = perUnit * mw;
        double nearest = 0;
        if (Math.abs(powerMw - lowMw) < Math.abs(powerMw)) {
            nearest = lowMw;
        }
        if (Math.abs(powerMw - highMw) < Math.abs(powerMw - nearest)) {
            nearest = highMw;
        }
        return Math.abs(powerMw - nearest) <= NOISE * mw ? nearest : powerMw;
    }

    /** Whether a solved power stands at an upper limit. */
    public boolean reaches(double perUnit, double limitMw) {
        return perUnit > perUnit(limitMw) - AT_LIMIT;
    }
}
