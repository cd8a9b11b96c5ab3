package org.fairgrid.scenarios.internal.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.fairgrid.scenarios.internal.text.Numerals;
import org.fairgrid.scenarios.internal.text.TextFile;

/** Reads a CSV file, whichever mark separates its cells. */
public final class CsvReader {
    static final String COMMENT = "# ";

    private static final Pattern SPACES = Pattern.compile(" +");
    private static final int SAMPLED_LINES = 100;
    private static final Pattern DECLARED = Pattern.compile("\"?sep=([,;\t|])\"?\n");
    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");

    /** ENTSO-E names its areas as in BZN|DE-LU. */
    private static final Pattern BAR_IN_NAME = Pattern.compile("(?<=\\p{Lu})\\|(?=\\p{Lu})");

    private CsvReader() {}

    public static CsvTable parse(TextFile file) {
        Matcher declared = DECLARED.matcher(file.text());
        boolean hasDeclaration = declared.lookingAt();
        char delimiter = hasDeclaration ? declared.group(1).charAt(0) : delimiter(file.text());
        CsvTable table = new CsvTable(file.source(), delimiter, file.text().length(), List.of());
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreSurroundingSpaces(true)
                .setIgnoreEmptyLines(false)
                .get();
        int line = 0;
        try (CSVParser parser = CSVParser.parse(CsvQuotes.mended(file, table), format)) {
            for (CSVRecord record : parser) {
                line = (int) parser.getCurrentLineNumber();
                List<String> cells = cells(List.of(record.values()), delimiter);
                if (record.get(0).startsWith(COMMENT)) {
                    table.addComment(line, String.join(String.valueOf(delimiter), record.values()));
                } else if (!(hasDeclaration && line == 1)) {
                    if (table.rows().isEmpty()) {
                        addHeaderFromComments(table, cells);
                    }
                    table.add(line, cells);
                }
            }
        } catch (IOException | UncheckedIOException e) {
            throw file.line(line + 1).refusal(CsvTable.BAD_QUOTES);
        }
        return table;
    }

    /** Any number of spaces make one separator. */
    private static List<String> cells(List<String> values, char delimiter) {
        return delimiter == ' '
                ? values.stream().filter(value -> !value.isEmpty()).toList()
                : values;
    }

    /**
     * NumPy writes the header as a comment. If the first row holds numbers, each comment above it with as many cells
     * becomes a row.
     */
    private static void addHeaderFromComments(CsvTable table, List<String> firstRow) {
        if (firstRow.stream().noneMatch(Numerals::isNumber)) {
            return;
        }
        String separator = Pattern.quote(String.valueOf(table.delimiter()));
        table.comments().forEach((line, comment) -> {
            List<String> names = cells(
                    List.of(comment.substring(COMMENT.length())
                            .replace("\"", "")
                            .split(separator, -1)),
                    table.delimiter());
            if (names.size() == firstRow.size() && names.stream().noneMatch(name -> Numerals.isNumber(name.strip()))) {
                table.add(line, names);
            }
        });
    }

    /**
     * Guesses the delimiter. Commas are tried last, since they also stand inside numbers where another mark separates
     * the cells.
     */
    private static char delimiter(String text) {
        List<String> lines = text.lines()
                .filter(line -> !line.isBlank() && !line.startsWith(COMMENT))
                .limit(SAMPLED_LINES)
                .map(line -> QUOTED.matcher(line.strip()).replaceAll(""))
                .map(line -> line.contains(",") ? BAR_IN_NAME.matcher(line).replaceAll("") : line)
                .toList();
        for (char mark : new char[] {';', '\t', '|'}) {
            long marked = lines.stream().filter(line -> line.indexOf(mark) >= 0).count();
            long commasOnly = lines.stream()
                    .filter(line -> line.indexOf(mark) < 0 && line.indexOf(',') >= 0)
                    .count();
            // PVGIS has tabs in its titles, which outnumber a short table.
            boolean onlyInTitles = commasOnly > 2
                    && lines.stream()
                            .dropWhile(line -> !Character.isDigit(line.isEmpty() ? ' ' : line.charAt(0)))
                            .noneMatch(line -> line.indexOf(mark) >= 0)
                    && lines.stream().filter(line -> line.matches("\\d.*,.*")).count() > 1;
            if (!onlyInTitles && (2 * marked > lines.size() || (marked > 1 && marked > commasOnly))) {
                return mark;
            }
        }
        // Spaces, which are NumPy's default, count only between bare numbers below a header in a comment.
        return text.startsWith(COMMENT) && !lines.isEmpty() && lines.stream().allMatch(CsvReader::isSpacedNumbers)
                ? ' '
                : ',';
    }

    private static boolean isSpacedNumbers(String line) {
        return !Numerals.isNumber(line)
                && SPACES.splitAsStream(line).noneMatch(cell -> Double.isNaN(Numerals.decimal(cell)));
    }
}
