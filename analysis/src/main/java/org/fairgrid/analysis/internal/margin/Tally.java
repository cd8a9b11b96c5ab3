package org.fairgrid.analysis.internal.margin;

import org.fairgrid.analysis.internal.study.Estimate;

/** How many of the runs at one value of the key settled. */
record Tally(double value, int settled, int runs) {
    double share() {
        return (double) settled / runs;
    }

    boolean mostSettle() {
        return 2 * settled > runs;
    }

    boolean isUnanimous() {
        return settled == 0 || settled == runs;
    }

    /** Whether the 95% interval of the share leaves out one half. */
    boolean isSignificant() {
        return Estimate.leastShare(Math.max(settled, runs - settled), runs) > 0.5;
    }
}
