package org.fairgrid.scenarios.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.fairgrid.scenarios.InvalidInputException;
import org.fairgrid.scenarios.internal.text.Limits;
import org.fairgrid.scenarios.internal.text.Numerals;
import org.fairgrid.scenarios.internal.text.Place;
import org.fairgrid.scenarios.internal.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a delimited file or a worksheet that are not blank, with their cells trimmed. All cells share one text,
 * since a string for each would take ten times the file's size.
 */
public final class CsvTable {
    /** The delimiter of a worksheet. */
    public static final char NONE = 0;

    static final String BAD_QUOTES = "not valid CSV: a quoted cell must end with a quote, followed by a separator";

    private static final int SAMPLED_ROWS = 200;
    private static final int KEPT_COMMENTS = 200;

    private final String source;
    private final char delimiter;
    private final List<String> sheets;
    private final StringBuilder text;
    private final List<Row> rows = new ArrayList<>();
    private final NavigableMap<Integer, String> comments = new TreeMap<>();
    private final BitSet blankLines = new BitSet();
    private final BitSet emptyRecords = new BitSet();
    private final BitSet brokenLines = new BitSet();
    private boolean from1904;
    private int[] bounds = new int[1024];
    private int cells;
    private @Nullable Set<Numerals> numerals;

    public final class Row {
        private final int line;
        private final int first;
        private final int size;

        private Row(int line, int first, int size) {
            this.line = line;
            this.first = first;
            this.size = size;
        }

        public int line() {
            return line;
        }

        public int size() {
            return size;
        }

        public String cell(int column) {
            return column >= 0 && column < size
                    ? text.substring(bounds[first + column], bounds[first + column + 1])
                    : "";
        }

        public List<String> cells() {
            return IntStream.range(0, size).mapToObj(this::cell).toList();
        }

        /** Whether its quotes are not those of CSV, so that its whole text stands in one cell. */
        public boolean isBroken() {
            return brokenLines.get(line);
        }

        public InvalidInputException refusal(String message) {
            return new Place(source, line).refusal(isBroken() ? BAD_QUOTES : message);
        }

        /** How a message names what a cell holds. */
        public String shown(int column) {
            String cell = cell(column);
            if (cell.startsWith("=")) {
                return "a formula that was never calculated, " + Words.quote(cell)
                        + "; open the file in a spreadsheet, recalculate it and save it";
            }
            return cell.isEmpty() ? "nothing" : Words.quote(cell);
        }
    }

    /** Allocates the expected length at once, since growing the text would need three times the memory. */
    CsvTable(String source, char delimiter, int expectedLength, List<String> sheets) {
        this.sheets = sheets;
        text = new StringBuilder(expectedLength);
        this.source = source;
        this.delimiter = delimiter;
    }

    public void add(int line, List<String> values) {
        int first = cells;
        int used = 0;
        require(values.size() <= Limits.TABLE_COLUMNS, line, Limits.TABLE_COLUMNS + " columns");
        require(cells + values.size() <= Limits.TABLE_CELLS, line, Limits.TABLE_CELLS + " cells");
        if (cells + values.size() >= bounds.length) {
            bounds = Arrays.copyOf(bounds, (cells + values.size()) * 3 / 2 + 1);
        }
        for (int i = 0; i < values.size(); i++) {
            String cell = Words.withPlainBlanks(values.get(i)).strip();
            require(
                    text.length() + cell.length() <= Limits.FILE_MEBIBYTES << 20,
                    line,
                    Limits.FILE_MEBIBYTES + " MiB of text");
            bounds[first + i + 1] = text.append(cell).length();
            used = cell.isEmpty() ? used : i + 1;
        }
        if (used > 0) {
            require(rows.size() < Limits.TABLE_ROWS, line, Limits.TABLE_ROWS + " rows");
            rows.add(new Row(line, first, used));
            cells += used;
        } else {
            blankLines.set(line);
        }
    }

    /** An empty table for the same file's values in another arrangement. */
    public CsvTable rearranged() {
        CsvTable table = new CsvTable(source, NONE, 0, sheets);
        table.from1904 = from1904;
        return table;
    }

    void addComment(int line, String comment) {
        if (comments.size() < KEPT_COMMENTS) {
            comments.put(line, comment);
        }
    }

    /** The comments, by line number. */
    public NavigableMap<Integer, String> comments() {
        return comments;
    }

    void markBroken(int line) {
        brokenLines.set(line);
    }

    /** Marks a line that holds only quotes or separators. */
    void markEmptyRecord(int line) {
        emptyRecords.set(line);
    }

    public boolean isEmptyRecord(int line) {
        return emptyRecords.get(line);
    }

    /** The blank lines between two others, as rows without cells. */
    public List<Row> blanksBetween(int above, int below) {
        return blankLines.get(above, below).stream()
                .limit(Limits.TABLE_ROWS)
                .mapToObj(offset -> new Row(above + offset, 0, 0))
                .toList();
    }

    void countDaysFrom1904() {
        from1904 = true;
    }

    public boolean countsDaysFrom1904() {
        return from1904;
    }

    private void require(boolean within, int line, String limit) {
        if (!within) {
            throw new Place(source, line).refusal("a table may have at most " + limit);
        }
    }

    public String source() {
        return source;
    }

    /** The visible sheets of its workbook; none for a delimited file. */
    public List<String> sheets() {
        return sheets;
    }

    public char delimiter() {
        return delimiter;
    }

    public List<Row> rows() {
        return rows;
    }

    /** The styles of number that the first rows show. */
    public synchronized Set<Numerals> numerals() {
        if (numerals == null) {
            Set<Numerals> shown = EnumSet.noneOf(Numerals.class);
            rows.stream()
                    .limit(SAMPLED_ROWS)
                    .flatMap(row -> row.cells().stream())
                    .forEach(cell -> Numerals.shownBy(cell).ifPresent(shown::add));
            numerals = shown;
        }
        return numerals;
    }
}
