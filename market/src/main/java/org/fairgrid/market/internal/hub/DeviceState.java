package org.fairgrid.market.internal.hub;

import java.util.List;
import org.fairgrid.grid.Series;

/**
 * What a device carries from period to period: a store's energy, or a building's temperature. At the end of a period it
 * is {@code kept} times what it was, plus each lever's setting times its gain, plus the drift.
 *
 * @param what its name in messages, such as "the temperature"
 * @param gainPerMw for each of the device's levers
 * @param least at the end of each period; the last includes what the horizon must end with
 * @param ideal from which discomfort is measured. Programs count from it too, so for a store it is the energy at the start: a
 *     seasonal store holds far more than a day can move.
 * @param perMw how much one MW moves it in a period, were there no losses. It turns a state into a power.
 */
record DeviceState(
        String what,
        String unit,
        double initial,
        double kept,
        List<Double> gainPerMw,
        Series drift,
        Series least,
        Series most,
        Series ideal,
        double perMw) {

    /** @param settingsMw for each of the device's levers */
    Series course(List<Series> settingsMw) {
        double[] values = new double[drift.size()];
        double value = initial;
        for (int t = 0; t < values.length; t++) {
            value = kept * value + drift.get(t);
            for (int i = 0; i < gainPerMw.size(); i++) {
                value += gainPerMw.get(i) * settingsMw.get(i).get(t);
            }
            values[t] = value;
        }
        return Series.of(values);
    }
}
