package org.fairgrid.scenarios.internal.series;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.fairgrid.grid.Horizon;
import org.fairgrid.scenarios.internal.table.CsvTable;
import org.fairgrid.scenarios.internal.table.CsvTable.Row;
import org.fairgrid.scenarios.internal.text.Words;
import org.fairgrid.scenarios.internal.time.ClockTime;

/**
 * Gives times to the rows of a table that has no dates and no times of day. Only a row's position tells its time, so no
 * row may be skipped.
 */
final class UntimedRows {
    private static final List<Long> USUAL_MINUTES = List.of(1L, 5L, 10L, 15L, 20L, 30L, 60L, 120L, 180L, 240L, 360L);

    private UntimedRows() {}

    static Timeline of(
            TableColumn column, TimeColumns times, Optional<Long> givenStep, Horizon horizon, Consumer<String> notes) {
        long span = horizon.periods() * Resampler.periodSeconds(horizon);
        Optional<Long> known = givenStep.or(() -> RowCounter.stepSeconds(column, times, span));
        List<Row> rows = new ArrayList<>(column.body().rows());
        if (times.hour() < 0 && times.period() < 0) {
            boolean complete = known.map(step -> step * rows.size() == span).orElse(fits(rows.size(), horizon));
            rows.addAll(missingValues(column.body(), complete, notes));
            rows.sort(Comparator.comparingInt(Row::line));
        }
        if (known.isEmpty() && !fits(rows.size(), horizon)) {
            rows.stream().filter(row -> row.size() == 0).findFirst().ifPresent(column::value);
            throw rows.get(rows.size() - 1)
                    .refusal("without a time column, " + rows.size() + " rows do not fit " + horizon.periods()
                            + " periods; give one row for each period, add a column of timestamps, or give the series rowHours"
                            + column.body().totalsAdvice());
        }
        long step = known.orElse(span / rows.size());
        List<Timeline.Entry> entries = new ArrayList<>();
        for (Row row : rows) {
            entries.add(new Timeline.Entry(ClockTime.EPOCH.plusSeconds(entries.size() * step), (int) step, 0, row));
        }
        if (entries.size() != horizon.periods()) {
            notes.accept(column.source() + " has no timestamps; its " + entries.size() + " rows were taken to last "
                    + Words.duration(step) + " each.");
        }
        RowFilter.hint(column.body()).ifPresent(notes);
        return new Timeline(entries, step, times, Optional.empty(), List.of(), List.of());
    }

    /**
     * The blank rows that stand for missing values. An empty cell in quotes is always one. Other blank rows are only
     * spacing if the horizon is complete without them, or if they follow every row.
     */
    private static List<Row> missingValues(TableBody body, boolean complete, Consumer<String> notes) {
        CsvTable table = body.table();
        boolean lone = body.header().size() == 1;
        List<Row> blanks =
                table
                        .blanksBetween(
                                body.header().line(),
                                body.rows().get(body.rows().size() - 1).line())
                        .stream()
                        .filter(row -> lone || table.delimiter() == CsvTable.NONE || table.isEmptyRecord(row.line()))
                        .toList();
        boolean spacing = complete || isDoubleSpaced(body.rows());
        List<Row> missing = blanks.stream()
                .filter(row -> !spacing || (lone && table.isEmptyRecord(row.line())))
                .toList();
        if (missing.isEmpty() && !blanks.isEmpty()) {
            notes.accept(
                    table.source() + " has blank rows, which were not counted: line" + (blanks.size() > 1 ? "s " : " ")
                            + Words.list(blanks.stream().map(Row::line).toList()) + ".");
        }
        return missing;
    }

    private static boolean isDoubleSpaced(List<Row> rows) {
        for (int i = 1; i < rows.size(); i++) {
            if (rows.get(i).line() != rows.get(i - 1).line() + 2) {
                return false;
            }
        }
        return rows.size() > 2;
    }

    /** Whether this many rows can span the horizon: either one for each period, or each of a length that meters use. */
    private static boolean fits(int rows, Horizon horizon) {
        long span = horizon.periods() * Resampler.periodSeconds(horizon);
        return rows == horizon.periods() || (span % (60L * rows) == 0 && USUAL_MINUTES.contains(span / (60L * rows)));
    }
}
