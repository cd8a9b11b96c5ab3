package org.fairgrid.market.internal.follower;

import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Response;

/**
 * A way of taking load out of a period. Curtailing and shifting differ only in these values: curtailed load is shifted
 * load that lands nowhere. The follower's own program, the joint program and the cost of a plan are all built from them.
 *
 * @param landing where the load comes back
 * @param costPerMwh the linear part of its cost
 * @param comfortPerMwh the discomfort of each MWh, if the whole base load were taken out
 */
record LoadLever(
        String name,
        String limitName,
        Function<Response, Series> setting,
        Series limitMw,
        ShiftPattern landing,
        double costPerMwh,
        double comfortPerMwh,
        Series baseLoadMw)
        implements ResponseLever {
    /** The share by which arithmetic on plans may overshoot a limit. */
    private static final double ROUNDING = 1e-9;

    /** A solver's variable for each period is a share of the limit, so its program is the same for kilowatts and gigawatts. */
    Series settingAt(IntToDoubleFunction shareIn) {
        return Series.generate(limitMw.size(), t -> shareIn.applyAsDouble(t) * limitMw.get(t));
    }

    @Override
    public Series settingMw(Response plan) {
        return setting.apply(plan);
    }

    @Override
    public double savingPerMwh(int period, Series price) {
        return price.get(period) - landing.meanAtLanding(period, price);
    }

    /** The quadratic part of its cost, per hour. */
    double discomfort(int period, double mw) {
        return mw == 0 ? 0 : comfortPerMwh * mw * mw / baseLoadMw.get(period);
    }

    void requireWithinLimit(Series mw) {
        int periods = limitMw.size();
        if (mw.size() != periods) {
            throw new IllegalArgumentException(name + " has " + mw.size() + " values for " + periods + " periods");
        }
        for (int t = 0; t < periods; t++) {
            if (!(mw.get(t) >= 0 && mw.get(t) <= limitMw.get(t) * (1 + ROUNDING))) {
                throw new IllegalArgumentException(
                        name + " is " + mw.get(t) + " in period " + (t + 1) + "; expected 0 to " + limitMw.get(t));
            }
        }
    }
}
