package org.fairgrid.analysis.internal.study.builtin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairgrid.analysis.Csv;
import org.fairgrid.analysis.internal.chart.Figure;
import org.fairgrid.analysis.internal.format.Format;
import org.fairgrid.analysis.internal.output.OutputFolder;
import org.fairgrid.analysis.internal.page.Page;
import org.fairgrid.analysis.internal.study.StudyResults;

/** A table of a built-in study: rounded on the page, and in full precision in a CSV file. */
final class ResultTable {
    /**
     * A column without a key appears only on the page, as wall-clock times do. One without a heading appears only in
     * the CSV file.
     */
    private record Column(String key, String heading, int decimals) {}

    private final String title;
    private final List<Column> columns = new ArrayList<>();
    private final List<List<?>> rows = new ArrayList<>();

    ResultTable(String title) {
        this.title = title;
    }

    ResultTable text(String key, String heading) {
        return number(key, heading, 0);
    }

    ResultTable number(String key, String heading, int decimals) {
        columns.add(new Column(key, heading, decimals));
        return this;
    }

    /** A column for each of the study's measures. */
    ResultTable measures(StudyResults results, List<String> keys) {
        for (String key : keys) {
            double largest = results.rows().stream()
                    .mapToDouble(row -> Math.abs(row.value(key)))
                    .filter(Double::isFinite)
                    .reduce(1, Math::max);
            boolean whole = key.equals("rounds") && results.file().draws().size() == 1;
            number(key, results.measure(key).label(), whole ? 0 : Format.decimalsFor(largest));
        }
        return this;
    }

    /** Adds a row of texts and doubles, one for each column. A list counts as its items. */
    void row(Object... cells) {
        List<?> row = Arrays.stream(cells)
                .<Object>flatMap(cell -> cell instanceof List<?> items ? items.stream() : Stream.of(cell))
                .toList();
        if (row.size() != columns.size()) {
            throw new IllegalArgumentException(row + " does not fit the columns of " + title);
        }
        rows.add(row);
    }

    Page.Table onPage() {
        List<Integer> shown = IntStream.range(0, columns.size())
                .filter(i -> !columns.get(i).heading().isEmpty())
                .boxed()
                .toList();
        return new Page.Table(
                title,
                Figure.Size.WIDE,
                shown.stream().map(i -> columns.get(i).heading()).toList(),
                rows.stream()
                        .map(row -> shown.stream()
                                .map(i -> row.get(i) instanceof Double number
                                        ? Format.fixed(number, columns.get(i).decimals())
                                        : row.get(i).toString())
                                .toList())
                        .toList());
    }

    OutputFolder.Content csv() {
        return out -> {
            Csv csv = new Csv(out);
            csv.row(kept(columns.stream().map(Column::key).toList()));
            for (List<?> row : rows) {
                csv.row(kept(row));
            }
        };
    }

    private Object[] kept(List<?> row) {
        return IntStream.range(0, row.size())
                .filter(i -> !columns.get(i).key().isEmpty())
                .mapToObj(row::get)
                .toArray();
    }
}
