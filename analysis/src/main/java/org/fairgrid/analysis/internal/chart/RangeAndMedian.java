package org.fairgrid.analysis.internal.chart;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.fairgrid.analysis.internal.format.Format;
import org.fairgrid.grid.Series;

/** The lowest, median and highest of many series at each place. Values that are not numbers are left out. */
public record RangeAndMedian(Series low, Series median, Series high) {
    public static RangeAndMedian of(List<Series> all) {
        int places = all.get(0).size();
        double[] low = new double[places];
        double[] median = new double[places];
        double[] high = new double[places];
        double[] values = new double[all.size()];
        for (int place = 0; place < places; place++) {
            int count = 0;
            values[0] = Double.NaN;
            for (Series series : all) {
                if (!Double.isNaN(series.get(place))) {
                    values[count++] = series.get(place);
                }
            }
            Arrays.sort(values, 0, count);
            int last = Math.max(0, count - 1);
            low[place] = values[0];
            median[place] = (values[last / 2] + values[(last + 1) / 2]) / 2;
            high[place] = values[last];
        }
        return new RangeAndMedian(Series.of(low), Series.of(median), Series.of(high));
    }

    /** Draws a line for each series if there are enough colours, and otherwise their range and median. */
    public static Chart drawEach(
            Chart chart, String plural, List<String> names, List<Series> all, Function<Series, Points> points) {
        if (all.size() > 1 && all.stream().allMatch(all.get(0)::equals)) {
            return chart.markedLine("All " + plural + " alike", Palette.BLUE, points.apply(all.get(0)));
        }
        if (all.size() > Palette.SERIES.size()) {
            return of(all).draw(chart, Format.fixed(all.size(), 0) + " " + plural, points);
        }
        for (int i = 0; i < all.size(); i++) {
            chart.markedLine(names.get(i), Palette.SERIES.get(i), points.apply(all.get(i)));
        }
        return chart;
    }

    public Chart draw(Chart chart, String what, Function<Series, Points> points) {
        return chart.band("Range of " + what, Palette.PALE_BLUE, points.apply(low), points.apply(high))
                .markedLine("Median", Palette.BLUE, points.apply(median));
    }
}
