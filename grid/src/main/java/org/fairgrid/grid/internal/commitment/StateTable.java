package org.fairgrid.grid.internal.commitment;

import java.util.Arrays;

/** A lower bound on one period's cost for each state: a set of units online, as the bits of an int. */
final class StateTable {
    /** Infinite for a state that is ruled out. */
    final double[] cost;
    /** The bound from which each cost comes. */
    final PeriodBound[] source;
    /** Whether a state's own program has been solved, so that its cost can rise no further. */
    final boolean[] exact;

    private final double[] sums;

    /** Call {@link #raise} at least once before reading the table. */
    StateTable(int units) {
        int states = 1 << units;
        cost = new double[states];
        source = new PeriodBound[states];
        exact = new boolean[states];
        sums = new double[states];
        Arrays.fill(cost, Double.NEGATIVE_INFINITY);
    }

    void raise(PeriodBound bound) {
        for (int state = 0; state < cost.length; state++) {
            sums[state] = state == 0
                    ? bound.constant
                    : sums[state & state - 1] + bound.online[Integer.numberOfTrailingZeros(state)];
            if (sums[state] > cost[state]) {
                cost[state] = sums[state];
                source[state] = bound;
            }
        }
    }
}
