package org.fairgrid.market.internal.response;

import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Series;
import org.fairgrid.grid.internal.time.Durations;
import org.fairgrid.market.Flexibility;

/**
 * Where shifted load lands: in the other periods within the follower's window, the horizon taken as a circle, in
 * proportion to its {@code shiftInto} weights.
 */
public final class ShiftPattern {
    /** Takes the share of a source period's shifted load that lands in a period. */
    public interface Landing {
        void accept(int period, double share);
    }

    private final Series weight;
    private final int circle;
    private final int periodsAhead;
    private final int periodsBehind;
    private final double[] weightInWindow;

    public ShiftPattern(Horizon horizon, Flexibility flexibility) {
        this(horizon, flexibility, horizon.periods());
    }

    /** For a horizon that is part of a circle of this many periods. Nothing lands outside the horizon. */
    public ShiftPattern(Horizon horizon, Flexibility flexibility, int circle) {
        this.circle = circle;
        int periods = horizon.periods();
        int reach = Durations.periodsWithin(flexibility.shiftWindowHours(), horizon);
        weight = flexibility.shiftInto();
        // Where the two halves of the window meet on the far side of the circle, a period counts once.
        periodsAhead = Math.min(reach, circle / 2);
        periodsBehind = Math.min(reach, (circle - 1) / 2);
        weightInWindow = new double[periods];
        for (int t = 0; t < periods; t++) {
            int source = t;
            visitWindow(source, 1, (period, share) -> weightInWindow[source] += share);
        }
    }

    public boolean canShift(int source) {
        return weightInWindow[source] > 0;
    }

    public void forEachLanding(int source, Landing landing) {
        visitWindow(source, weightInWindow[source], landing);
    }

    /** The mean of a series over the places where a period's shifted load lands. */
    public double meanAtLanding(int source, Series values) {
        double[] mean = {0};
        forEachLanding(source, (period, share) -> mean[0] += share * values.get(period));
        return mean[0];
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
