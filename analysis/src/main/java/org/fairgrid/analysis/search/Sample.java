package org.fairgrid.analysis.search;

import java.util.Arrays;
import org.fairgrid.grid.Series;

/**
 * The result of trying one point.
 *
 * @param point in the unit cube
 * @param objective NaN if the trial failed
 * @param excess how far it is beyond each limit; at most 0 where the limit is kept
 */
public record Sample(Series point, double objective, Series excess) {
    public static Sample failure(Series point) {
        return new Sample(point, Double.NaN, Series.of());
    }

    public boolean failed() {
        return Double.isNaN(objective);
    }

    public boolean isFeasible() {
        return !failed() && Arrays.stream(excess.toArray()).allMatch(beyond -> beyond <= 0);
    }
}
