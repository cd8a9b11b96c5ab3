package org.fairgrid.grid.internal.commitment;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The cheapest path through the periods' states, and the cheapest through each state, by dynamic programming. A step
 * first stops some units and then starts some, which takes 3^units operations in place of 4^units.
 */
final class StatePaths {
    /** By period and state, the least cost of a whole path through it. */
    final double[][] through;

    final double least;
    final int[] path;

    private final List<StateTable> tables;
    private final int states;
    private final double[] extra;

    /** The constant is added to the cost of every path. */
    StatePaths(List<StateTable> tables, AllowedStates allowed, double constant) {
        this.tables = tables;
        int periods = tables.size();
        states = tables.get(0).cost.length;
        extra = new double[states];
        through = new double[periods][];
        double[] kept = infinite();
        for (int subset = 0; subset < states; subset++) {
            kept[subset] = (subset & ~allowed.initial) == 0 ? constant : Double.POSITIVE_INFINITY;
        }
        int[][] keptBefore = new int[periods][states];
        int[][] stateBefore = new int[periods][states];
        for (int t = 0; t < periods; t++) {
            through[t] = gather(t, allowed.in(t), kept, true, keptBefore[t]);
            kept = scatter(t, through[t], false, stateBefore[t]);
        }
        path = new int[periods];
        for (int state = 0; state < states; state++) {
            path[periods - 1] =
                    through[periods - 1][state] < through[periods - 1][path[periods - 1]] ? state : path[periods - 1];
        }
        least = through[periods - 1][path[periods - 1]];
        for (int t = periods - 1; t > 0; t--) {
            path[t - 1] = stateBefore[t - 1][keptBefore[t][path[t]]];
        }
        addCostsToGo(allowed);
    }

    /** The least cost through a state that is not below the cutoff. */
    double leastFrom(double cutoff) {
        double found = Double.POSITIVE_INFINITY;
        for (double[] costs : through) {
            for (double cost : costs) {
                found = cost >= cutoff && cost < found ? cost : found;
            }
        }
        return found;
    }

    private void addCostsToGo(AllowedStates allowed) {
        int[] unused = new int[states];
        int last = tables.size() - 1;
        double[] onward = infinite();
        allowed.in(last).stream().forEach(state -> onward[state] = tables.get(last).cost[state]);
        double[] toGo = onward;
        for (int t = last - 1; t >= 0; t--) {
            toGo = gather(t, allowed.in(t), scatter(t + 1, toGo, true, unused), false, unused);
            for (int state = 0; state < states; state++) {
                through[t][state] +=
                        toGo[state] < Double.POSITIVE_INFINITY ? toGo[state] - tables.get(t).cost[state] : toGo[state];
            }
        }
    }

    /**
     * For each state, its own cost plus the cheapest way to link it to a subset of its units by switching the others.
     */
    private double[] gather(int t, BitSet allowed, double[] ofSubset, boolean starting, int[] chosen) {
        double[] total = infinite();
        for (int state = allowed.nextSetBit(0); state >= 0; state = allowed.nextSetBit(state + 1)) {
            double[] each = switchingCosts(t, state, starting);
            double best = ofSubset[state];
            chosen[state] = state;
            for (int switched = -state & state; switched != 0; switched = switched - state & state) {
                double cost = extraFor(switched, each) + ofSubset[state ^ switched];
                if (cost < best) {
                    best = cost;
                    chosen[state] = state ^ switched;
                }
            }
            total[state] = best + tables.get(t).cost[state];
        }
        return total;
    }

    /**
     * For each set of units, the cheapest state that contains it, with the cost of switching that state's other units.
     */
    private double[] scatter(int t, double[] ofState, boolean starting, int[] chosen) {
        double[] total = ofState.clone();
        Arrays.setAll(chosen, state -> state);
        for (int state = 0; state < states; state++) {
            if (ofState[state] < Double.POSITIVE_INFINITY) {
                double[] each = switchingCosts(t, state, starting);
                for (int switched = -state & state; switched != 0; switched = switched - state & state) {
                    double cost = extraFor(switched, each) + ofState[state];
                    if (cost < total[state ^ switched]) {
                        total[state ^ switched] = cost;
                        chosen[state ^ switched] = state;
                    }
                }
            }
        }
        return total;
    }

    private double[] switchingCosts(int t, int state, boolean starting) {
        PeriodBound bound = tables.get(t).source[state];
        return starting ? bound.starting : bound.stopping;
    }

    /**
     * The cost of switching a set of units. Sets are visited in rising order, so the sum without the lowest unit is
     * known.
     */
    private double extraFor(int switched, double[] each) {
        extra[switched] = extra[switched & switched - 1] + each[Integer.numberOfTrailingZeros(switched)];
        return extra[switched];
    }

    private double[] infinite() {
        double[] values = new double[states];
        Arrays.fill(values, Double.POSITIVE_INFINITY);
        return values;
    }
}
