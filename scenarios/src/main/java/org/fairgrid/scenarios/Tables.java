package org.fairgrid.scenarios;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.fairgrid.grid.Horizon;

/** The tables of some {@link Sources}. Each is timed once, however many series and scenarios it feeds. */
final class Tables {
    private final Sources sources;
    private final Memo<CsvTable, Headers> headers = new Memo<>();
    private final Memo<CsvTable.Row, TimeColumns> timeColumns = new Memo<>();
    private final Memo<List<?>, CsvBody> bodies = new Memo<>();
    private final Memo<List<?>, Timeline> timelines = new Memo<>();

    Tables(Sources sources) {
        this.sources = sources;
    }

    /** Without a sheet's name, a workbook's column comes from the first sheet that has it. */
    CsvColumn column(
            Path file,
            Optional<String> sheet,
            String name,
            Optional<Numerals> numerals,
            Place askedAt,
            String key,
            Consumer<String> notes) {
        CsvTable first = sources.table(file, sheet, notes);
        List<String> sheets = sheet.isPresent() ? List.of() : first.sheets();
        for (int next = 0; next < Math.max(1, sheets.size()); next++) {
            CsvTable table = next == 0 ? first : sources.table(file, Optional.of(sheets.get(next)), notes);
            Optional<Headers.Cell> found = headers(table).find(name);
            if (found.isPresent()) {
                if (sheets.size() > 1) {
                    notes.accept("Of the sheets of " + file + " (" + Words.list(sheets) + "), "
                            + Words.quote(sheets.get(next)) + " was read; a series' sheet chooses another.");
                }
                int row = found.get().row();
                CsvBody body = bodies.get(List.of(table, row), notes, own -> CsvBody.below(table, row, own));
                return new CsvColumn(table, body, found.get().column(), numerals);
            }
        }
        throw askedAt.refusal(key, headers(first).missing(name));
    }

    Timeline timeline(CsvColumn column, Timeline.Options options, Horizon horizon, Consumer<String> notes) {
        CsvBody body = column.body();
        TimeColumns usual = timeColumns.get(body.header(), notes, unused -> TimeColumns.of(body, -1));
        TimeColumns times = usual.includes(column.index()) ? TimeColumns.of(body, column.index()) : usual;
        return timelines.get(
                List.of(body.header(), times, options, horizon),
                notes,
                own -> Timeline.of(column, times, options, horizon, own));
    }

    private Headers headers(CsvTable table) {
        return headers.get(table, note -> {}, unused -> new Headers(table));
    }
}
