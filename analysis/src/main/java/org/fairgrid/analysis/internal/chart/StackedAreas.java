package org.fairgrid.analysis.internal.chart;

import java.awt.Color;
import org.fairgrid.analysis.internal.format.DisplayUnit;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Series;

/** A chart over the periods, with areas laid one on another above and below zero. */
public final class StackedAreas {
    private final Horizon horizon;
    private final DisplayUnit unit;
    private final double noise;
    private final Chart chart;
    private Series top;
    private Series floor;

    /** @param noise an area that is never thicker than this is left out, with its legend entry */
    public StackedAreas(Horizon horizon, String quantity, DisplayUnit unit, double noise) {
        this.horizon = horizon;
        this.unit = unit;
        this.noise = noise;
        chart = new Chart(Scale.hours(horizon), unit.label(quantity)).including(0);
        top = Series.constant(horizon.periods(), 0);
        floor = top;
    }

    public void add(String label, Color color, Series amounts) {
        if (amounts.max() > noise) {
            Series below = top;
            top = below.plus(amounts);
            chart.band(label, color, steps(below), steps(top));
        }
    }

    public void addBelowZero(String label, Color color, Series amounts) {
        if (amounts.max() > noise) {
            Series above = floor;
            floor = above.minus(amounts);
            chart.band(label, color, steps(floor), steps(above));
        }
    }

    public Chart chart() {
        return chart;
    }

    private Points steps(Series amounts) {
        return Points.steps(horizon, unit.of(amounts));
    }
}
