package org.fairgrid.analysis;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.io.Writer;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.QuoteMode;
import org.jspecify.annotations.Nullable;

/** Writes a table: numbers to full precision, an empty cell where there is none, and names that stay text. */
public final class Csv {
    private static final CSVFormat FORMAT =
            CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();

    /**
     * Used for names with a semicolon. A spreadsheet that splits at both commas and semicolons keeps a quoted name in
     * one cell.
     */
    private static final CSVFormat QUOTED =
            FORMAT.builder().setQuoteMode(QuoteMode.ALL).get();

    /**
     * Matches each place where a spreadsheet would begin a formula, so that an apostrophe can be put there. In many
     * locales a spreadsheet splits a line at semicolons only. Quotes around a name do not stop that, since they then
     * stand in the middle of a cell. A name that already has an apostrophe gets one more, so that two different names
     * never become the same.
     */
    private static final Pattern FORMULA = Pattern.compile("(?<=^|;)(?=['\"\\p{javaWhitespace}]*+[=+@-])");

    private final Writer out;
    private final StringBuilder line = new StringBuilder();

    public Csv(Writer out) {
        this.out = out;
    }

    public void row(@Nullable Object... cells) throws IOException {
        line.setLength(0);
        for (int i = 0; i < cells.length; i++) {
            Object cell = cells[i];
            line.append(i == 0 ? "" : ",");
            if (cell instanceof String text) {
                (text.contains(";") ? QUOTED : FORMAT).print(inert(text), line, true);
            } else if (cell instanceof Double number) {
                line.append(Double.isFinite(number) ? NumberOutput.toString(number + 0.0, true) : "");
            } else if (cell != null) {
                line.append(cell);
            }
        }
        out.append(line.append('\n'));
    }

    private static String inert(String text) {
        return FORMULA.matcher(Text.printable(text)).replaceAll("'");
    }
}
