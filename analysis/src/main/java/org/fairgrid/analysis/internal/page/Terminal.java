package org.fairgrid.analysis.internal.page;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairgrid.analysis.Text;
import org.fairgrid.analysis.internal.page.Page.Verdict;

/** A report's verdict and tables as plain lines. */
public final class Terminal {
    private Terminal() {}

    public static List<String> lines(Verdict verdict, List<Page.Table> tables) {
        List<String> lines = new ArrayList<>(List.of(verdict.headline() + "."));
        lines.addAll(verdict.details());
        for (Page.Table table : tables) {
            List<List<String>> rows = Stream.concat(Stream.of(table.headings()), table.rows().stream())
                    .toList();
            String format = IntStream.range(0, table.headings().size())
                    .mapToObj(k -> (k == 0 ? "  %-" : "  %")
                            + rows.stream().mapToInt(row -> row.get(k).length()).reduce(1, Math::max) + "s")
                    .collect(Collectors.joining());
            lines.add("");
            rows.forEach(row ->
                    lines.add(String.format(Locale.ROOT, format, row.toArray()).stripTrailing()));
        }
        return lines.stream().map(Text::printable).toList();
    }
}
