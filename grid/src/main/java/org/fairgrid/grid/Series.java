package org.fairgrid.grid;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** An immutable value for each period. Periods count from 0 in code and from 1 wherever a user reads them. */
public final class Series {
    private final double[] values;

    private Series(double[] values) {
        this.values = values;
    }

    public static Series of(double... values) {
        return new Series(values.clone());
    }

    public static Series constant(int periods, double value) {
        return generate(periods, t -> value);
    }

    public static Series generate(int periods, IntToDoubleFunction valueAt) {
        double[] values = new double[periods];
        for (int t = 0; t < periods; t++) {
            values[t] = valueAt.applyAsDouble(t);
        }
        return new Series(values);
    }

    /** The sum of the parts in each period, added in list order. */
    public static Series total(int periods, List<Series> parts) {
        double[] values = new double[periods];
        for (Series part : parts) {
            for (int t = 0; t < periods; t++) {
                values[t] += part.values[t];
            }
        }
        return new Series(values);
    }

    public int size() {
        return values.length;
    }

    public double get(int period) {
        return values[period];
    }

    public double sum() {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }

    public double min() {
        return Arrays.stream(values).min().orElseThrow();
    }

    public double max() {
        return Arrays.stream(values).max().orElseThrow();
    }

    public Series times(double factor) {
        return generate(values.length, t -> factor * values[t]);
    }

    public Series plus(Series other) {
        return generate(values.length, t -> values[t] + other.values[t]);
    }

    public Series minus(Series other) {
        return generate(values.length, t -> values[t] - other.values[t]);
    }

    /** Each value that is above 0, and 0 in the other periods. Of a net load, this is the import. */
    public Series positivePart() {
        return generate(values.length, t -> Math.max(0, values[t]));
    }

    /** The size of each value that is below 0, and 0 in the other periods. Of a net load, this is the export. */
    public Series negativePart() {
        return generate(values.length, t -> Math.max(0, -values[t]));
    }

    /** The absolute value in each period. */
    public Series magnitudes() {
        return generate(values.length, t -> Math.abs(values[t]));
    }

    /** The product in each period. */
    public Series times(Series other) {
        return generate(values.length, t -> values[t] * other.values[t]);
    }

    /** The sum over the periods of the two values' product. */
    public double dot(Series other) {
        double sum = 0;
        for (int t = 0; t < values.length; t++) {
            sum += values[t] * other.values[t];
        }
        return sum;
    }

    public double[] toArray() {
        return values.clone();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Series series && Arrays.equals(values, series.values);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(values);
    }

    @Override
    public String toString() {
        return Arrays.toString(values);
    }
}
