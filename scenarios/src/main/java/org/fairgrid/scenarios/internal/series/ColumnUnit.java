package org.fairgrid.scenarios.internal.series;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairgrid.scenarios.internal.text.Words;

/**
 * The unit that a file gives for a column.
 *
 * @param factor turns it into MW, MWh or money per MWh
 * @param energy whether it is the energy of a row
 */
record ColumnUnit(String name, double factor, boolean energy) {
    /**
     * Matches a unit of power or energy, but not a rating, as in PV 5 kW, nor part of a ratio, as in W/m2. A bare W
     * needs a bracket or "in" before it.
     */
    private static final Pattern AMOUNT =
            Pattern.compile("(?<![/\\d]|[/\\d] |(?i:per) )(?:(?<!\\p{L})|(?<=\\p{Ll})(?=[KMG]))"
                    + "((?i:[kMGT]Wh?|Wh)|(?<=[\\[(]|in )W)(/h)?(?![\\p{L}\\d]| ?/ ?[^\\d ]| (?i:per) [mk])");

    private static final Pattern PRICE = Pattern.compile(
            "(?:(?<!\\p{L})((?:euro?|usd?)?(?:cts?|cents?)|c ?(?:\\p{Sc}|eur)|usc|c|¢|p|(?-i:GBp)|pence|rp|øre|öre)\\.?"
                    + "|\\p{L}{3}|\\p{Sc})?(?: ?/ ?| per )([kMG])Wh(?!\\p{L})",
            Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);

    private static final Pattern SPELT_OUT =
            Pattern.compile("(kilo|mega|giga)watts?([ -]?(?:hours?|stunden?))?", Pattern.CASE_INSENSITIVE);
    private static final Pattern COLUMN_OF_UNITS = Pattern.compile("(?:value[ -])?units?|uom|einheit");

    /**
     * The column's unit of power or energy. If a header has several, the last is the unit and the others belong to the
     * name.
     */
    static Optional<ColumnUnit> ofAmount(TableColumn column) {
        return find(AMOUNT, column).map(found -> {
            String name = found.group(1).toLowerCase(Locale.ROOT);
            return new ColumnUnit(found.group(), size(name.charAt(0)), name.endsWith("h") && found.group(2) == null);
        });
    }

    static Optional<ColumnUnit> ofPrice(TableColumn column) {
        return find(PRICE, column).map(found -> {
            double perMwh =
                    Words.rounded(1 / size(Character.toLowerCase(found.group(2).charAt(0))), 1);
            return new ColumnUnit(found.group().strip(), found.group(1) == null ? perMwh : perMwh / 100, false);
        });
    }

    private static Optional<MatchResult> find(Pattern unit, TableColumn column) {
        TableBody body = column.body();
        String label = column.label();
        String name = body.header().cell(column.index());
        return Stream.of(
                        // Look in the row of units first. The brackets let a bare W match there.
                        "("
                                + (label.startsWith(name)
                                        ? label.substring(name.length()).strip()
                                        : label) + ")",
                        name.replace("_per_", " per "),
                        body.remarks().about(name),
                        "(" + inColumnOfUnits(body) + ")")
                .map(ColumnUnit::withSymbols)
                .flatMap(words -> unit.matcher(words).results().reduce((first, second) -> second).stream())
                .findFirst();
    }

    /** A long table may give the unit in each row. Empty unless the rows agree. */
    private static String inColumnOfUnits(TableBody body) {
        List<String> units = IntStream.range(0, body.header().size())
                .filter(i -> COLUMN_OF_UNITS
                        .matcher(TableBody.plain(body.header().cell(i)))
                        .matches())
                .boxed()
                .flatMap(i -> body.rows().stream().map(row -> row.cell(i)))
                .filter(cell -> !cell.isEmpty())
                .distinct()
                .limit(2)
                .toList();
        return units.size() == 1 ? units.get(0) : "";
    }

    private static String withSymbols(String words) {
        return SPELT_OUT.matcher(words).replaceAll(found -> {
            String prefix = found.group(1).substring(0, 1).toUpperCase(Locale.ROOT);
            return prefix.replace('K', 'k') + (found.group(2) == null ? "W" : "Wh");
        });
    }

    private static double size(char prefix) {
        return switch (prefix) {
            case 'k' -> 1e-3;
            case 'm' -> 1;
            case 'g' -> 1e3;
            case 't' -> 1e6;
            default -> 1e-6;
        };
    }
}
