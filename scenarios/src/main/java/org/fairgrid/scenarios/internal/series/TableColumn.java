package org.fairgrid.scenarios.internal.series;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.fairgrid.scenarios.internal.table.CsvTable;
import org.fairgrid.scenarios.internal.table.CsvTable.Row;
import org.fairgrid.scenarios.internal.text.Numerals;
import org.fairgrid.scenarios.internal.text.Place;
import org.fairgrid.scenarios.internal.text.Words;

/** One named column of a table, and the style of its numbers. */
public final class TableColumn {
    private static final int SAMPLED_NUMBERS = 200;

    private final CsvTable table;
    private final TableBody body;
    private final int index;

    /** The column's decimal mark. Empty if nothing in the file settles it. */
    private final Optional<Numerals> numerals;

    /** @param table the table as the file has it, which shows the style of numbers even if the body was rearranged */
    TableColumn(CsvTable table, TableBody body, int index, Optional<Numerals> given, Consumer<String> notes) {
        this.table = table;
        this.body = body;
        this.index = index;
        numerals = given.or(() -> numeralsShown(notes));
    }

    String source() {
        return table.source();
    }

    public TableBody body() {
        return body;
    }

    int index() {
        return index;
    }

    /** The header with the unit below it, if there is one. */
    String label() {
        return body.labels().get(index);
    }

    boolean hasValue(Row row) {
        return Numerals.isNumber(text(row));
    }

    public double value(Row row) {
        return value(row, "");
    }

    /** @param advice appended to the refusal if the cell has no number */
    double value(Row row, String advice) {
        int width = body.header().size();
        if (row.isBroken() || (body.table().delimiter() != CsvTable.NONE && !isSingle() && isShifted(row, width))) {
            throw row.refusal("expected " + width + " cells, as in the header; found " + row.size()
                    + (table.delimiter() == ',' ? ". Is there a comma inside a number?" : ""));
        }
        String text = text(row);
        if (numerals.isEmpty() && Numerals.isAmbiguous(text)) {
            throw row.refusal("the " + (text.contains(",") ? "comma" : "point") + " in " + Words.quote(text)
                    + " may mark decimals or thousands; give the series 'decimal: point' or 'decimal: comma'");
        }
        Numerals style = numerals.orElse(Numerals.POINT);
        double value = style.read(text);
        if (!Double.isFinite(value)) {
            throw new Place(source(), row.line())
                    .refusal(
                            "column " + Words.oneLine(body.header().cell(index)),
                            "expected a number with a decimal " + (style == Numerals.COMMA ? "comma" : "point")
                                    + " and no unit; found "
                                    + (text.equals(row.cell(index)) ? row.shown(index) : Words.quote(text)) + advice);
        }
        return value;
    }

    /**
     * Whether the row has a number beyond the header's last column, which means that its cells have moved. Words there
     * are only a remark.
     */
    static boolean isShifted(Row row, int width) {
        return IntStream.range(width, row.size()).anyMatch(i -> Numerals.isNumber(row.cell(i)));
    }

    /** A spreadsheet saves a lone column without quotes, so the commas in it are inside its numbers. */
    private boolean isSingle() {
        return table.delimiter() == ',' && body.header().size() == 1;
    }

    private String text(Row row) {
        return isSingle() ? String.join(",", row.cells()) : row.cell(index);
    }

    /**
     * Infers the decimal mark from the majority of the column's own numbers. If they leave it open, the other columns
     * decide, and last the delimiter.
     */
    private Optional<Numerals> numeralsShown(Consumer<String> notes) {
        List<Numerals> shown = body.rows().stream()
                .flatMap(row -> Numerals.shownBy(text(row)).stream())
                .limit(SAMPLED_NUMBERS)
                .toList();
        if (!shown.isEmpty()) {
            Numerals first = shown.get(0);
            List<Numerals> unlike =
                    shown.stream().filter(style -> style != first).toList();
            return Optional.of(2 * unlike.size() > shown.size() ? unlike.get(0) : first);
        }
        Optional<String> open = body.rows().stream()
                .map(this::text)
                .filter(Numerals::isAmbiguous)
                .findFirst();
        if (open.isEmpty()) {
            return Optional.of(Numerals.POINT);
        }
        Set<Numerals> others = table.numerals();
        if (others.size() == 1) {
            return others.stream().findFirst();
        }
        boolean comma = open.get().contains(",");
        if (!others.isEmpty() || comma != (table.delimiter() == ';')) {
            return Optional.empty();
        }
        if (comma) {
            notes.accept("The comma in " + Words.quote(open.get()) + " of " + source()
                    + " was taken to mark decimals; 'decimal: point' says that it marks thousands.");
        }
        return Optional.of(comma ? Numerals.COMMA : Numerals.POINT);
    }
}
