package org.fairgrid.scenarios.internal.series;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.fairgrid.scenarios.internal.text.Words;
import org.fairgrid.scenarios.internal.time.Dates;

/**
 * How a column's numbers become a series' values. Format 2 follows the unit that the file gives, and format 1 only
 * mentions it. A series' {@code scale} replaces the unit's prefix, and its {@code values} the choice of energy or power.
 */
public record UnitConversion(double scale, boolean energy) {
    private static final Pattern PRICE = Pattern.compile(".*(?:[tT]ariff|[pP]rice)");

    /** The series' own keys {@code scale} and {@code values}. */
    public record Given(Optional<Double> scale, Optional<Boolean> energy) {}

    /** Whether the series at this path is in MW, which its key's name shows. */
    public static boolean isPower(String path) {
        return path.endsWith("Mw") || path.contains(".demandsMw.");
    }

    public static UnitConversion of(
            TableColumn column,
            String path,
            Given given,
            int format,
            List<Integer> rowSeconds,
            Consumer<String> notes) {
        Optional<ColumnUnit> stated = isPower(path)
                ? ColumnUnit.ofAmount(column)
                : PRICE.matcher(path).matches() ? ColumnUnit.ofPrice(column) : Optional.empty();
        boolean follows = format >= 2;
        UnitConversion conversion = new UnitConversion(
                given.scale().orElse(follows ? stated.map(ColumnUnit::factor).orElse(1.0) : 1),
                given.energy().orElse(follows && stated.map(ColumnUnit::energy).orElse(false)));
        stated.ifPresent(unit -> {
            String subject = "The column " + Words.quote(column.label()) + " of " + column.source();
            prefixNote(unit, given, follows, isPower(path) ? "MW" : "per MWh")
                    .ifPresent(note -> notes.accept(subject + note));
            if (unit.energy() && given.energy().isEmpty()) {
                rowSeconds.stream()
                        .filter(seconds -> seconds != Dates.HOUR)
                        .forEach(seconds -> notes.accept(subject + energyNote(unit, seconds, follows)));
            }
        });
        return conversion;
    }

    private static Optional<String> prefixNote(ColumnUnit unit, Given given, boolean follows, String wanted) {
        String factor = Words.number(unit.factor());
        if (unit.factor() == 1 || given.scale().equals(Optional.of(unit.factor()))) {
            return Optional.empty();
        }
        if (given.scale().isPresent()) {
            return Optional.of(" is in " + unit.name() + "; the series' scale was applied in place of that unit's "
                            + factor + ".")
                    .filter(note -> follows);
        }
        return Optional.of(
                follows
                        ? " is in " + unit.name() + ", so it was multiplied by " + factor
                                + "; the series' scale says otherwise."
                        : " seems to be in " + unit.name() + " but was read as " + wanted + "; give the series 'scale: "
                                + factor + "'.");
    }

    private static String energyNote(ColumnUnit unit, int rowSeconds, boolean follows) {
        String factor = Words.number(Words.rounded((double) Dates.HOUR / rowSeconds, 4));
        String energy = " is in " + unit.name() + " for rows of " + Words.duration(rowSeconds);
        return follows
                ? energy + ", so it was multiplied by " + factor + " to give a power; 'values: power' says otherwise."
                : energy + ", but was read as a power. As an energy it gives " + factor
                        + " times as much: write 'values: energy', or 'values: power' if the scale allows for that.";
    }
}
