package org.fairgrid.analysis.internal.chart;

import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Series;

/** Points to draw. A y that is not a number leaves a gap. */
public final class Points {
    public final double[] x;
    public final double[] y;

    public Points(double[] x, double[] y) {
        this.x = x;
        this.y = y;
    }

    /** A step curve that holds each value over its period. */
    public static Points steps(Horizon horizon, Series series) {
        return held(series, 0, horizon.periodHours());
    }

    /** A step curve that holds each value around x = 1, 2, 3 and so on. */
    public static Points stepsAtPlaces(Series series) {
        return held(series, 0.5, 1);
    }

    /** A state before the first period, and then at the end of each. */
    public static Points atEnds(Horizon horizon, Series states) {
        return new Points(
                Series.generate(states.size(), t -> t * horizon.periodHours()).toArray(), states.toArray());
    }

    /** The same, with the state before the first period given apart. */
    public static Points atEnds(Horizon horizon, double first, Series later) {
        return atEnds(horizon, Series.generate(later.size() + 1, t -> t == 0 ? first : later.get(t - 1)));
    }

    /** Values at the places 1, 2, 3 and so on. */
    public static Points atPlaces(Series series) {
        return new Points(Series.generate(series.size(), i -> i + 1).toArray(), series.toArray());
    }

    private static Points held(Series series, double start, double width) {
        double[] x = new double[2 * series.size()];
        double[] y = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            int edge = (i + 1) / 2;
            x[i] = start + edge * width;
            y[i] = series.get(i / 2);
        }
        return new Points(x, y);
    }
}
