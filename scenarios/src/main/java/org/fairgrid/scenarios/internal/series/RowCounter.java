package org.fairgrid.scenarios.internal.series;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fairgrid.scenarios.internal.table.CsvTable.Row;
import org.fairgrid.scenarios.internal.text.Words;
import org.fairgrid.scenarios.internal.time.Dates;

/** A column that numbers the rows of a file without times, and so shows a missing, repeated or misplaced row. */
final class RowCounter {
    /** Lets 0.33, 0.67, 1 pass as even steps. */
    private static final double SLACK = 0.1;

    private RowCounter() {}

    /** Checks that the count rises evenly within the horizon. If it counts hours, gives the seconds that a row lasts. */
    static Optional<Long> stepSeconds(TableColumn column, TimeColumns times, long horizonSeconds) {
        boolean hours = times.hour() >= 0 && times.minute() < 0;
        int index = hours ? times.hour() : times.period();
        if (index < 0) {
            return Optional.empty();
        }
        List<Row> rows = column.body().rows();
        double[] counts = rows.stream()
                .mapToDouble(row -> TimeColumns.hour(row.cell(index)))
                .toArray();
        double[] rises = IntStream.range(1, counts.length)
                .mapToDouble(i -> rise(counts[i - 1], counts[i], hours))
                .toArray();
        double[] rising = Arrays.stream(rises).filter(rise -> rise > 0).sorted().toArray();
        double step = rising.length == 0 ? Double.NaN : rising[(rising.length - 1) / 2];
        Optional<Long> seconds = Optional.of(60 * Math.round(60 * step))
                .filter(length -> hours && length > 0 && length <= 8784L * Dates.HOUR);
        long used =
                seconds.map(length -> (horizonSeconds + length - 1) / length).orElse((long) rows.size());
        for (int i = 1; i < Math.min(used, rows.size()); i++) {
            if (rises[i - 1] <= 0 || Math.abs(rises[i - 1] - step) > SLACK * step) {
                Optional<String> advice = rises[i - 1] == 0
                        ? RowFilter.advice(
                                column.body(), rows.get(i - 1), rows.get(i), other -> other != column.index())
                        : Optional.empty();
                throw rows.get(i)
                        .refusal(
                                "expected "
                                        + Words.shortened(TableBody.plain(
                                                column.body().header().cell(index)))
                                        + " to rise in even steps; found "
                                        + rows.get(i).shown(index) + " after "
                                        + rows.get(i - 1).shown(index)
                                        + advice.map(text -> "; " + text)
                                                .orElse(
                                                        ". If no row is missing, repeated or out of order, give the series rowHours"));
            }
        }
        return seconds;
    }

    /**
     * The step from one count to the next. NaN where period numbers start again, since a day may have any number of
     * periods.
     */
    private static double rise(double from, double to, boolean hours) {
        boolean newDay = to < from && (hours ? from >= 12 : to <= 1);
        return !newDay ? to - from : hours ? to - from + 24 : Double.NaN;
    }
}
