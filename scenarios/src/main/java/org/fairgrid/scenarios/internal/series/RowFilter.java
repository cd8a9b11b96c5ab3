package org.fairgrid.scenarios.internal.series;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairgrid.scenarios.internal.table.CsvTable.Row;
import org.fairgrid.scenarios.internal.text.Numerals;
import org.fairgrid.scenarios.internal.text.Words;

/** A series' {@code where}: the choice of one area, meter or node from a table that holds several. */
final class RowFilter {
    private RowFilter() {}

    static List<Integer> columns(Row header, Map<String, String> where) {
        return where.keySet().stream().map(name -> column(header, name)).toList();
    }

    static List<Row> of(Row header, List<Row> all, Map<String, String> where) {
        List<Row> rows = all;
        for (Map.Entry<String, String> wanted : where.entrySet()) {
            int column = column(header, wanted.getKey());
            Map<String, Long> counts = counts(rows, column);
            Set<String> cells = counts.keySet();
            // A label that differs only in spelling is another series if it has as many rows. Otherwise it is a typing
            // error, and matches.
            Long exact = counts.get(wanted.getValue());
            Set<String> matching = cells.stream()
                    .filter(cell -> cell.equals(wanted.getValue())
                            || (isAlike(cell, wanted.getValue())
                                    && !counts.getOrDefault(cell, 0L).equals(exact)))
                    .collect(Collectors.toSet());
            if (matching.isEmpty() && !rows.isEmpty()) {
                throw header.refusal("where: no row has " + Words.quote(wanted.getValue()) + " under "
                        + Words.quote(header.cell(column))
                        + (rows.size() < all.size() ? " and meets the conditions before it; " : "; ")
                        + Words.choices(wanted.getValue(), cells));
            }
            rows = rows.stream()
                    .filter(row -> matching.contains(row.cell(column)))
                    .toList();
        }
        return rows;
    }

    /** Advice to append to the refusal of two rows for one time, if a column of labels tells them apart. */
    static Optional<String> advice(TableBody body, Row one, Row other, IntPredicate mayLabel) {
        record Labels(int column, Set<String> cells, boolean words) {}
        return IntStream.range(0, body.header().size())
                .filter(i -> mayLabel.test(i) && !one.cell(i).equals(other.cell(i)))
                .mapToObj(i -> new Labels(i, counts(body.rows(), i).keySet(), !Numerals.isNumber(one.cell(i))))
                .filter(labels -> labels.words()
                        || 2 * labels.cells().size() <= body.rows().size())
                // Prefer a column of names, and the one with the most different names. Among columns of numbers, the
                // one with the fewest different values is likeliest to hold labels.
                .max(Comparator.comparing(Labels::words)
                        .thenComparingInt(labels ->
                                (labels.words() ? 1 : -1) * labels.cells().size()))
                .map(labels -> {
                    String name = Words.shortened(body.header().cell(labels.column()));
                    return "the file has rows for each " + name + " (" + Words.list(labels.cells())
                            + "), so choose one with 'where: {" + name + ": "
                            + Words.shortened(one.cell(labels.column())) + "}'";
                });
    }

    /**
     * A note for a table without dates that seems to hold several series. No repeated time can reveal that, but a
     * column whose labels each have the same number of rows suggests it.
     */
    static Optional<String> hint(TableBody body) {
        for (int i = 0; i < body.header().size(); i++) {
            int column = i;
            String first = body.rows().get(0).cell(column);
            if (first.isEmpty() || TableBody.isFigure(first)) {
                continue;
            }
            Map<String, Long> counts = counts(body.rows(), column);
            if (counts.size() > 1
                    && counts.size() < body.rows().size()
                    && Set.copyOf(counts.values()).size() == 1) {
                String name = Words.shortened(body.header().cell(column));
                return Optional.of("The rows of " + body.table().source() + " for each " + name + " ("
                        + Words.list(counts.keySet()) + ") were read as one series; 'where: {" + name + ": "
                        + Words.shortened(first) + "}' chooses one.");
            }
        }
        return Optional.empty();
    }

    /** How many rows have each text in a column, in the order of first appearance. */
    private static Map<String, Long> counts(List<Row> rows, int column) {
        return rows.stream()
                .collect(Collectors.groupingBy(row -> row.cell(column), LinkedHashMap::new, Collectors.counting()));
    }

    private static boolean isAlike(String cell, String wanted) {
        return TableBody.plain(cell).equals(TableBody.plain(wanted))
                || Numerals.decimal(cell) == Numerals.decimal(wanted);
    }

    private static int column(Row header, String name) {
        List<String> names = header.cells();
        int column = names.contains(name)
                ? names.indexOf(name)
                : names.stream().map(TableBody::plain).toList().indexOf(TableBody.plain(name));
        if (column < 0) {
            throw header.refusal("where: there is no column " + Words.quote(name) + "; " + Words.choices(name, names));
        }
        return column;
    }
}
