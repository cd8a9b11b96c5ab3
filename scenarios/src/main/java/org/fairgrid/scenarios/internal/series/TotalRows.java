package org.fairgrid.scenarios.internal.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fairgrid.scenarios.internal.table.CsvTable.Row;
import org.fairgrid.scenarios.internal.text.Numerals;

/**
 * Finds the rows that sum up a table, such as Total or Mean. It tells them from data with a similar label, like the
 * peak hours of a tariff.
 */
final class TotalRows {
    private static final Pattern SUMMARY = Pattern.compile(
            "(?:grand |sub-?|daily )?(?:totals?|totale|totaal|sum|summe|suma|somme|gesamt|average|avg|mean|mittelwert"
                    + "|max|maximum|min|minimum|peak|合计|总计)(?:\\P{L}.*)?",
            Pattern.DOTALL);

    private static final Pattern LEVEL = Pattern.compile("average|mean|max|maximum|min|minimum");

    /** Lets a total of rounded figures pass as their sum. */
    private static final double SLACK = 0.005;

    private TotalRows() {}

    static boolean isNamedIn(String cell) {
        return !cell.isEmpty()
                && Character.isLetter(cell.codePointAt(0))
                && SUMMARY.matcher(TableBody.plain(cell)).matches();
    }

    /** The rows that are totals. A label in a column that {@code where} selects by was asked for, and so is data. */
    static Set<Row> among(List<Row> rows, List<Integer> chosenColumns) {
        Map<String, List<Integer>> byLabel = new LinkedHashMap<>();
        Set<Row> labelled = new HashSet<>();
        for (int i = 0; i < rows.size(); i++) {
            Row row = rows.get(i);
            int column = labelColumn(row);
            // With a time beside it, Max is a meter's name.
            if (isNamedIn(row.cell(column))
                    && !chosenColumns.contains(column)
                    && row.cells().stream().skip(column + 1L).noneMatch(cell -> cell.contains(":"))) {
                byLabel.computeIfAbsent(TableBody.plain(row.cell(column)), label -> new ArrayList<>())
                        .add(i);
                labelled.add(row);
            }
        }
        List<Row> plain = labelled.isEmpty()
                ? rows
                : rows.stream().filter(row -> !labelled.contains(row)).toList();
        Set<Row> totals = new HashSet<>();
        byLabel.forEach((label, places) -> {
            if (!isData(label, places, rows, plain)) {
                places.forEach(i -> totals.add(rows.get(i)));
            }
        });
        return totals;
    }

    /**
     * Whether the rows with this label are data. Other rows must have words in the same column and no more filled
     * cells, and the label must recur. For a label such as Mean or Max, one row in the middle of the table is enough.
     */
    private static boolean isData(String label, List<Integer> places, List<Row> rows, List<Row> plain) {
        Row row = rows.get(places.get(0));
        if (plain.isEmpty()) {
            return places.size() > 1;
        }
        Row usual = plain.get(plain.size() / 2);
        if (!TableBody.holdsWords(plain, labelColumn(row)) || filled(row) < filled(usual)) {
            return false;
        }
        boolean amid = row.line() > plain.get(0).line()
                && row.line() < plain.get(plain.size() - 1).line();
        if (label.startsWith("peak")) {
            return places.size() > 1 || row.line() < plain.get(plain.size() - 1).line();
        }
        return (places.size() > 1 || (amid && LEVEL.matcher(label).matches())) && !sumsUp(row, plain);
    }

    /** Whether its last figure is the sum or the mean of those above it. */
    private static boolean sumsUp(Row row, List<Row> plain) {
        int column = row.size() - 1;
        double[] above = plain.stream()
                .takeWhile(other -> other.line() < row.line())
                .mapToDouble(other -> figure(other.cell(column)))
                .toArray();
        double sum = Arrays.stream(above).sum();
        double own = figure(row.cell(column));
        return above.length > 1
                && Math.min(Math.abs(sum - own), Math.abs(sum / above.length - own)) <= SLACK * Math.abs(own);
    }

    private static double figure(String cell) {
        return Numerals.shownBy(cell).orElse(Numerals.POINT).read(cell);
    }

    private static int labelColumn(Row row) {
        int column = 0;
        while (row.cell(column).isEmpty()) {
            column++;
        }
        return column;
    }

    private static long filled(Row row) {
        return IntStream.range(0, row.size())
                .filter(i -> !row.cell(i).isEmpty())
                .count();
    }
}
