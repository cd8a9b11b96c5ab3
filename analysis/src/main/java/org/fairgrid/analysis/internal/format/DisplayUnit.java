package org.fairgrid.analysis.internal.format;

import org.fairgrid.grid.Series;

/**
 * The unit in which amounts of a given size read best.
 *
 * @param factor converts MW, MWh, MVA, tonnes or a share to this unit
 */
public record DisplayUnit(String symbol, double factor) {
    public static final DisplayUnit NONE = new DisplayUnit("", 1);
    public static final DisplayUnit PERCENT = new DisplayUnit("%", 100);

    public static DisplayUnit power(double largestMw) {
        return choose(largestMw, "kW", "MW", "GW");
    }

    public static DisplayUnit apparentPower(double largestMva) {
        return choose(largestMva, "kVA", "MVA", "GVA");
    }

    public static DisplayUnit energy(double largestMwh) {
        return choose(largestMwh, "kWh", "MWh", "GWh");
    }

    public static DisplayUnit mass(double largestT) {
        return choose(largestT, "kg", "t", "kt");
    }

    private static DisplayUnit choose(double largest, String small, String usual, String large) {
        if (largest > 0 && largest < 1) {
            return new DisplayUnit(small, 1e3);
        }
        return largest >= 1e4 ? new DisplayUnit(large, 1e-3) : new DisplayUnit(usual, 1);
    }

    public Series of(Series series) {
        return series.times(factor);
    }

    public String show(double amount) {
        double scaled = amount * factor;
        return Format.number(Math.abs(scaled) < 1e-4 ? 0 : scaled) + " " + symbol;
    }

    public String label(String quantity) {
        return symbol.isEmpty() ? quantity : quantity + " (" + symbol + ")";
    }
}
