package org.fairgrid.market.internal.follower;

import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Series;
import org.fairgrid.grid.internal.time.Durations;
import org.fairgrid.market.Flexibility;
import org.fairgrid.market.Owed;
import org.jspecify.annotations.Nullable;

/**
 * Where shifted load lands: it is spread over the other periods within the follower's shift window, in proportion to
 * its {@code shiftInto} weights. The day is taken as a circle, so its last period is next to its first.
 */
public final class ShiftPattern {
    /** Takes the share of a source period's shifted load that lands in a period. */
    interface Landing {
        void accept(int period, double share);
    }

    private final Series weight;
    private final int circle;
    private final int periodsAhead;
    private final int periodsBehind;
    private final double[] weightInWindow;

    /** The horizon is the whole day if {@code owed} is null, and otherwise a window on it. Nothing lands outside the horizon. */
    public ShiftPattern(Horizon horizon, Flexibility flexibility, @Nullable Owed owed) {
        this(
                horizon.periods(),
                owed == null ? horizon.periods() : owed.dayPeriods(),
                Durations.periodsWithin(flexibility.shiftWindowHours(), horizon),
                flexibility.shiftInto());
    }

    /** The pattern of curtailed load, which never comes back. */
    static ShiftPattern nowhere(Horizon horizon) {
        return new ShiftPattern(horizon.periods(), horizon.periods(), 0, Series.of());
    }

    private ShiftPattern(int periods, int circle, int reach, Series weight) {
        this.circle = circle;
        this.weight = weight;
        // Where the two halves of the window meet on the far side of the circle, a period counts once.
        periodsAhead = Math.min(reach, circle / 2);
        periodsBehind = Math.min(reach, (circle - 1) / 2);
        weightInWindow = new double[periods];
        for (int t = 0; t < periods; t++) {
            int source = t;
            visitWindow(source, 1, (period, share) -> weightInWindow[source] += share);
        }
    }

    boolean canShift(int source) {
        return weightInWindow[source] > 0;
    }

    void forEachLanding(int source, Landing landing) {
        visitWindow(source, weightInWindow[source], landing);
    }

    /** The mean of a series over the places where a period's shifted load lands. */
    public double meanAtLanding(int source, Series values) {
        double[] mean = {0};
        forEachLanding(source, (period, share) -> mean[0] += share * values.get(period));
        return mean[0];
    }

    boolean landsWithin(int source, int from, int end) {
        boolean[] within = {true};
        forEachLanding(source, (period, share) -> within[0] &= period >= from && period < end);
        return within[0];
    }

    private void visitWindow(int source, double totalWeight, Landing landing) {
        for (int offset = -periodsBehind; offset <= periodsAhead; offset++) {
            int period = Math.floorMod(source + offset, circle);
            if (offset != 0 && period < weight.size() && weight.get(period) > 0) {
                landing.accept(period, weight.get(period) / totalWeight);
            }
        }
    }
}
