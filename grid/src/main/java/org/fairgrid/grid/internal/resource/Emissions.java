package org.fairgrid.grid.internal.resource;

import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Series;

/** What one plant emits in a schedule. The total may differ from the sum over the periods by rounding. */
public record Emissions(Series byPeriodT, double totalT) {
    /** The emissions of an output with a constant intensity. */
    public static Emissions of(Series mw, double tonnesPerMwh, Horizon horizon) {
        double tonnesPerMw = horizon.periodHours() * tonnesPerMwh;
        return new Emissions(mw.times(tonnesPerMw), tonnesPerMw * mw.sum());
    }
}
