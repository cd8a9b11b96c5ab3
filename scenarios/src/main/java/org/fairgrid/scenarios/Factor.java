package org.fairgrid.scenarios;

import java.util.List;
import org.fairgrid.scenarios.internal.text.Numerals;

/**
 * An axis of a study's grid.
 *
 * @param name a scenario path, or {@code arm}
 * @param levels the values as they were written, or the names of the arms
 */
public record Factor(String name, List<String> levels) {
    public Factor {
        levels = List.copyOf(levels);
    }

    /** Reads the label of a level, or a sampled value, as a number; NaN unless it is a plain one. */
    public static double number(String label) {
        // A schedule such as 0011 is no number.
        return label.matches("0\\d+") ? Double.NaN : Numerals.decimal(label);
    }

    public boolean isNumeric() {
        return levels.stream().noneMatch(level -> Double.isNaN(number(level)));
    }
}
