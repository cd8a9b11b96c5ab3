package org.fairgrid.analysis.internal.measure;

import org.fairgrid.analysis.internal.format.DisplayUnit;
import org.fairgrid.analysis.internal.format.Format;

/** What a measure counts, which decides how a run's report writes it. */
public enum Quantity {
    /** Money, or any other number without a unit. */
    NUMBER,
    TONNES,
    MWH,
    MW,
    /** From 0 to 1, written as a percentage. */
    SHARE,
    /** From 0 to 1, written with three decimals. */
    INDEX;

    /** The unit in which amounts of this size read best. */
    public DisplayUnit unitFor(double size) {
        return switch (this) {
            case NUMBER, INDEX -> DisplayUnit.NONE;
            case TONNES -> DisplayUnit.mass(size);
            case MWH -> DisplayUnit.energy(size);
            case MW -> DisplayUnit.power(size);
            case SHARE -> DisplayUnit.PERCENT;
        };
    }

    String show(double amount) {
        return switch (this) {
            case NUMBER -> Format.number(amount);
            case TONNES, MWH, MW -> unitFor(amount).show(amount);
            case SHARE -> Format.percent(amount);
            case INDEX -> Format.fixed(amount, 3);
        };
    }
}
