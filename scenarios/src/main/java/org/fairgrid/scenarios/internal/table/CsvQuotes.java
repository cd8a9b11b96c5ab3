package org.fairgrid.scenarios.internal.table;

import org.fairgrid.scenarios.internal.text.Limits;
import org.fairgrid.scenarios.internal.text.TextFile;

/**
 * Makes a file safe for the CSV parser, which gives up at a stray quote and holds a whole row in memory. A comment, or a
 * line whose quotes are not those of CSV, becomes one quoted cell. So a title or an odd row spoils only itself.
 */
final class CsvQuotes {
    private final TextFile file;
    private final String text;
    private final char delimiter;
    private int line = 1;

    private CsvQuotes(TextFile file, char delimiter) {
        this.file = file;
        this.text = file.text();
        this.delimiter = delimiter;
    }

    /** Tells the table which lines were broken, and which blank ones were written as records. */
    static String mended(TextFile file, CsvTable table) {
        return new CsvQuotes(file, table.delimiter()).mend(table);
    }

    private String mend(CsvTable table) {
        StringBuilder mended = new StringBuilder();
        int copied = 0;
        int broken = 0;
        for (int start = 0; start < text.length(); line++) {
            boolean comment = text.startsWith(CsvReader.COMMENT, start);
            int end = comment ? -1 : endOfRecord(start);
            if (end < 0) {
                end = text.indexOf('\n', start);
                end = end < 0 ? text.length() : end;
                checkSize(end - start, false);
                if (!comment) {
                    table.markBroken(line);
                    if (++broken > Limits.PROBLEMS) {
                        throw file.line(line).refusal(CsvTable.BAD_QUOTES);
                    }
                }
                mended.append(text, copied, start)
                        .append('"')
                        .append(text.substring(start, end).replace("\"", "\"\""))
                        .append('"');
                copied = end;
            } else if (isEmptyRecord(start, end)) {
                table.markEmptyRecord(line);
            }
            for (int i = start; i < end; i++) {
                line += text.charAt(i) == '\n' ? 1 : 0;
            }
            start = end + 1;
        }
        return copied == 0 ? text : mended.append(text, copied, text.length()).toString();
    }

    /** -1 if a quoted cell is never closed, or has more text after it. */
    private int endOfRecord(int start) {
        boolean quoted = false;
        boolean closed = false;
        boolean cellBegun = false;
        for (int i = start; i < text.length(); i++) {
            checkSize(i - start, quoted);
            char c = text.charAt(i);
            if (quoted) {
                quoted = c != '"';
                closed = !quoted;
            } else if (c == '\n') {
                return i;
            } else if (c == delimiter) {
                closed = false;
                cellBegun = false;
            } else if (c == '"' && (!cellBegun || (closed && text.charAt(i - 1) == '"'))) {
                quoted = true;
                cellBegun = true;
            } else if (!Character.isWhitespace(c)) {
                if (closed) {
                    return -1;
                }
                cellBegun = true;
            }
        }
        return quoted ? -1 : text.length();
    }

    private boolean isEmptyRecord(int start, int end) {
        for (int i = start; i < end; i++) {
            if (text.charAt(i) != '"' && text.charAt(i) != delimiter) {
                return false;
            }
        }
        return end > start;
    }

    private void checkSize(int length, boolean quoted) {
        if (length > Limits.TABLE_ROW_LENGTH) {
            throw file.line(line)
                    .refusal("a row may have at most " + Limits.TABLE_ROW_LENGTH + " characters"
                            + (quoted ? "; is a quote in it not closed?" : ""));
        }
    }
}
