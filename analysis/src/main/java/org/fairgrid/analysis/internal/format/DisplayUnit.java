package org.fairgrid.analysis.internal.format;

import org.fairgrid.analysis.Text;
import org.fairgrid.grid.Series;

/**
 * The unit in which amounts of a given size read best.
 *
 * @param factor takes MW, MWh, MVA or tonnes to this unit
 */
public record DisplayUnit(String symbol, double factor) {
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
        return Text.number(Math.abs(scaled) < 1e-4 ? 0 : scaled) + " " + symbol;
    }

    public String label(String quantity) {
        return quantity + " (" + symbol + ")";
    }
}
