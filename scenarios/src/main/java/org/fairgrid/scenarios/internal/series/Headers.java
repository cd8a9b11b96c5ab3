package org.fairgrid.scenarios.internal.series;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.fairgrid.scenarios.internal.table.CsvTable;
import org.fairgrid.scenarios.internal.text.Numerals;
import org.fairgrid.scenarios.internal.text.TextFile;
import org.fairgrid.scenarios.internal.text.Words;

/** Finds a column among the rows of words at the top of a table, which may start with titles. */
final class Headers {
    static final int MAX_TITLE_ROWS = 50;

    record Cell(int row, int column) {}

    private final CsvTable table;
    /** The cells by their plain names, in reading order. */
    private final Map<String, List<Cell>> cells = new HashMap<>();

    private List<String> widest = List.of();

    Headers(CsvTable table) {
        this.table = table;
        for (int row = 0; row < Math.min(table.rows().size(), MAX_TITLE_ROWS); row++) {
            List<String> names = table.rows().get(row).cells();
            if (row == 0
                    || names.stream().anyMatch(name -> !name.isEmpty() && Character.isLetter(name.codePointAt(0)))) {
                boolean wider = names.size() > widest.size();
                for (int column = 0; column < names.size(); column++) {
                    // A number can name a column only in a row that is wider than all above it. In later rows it is a
                    // value.
                    if (wider || !Numerals.isNumber(names.get(column))) {
                        cells.computeIfAbsent(TableBody.plain(names.get(column)), name -> new ArrayList<>())
                                .add(new Cell(row, column));
                    }
                }
                widest = wider ? names : widest;
            }
        }
    }

    /**
     * Finds the header cell with this name. A title above the table can have the same text, so the widest row wins.
     * Within that row, the exact spelling wins.
     */
    Optional<Cell> find(String name) {
        List<Cell> named = Stream.of(name, "#" + name, name.replaceFirst("^# ?", ""))
                .map(this::named)
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
        if (named.isEmpty()) {
            named = TextFile.misreadings(name).stream()
                    .flatMap(misread -> named(Words.withPlainBlanks(misread)).stream())
                    .distinct()
                    .toList();
        }
        Optional<Cell> first =
                named.stream().min(Comparator.comparingInt(cell -> -rowOf(cell).size()));
        if (first.isEmpty()) {
            return first;
        }
        List<Cell> alike =
                named.stream().filter(cell -> cell.row() == first.get().row()).toList();
        List<Cell> exact = alike.stream()
                .filter(cell -> rowOf(cell).cell(cell.column()).equals(name))
                .toList();
        return Optional.of(Stream.of(exact, alike)
                .filter(found -> found.size() == 1)
                .findFirst()
                .orElseThrow(() -> rowOf(first.get())
                        .refusal("several columns are named " + Words.quote(name) + "; rename all but one"))
                .get(0));
    }

    String missing(String name) {
        return widest.isEmpty()
                ? table.source() + " is empty"
                : table.source() + " has no column " + Words.quote(name) + "; " + Words.choices(name, widest)
                        + (DayRows.fits(widest) ? ". " + DayRows.ADVICE : "");
    }

    private List<Cell> named(String name) {
        return cells.getOrDefault(TableBody.plain(name), List.of());
    }

    private CsvTable.Row rowOf(Cell cell) {
        return table.rows().get(cell.row());
    }
}
