package org.fairgrid.scenarios.internal.series;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fairgrid.scenarios.internal.table.CsvTable;
import org.fairgrid.scenarios.internal.table.CsvTable.Row;
import org.fairgrid.scenarios.internal.text.Numerals;
import org.fairgrid.scenarios.internal.text.Words;
import org.fairgrid.scenarios.internal.time.Dates;

/** The rows of figures below a header, without the units, totals and remarks that people put around them. */
public final class TableBody {
    private static final int SAMPLED_ROWS = 20;
    private static final Pattern BLANKS = Pattern.compile("[\\s_]+");
    private static final Pattern UNIT = Pattern.compile(
            "(?:in )?[kmg]?(?:wh?|var?h?)|p\\.?u\\.?|%|\\D{1,4} ?/ ?\\D{1,4}|[\\[(].*[])]", Pattern.CASE_INSENSITIVE);
    private static final Pattern MISSING = Pattern.compile("n/?a|nan|null|none|missing|#.+", Pattern.CASE_INSENSITIVE);

    private final CsvTable table;
    private final Row header;
    private final List<String> labels;
    private final List<Row> rows;
    private final TableRemarks remarks;
    private final List<Row> totals;

    TableBody(CsvTable table, Row header, List<String> labels, List<Row> rows, TableRemarks remarks, List<Row> totals) {
        this.totals = totals;
        this.table = table;
        this.header = header;
        this.labels = labels;
        this.rows = rows;
        this.remarks = remarks;
    }

    /** Keeps only the rows that have the cells of a series' {@code where}. */
    static TableBody below(CsvTable table, int headerRow, Map<String, String> where, Consumer<String> notes) {
        Row header = table.rows().get(headerRow);
        List<Row> below = table.rows().subList(headerRow + 1, table.rows().size());
        Optional<Row> units =
                below.size() > 1 && isUnits(below.get(0), below.get(1)) ? Optional.of(below.get(0)) : Optional.empty();
        below = below.subList(units.isPresent() ? 1 : 0, below.size());
        int end = below.size();
        List<Row> upper = below.subList(0, (end + 2) / 3);
        boolean counted = end > 0 && isFigure(below.get(0).cell(0)) && !holdsWords(upper, 0);
        while (end > 1 && isRemark(below.get(end - 1), header, counted)) {
            end--;
        }
        List<Row> legend = below.subList(end, below.size());
        List<Row> rows = new ArrayList<>(RowFilter.of(header, below.subList(0, end), where));
        Set<Row> totals = TotalRows.among(rows, RowFilter.columns(header, where));
        Set<Integer> skipped =
                new TreeSet<>(table.comments().tailMap(header.line(), false).keySet());
        legend.forEach(row -> skipped.add(row.line()));
        rows.removeIf(row -> (totals.contains(row) || repeats(row, header)) && leaveOut(row, skipped));
        if (rows.isEmpty()) {
            throw header.refusal("there are no rows below the header");
        }
        if (!skipped.isEmpty()) {
            notes.accept(table.source() + " has totals, remarks or its header again, which were left out: line"
                    + (skipped.size() > 1 ? "s " : " ") + Words.list(skipped) + ".");
        }
        List<Row> titles = table.rows().subList(0, headerRow);
        return new TableBody(
                table,
                header,
                labels(titles, header, units),
                rows,
                new TableRemarks(table, titles, legend),
                totals.stream().sorted(Comparator.comparingInt(Row::line)).toList());
    }

    CsvTable table() {
        return table;
    }

    Row header() {
        return header;
    }

    /** Each column's header with the unit below it, if there is one. */
    List<String> labels() {
        return labels;
    }

    public List<Row> rows() {
        return rows;
    }

    TableRemarks remarks() {
        return remarks;
    }

    /** Advice to append to a refusal of too few rows. Empty unless a row was left out as a total. */
    String totalsAdvice() {
        return totals.isEmpty()
                ? ""
                : ". Line " + totals.get(0).line() + " was left out as a total; if it is data, change its label";
    }

    /** Normalises a name for comparison: case, Unicode forms, underscores and repeated blanks make no difference. */
    static String plain(String name) {
        Matcher blanks = BLANKS.matcher(Normalizer.normalize(name, Normalizer.Form.NFKC));
        return blanks.replaceAll(" ").strip().toLowerCase(Locale.ROOT);
    }

    private static boolean leaveOut(Row row, Set<Integer> lines) {
        lines.add(row.line());
        return true;
    }

    /** In a header of two rows, a column may have its name in the upper one only. */
    private static List<String> labels(List<Row> titles, Row header, Optional<Row> units) {
        Optional<Row> upper = titles.stream()
                .filter(row -> row.line() == header.line() - 1 && row.size() > 1)
                .findFirst();
        return IntStream.range(0, header.size())
                .mapToObj(i -> {
                    String name = header.cell(i).isEmpty()
                            ? upper.map(row -> row.cell(i)).orElse("")
                            : header.cell(i);
                    String unit = units.map(row -> row.cell(i)).orElse("");
                    return unit.equals(name) ? name : (name + " " + unit).strip();
                })
                .toList();
    }

    /**
     * Whether the row below the header gives units. It must have no figure. That is enough if the first column counts
     * or dates the rows; otherwise one of its cells must look like a unit.
     */
    private static boolean isUnits(Row row, Row next) {
        List<String> cells = row.cells();
        if (cells.stream().anyMatch(cell -> isFigure(cell) || cell.startsWith("="))) {
            return false;
        }
        return (startsWithDigit(next.cell(0))
                        && next.size() > 1
                        && cells.stream().noneMatch(MISSING.asMatchPredicate()))
                || cells.stream()
                        .anyMatch(UNIT.asMatchPredicate()
                                .and(MISSING.asMatchPredicate().negate()));
    }

    /** Whether the text is a number, a date or a time, or starts with a digit like a mistyped one. */
    static boolean isFigure(String text) {
        return startsWithDigit(text)
                || Numerals.isNumber(text)
                || Dates.parse(text, true).isPresent();
    }

    /** Whether at least half of the first rows have a label there, which may begin with a digit, as 1st shift does. */
    static boolean holdsWords(List<Row> rows, int column) {
        List<Row> sample = rows.subList(0, Math.min(rows.size(), SAMPLED_ROWS));
        long words = sample.stream()
                .map(row -> row.cell(column))
                .filter(cell -> cell.codePoints().anyMatch(Character::isLetter))
                .filter(cell -> !Numerals.isNumber(cell)
                        && !TimeColumns.isClock(cell)
                        && Dates.parse(cell, true).isEmpty()
                        && Dates.parse(cell, false).isEmpty())
                .count();
        return 2 * words >= sample.size();
    }

    private static boolean startsWithDigit(String text) {
        return !text.isEmpty() && Character.isDigit(text.charAt(0));
    }

    /**
     * Whether a row at the end of the table is a remark. It is if it has only one cell, of words. If the first column
     * dates or counts the rows, a sentence or a total's label there is enough.
     */
    private static boolean isRemark(Row row, Row header, boolean counted) {
        String text = row.cell(0);
        if (isFigure(text) || text.startsWith("=")) {
            return false;
        }
        boolean sentence = text.contains(" ");
        return (row.size() == 1 && (header.size() > 1 || sentence))
                || (counted && (sentence || TotalRows.isNamedIn(text)));
    }

    private static boolean repeats(Row row, Row header) {
        return row.cell(0).equals(header.cell(0)) && row.cells().equals(header.cells());
    }
}
