package org.fairgrid.scenarios.internal.series;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.fairgrid.grid.Horizon;
import org.fairgrid.scenarios.internal.table.CsvTable;
import org.fairgrid.scenarios.internal.text.Memo;
import org.fairgrid.scenarios.internal.text.Numerals;
import org.fairgrid.scenarios.internal.text.Place;
import org.fairgrid.scenarios.internal.text.Words;

/**
 * Finds the columns that series ask for, and the times of their rows. Each result is cached, so a table is analysed once
 * however many series and scenarios read it.
 */
public final class SeriesTables {
    private final TableReader files;
    private final Memo<CsvTable, Headers> headers = new Memo<>();
    private final Memo<CsvTable, Optional<Integer>> dayHeaders = new Memo<>();
    private final Memo<List<?>, TableBody> bodies = new Memo<>();
    private final Memo<List<?>, TableColumn> columns = new Memo<>();
    private final Memo<List<?>, TimeColumns> timeColumns = new Memo<>();
    private final Memo<List<?>, Timeline> timelines = new Memo<>();

    /** Gives the cells of a CSV file, or of one sheet of a workbook. Equal arguments must give the same object. */
    public interface TableReader {
        CsvTable table(Path file, Optional<String> sheet, Consumer<String> notes);
    }

    /** Where a series finds its values. The column is empty for a table with a row for each day. */
    public record Request(
            Path file,
            Optional<String> sheet,
            Optional<String> column,
            Map<String, String> where,
            Optional<Numerals> numerals) {}

    public SeriesTables(TableReader files) {
        this.files = files;
    }

    /** Without a sheet's name, a workbook's column comes from the first sheet that has it. */
    public TableColumn column(Request request, Place askedAt, String key, Consumer<String> notes) {
        Path file = request.file();
        CsvTable first = files.table(file, request.sheet(), notes);
        List<String> sheets = request.sheet().isPresent() ? List.of() : first.sheets();
        for (int next = 0; next < Math.max(1, sheets.size()); next++) {
            CsvTable table = next == 0 ? first : files.table(file, Optional.of(sheets.get(next)), notes);
            Optional<Headers.Cell> found = find(table, request);
            if (found.isPresent()) {
                if (sheets.size() > 1) {
                    notes.accept("Of the sheets of " + file + " (" + Words.list(sheets) + "), "
                            + Words.quote(sheets.get(next)) + " was read; a series' sheet chooses another.");
                }
                return column(table, found.get(), request, notes);
            }
        }
        throw askedAt.refusal(
                key,
                request.column()
                        .map(headers(first)::missing)
                        .orElse(file
                                + " has no header that names the times of a day, such as H1 to H24 or 00:00 to 23:30"));
    }

    /**
     * The times of the column's rows.
     *
     * @param startHasOffset whether the scenario's start is an instant, whatever the series' zone
     */
    public Timeline timeline(
            TableColumn column,
            Timeline.Options options,
            Horizon horizon,
            boolean startHasOffset,
            Consumer<String> notes) {
        TableBody body = column.body();
        TimeColumns.StartClock start = TimeColumns.StartClock.of(options.zone(), startHasOffset);
        TimeColumns usual = timeColumns(body, -1, start);
        TimeColumns times = usual.includes(column.index()) ? timeColumns(body, column.index(), start) : usual;
        if (times.hasDay() || times.clock() >= 0) {
            return timelines.get(
                    List.of(body, times, options), notes, own -> Timeline.stamped(body, times, options, own));
        }
        return timelines.get(
                List.of(body, times, options, horizon),
                notes,
                own -> UntimedRows.of(column, times, options.stepSeconds(), horizon, own));
    }

    private Optional<Headers.Cell> find(CsvTable table, Request request) {
        return request.column().isPresent()
                ? headers(table).find(request.column().get())
                : dayHeaders
                        .get(table, note -> {}, unused -> DayRows.header(table))
                        .map(row -> new Headers.Cell(row, -1));
    }

    private TableColumn column(CsvTable table, Headers.Cell header, Request request, Consumer<String> notes) {
        boolean days = request.column().isEmpty();
        TableBody body = bodies.get(List.of(table, header.row(), request.where(), days), notes, own -> {
            TableBody rows = TableBody.below(table, header.row(), request.where(), own);
            return days ? DayRows.unfolded(rows) : rows;
        });
        int index = days ? body.header().size() - 1 : header.column();
        return columns.get(
                List.of(body, index, request.numerals()),
                notes,
                own -> new TableColumn(table, body, index, request.numerals(), own));
    }

    private TimeColumns timeColumns(TableBody body, int values, TimeColumns.StartClock start) {
        return timeColumns.get(List.of(body, values, start), note -> {}, unused -> TimeColumns.of(body, values, start));
    }

    private Headers headers(CsvTable table) {
        return headers.get(table, note -> {}, unused -> new Headers(table));
    }
}
