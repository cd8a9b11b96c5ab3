package org.fairgrid.scenarios.internal.series;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.fairgrid.scenarios.internal.series.Timeline.Entry;
import org.fairgrid.scenarios.internal.time.Dates;

/**
 * Detects that a file's timestamps mark the ends of rows when only another column shows it, as in the files of the EIA.
 */
final class RowEnds {
    private static final int SAMPLED_ROWS = 48;

    private RowEnds() {}

    static boolean shownBeside(TableBody body, TimeColumns columns, List<Entry> entries, TimeCells cells) {
        List<Entry> sample = entries.subList(0, Math.min(entries.size(), SAMPLED_ROWS));
        List<Integer> timed = IntStream.range(0, body.header().size())
                .filter(column -> cells.other(sample.get(0).row(), column).isPresent())
                .boxed()
                .toList();
        if (columns.hour() >= 0 && countsFromOne(sample, columns.hour())) {
            return timed.stream().anyMatch(column -> showsHour(sample, column, columns.hour(), 0, cells))
                    && timed.stream().noneMatch(column -> showsHour(sample, column, columns.hour(), -1, cells))
                    && (timed.stream().noneMatch(column -> namesEnds(body, column))
                            || equalsAnEnd(body, columns.date(), timed, sample, cells));
        }
        return equalsAnEnd(body, columns.date(), timed, sample, cells);
    }

    private static boolean equalsAnEnd(
            TableBody body, int chosen, List<Integer> timed, List<Entry> sample, TimeCells cells) {
        return timed.stream()
                .filter(column -> namesEnds(body, column))
                .anyMatch(column -> mostly(sample, entry -> {
                    Optional<Long> own = cells.instant(entry.begins(), chosen);
                    return own.isPresent()
                            && own.equals(cells.other(entry.row(), column).flatMap(end -> cells.instant(end, column)));
                }));
    }

    private static boolean namesEnds(TableBody body, int column) {
        return TimeColumns.namesEnds(body.labels().get(column));
    }

    private static boolean countsFromOne(List<Entry> sample, int hours) {
        double[] numbers = sample.stream()
                .mapToDouble(entry -> TimeColumns.hour(entry.row().cell(hours)))
                .sorted()
                .toArray();
        return numbers[0] == 1 && numbers[numbers.length - 1] >= 24;
    }

    /** Whether the time in a column mostly equals the row's hour number plus {@code shift} hours. */
    private static boolean showsHour(List<Entry> sample, int column, int hours, int shift, TimeCells cells) {
        return mostly(sample, entry -> {
            double seconds = (TimeColumns.hour(entry.row().cell(hours)) + shift) % 24 * Dates.HOUR;
            return cells.other(entry.row(), column)
                    .filter(time -> Math.floorMod(time.clockSeconds(), Dates.DAY) == seconds)
                    .isPresent();
        });
    }

    private static boolean mostly(List<Entry> sample, Predicate<Entry> test) {
        return 2 * sample.stream().filter(test).count() > sample.size();
    }
}
