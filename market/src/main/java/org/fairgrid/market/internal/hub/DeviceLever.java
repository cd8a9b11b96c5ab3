package org.fairgrid.market.internal.hub;

import java.util.Map;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Response;
import org.fairgrid.market.hub.DeviceCosts;
import org.fairgrid.market.internal.follower.ResponseLever;

/**
 * One thing that a follower decides for a device in every period.
 *
 * @param name the device's, a dot, and the setting's
 * @param ratedMw the power at which each MWh costs the device's whole wear; 0 where it has neither cost nor wear
 * @param powerRate the MW of power that the device uses for each MW of this setting; negative where it gives power
 */
record DeviceLever(String name, Series limitMw, double ratedMw, Series powerRate) implements ResponseLever {

    @Override
    public String limitName() {
        return name;
    }

    @Override
    public Series settingMw(Response plan) {
        return in(plan.devicesMw());
    }

    Series in(Map<String, Series> devicesMw) {
        Series mw = devicesMw.get(name);
        if (mw == null) {
            throw new IllegalArgumentException("devicesMw has no " + name);
        }
        return mw;
    }

    /** Twice as far from the baseline. Neither end of a device's range is the stronger response. */
    @Override
    public Series beyondMw(Response baseline, Response plan) {
        return within(settingMw(plan).times(2).minus(settingMw(baseline)));
    }

    Series within(Series mw) {
        return Series.generate(mw.size(), t -> Math.max(0, Math.min(limitMw.get(t), mw.get(t))));
    }

    @Override
    public double savingPerMwh(int period, Series price) {
        return -powerRate.get(period) * price.get(period);
    }

    /** The factor on the setting's square in the cost of an hour. */
    double wearPerMwSquared(DeviceCosts costs) {
        return ratedMw > 0 ? costs.wear() / ratedMw : 0;
    }
}
