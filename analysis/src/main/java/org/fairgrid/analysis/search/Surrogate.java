package org.fairgrid.analysis.search;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.fairgrid.grid.Series;
import org.jspecify.annotations.Nullable;

/**
 * A cheap model of the objective and the limits, fitted to the trials made so far. Each output is scaled by its range
 * over those trials.
 */
final class Surrogate {
    /**
     * The cost of breaking a limit by its whole range. It is high enough that no gain in the objective makes up for it.
     */
    private static final double PENALTY = 100;

    /** The objective, then each excess. */
    private final Interpolant outputs;
    /** 1 where a trial failed and −1 where none did; null if none has. */
    private final @Nullable Interpolant failures;

    /** At least one of the samples must not have failed. */
    Surrogate(List<Sample> samples) {
        List<Sample> valid = samples.stream().filter(sample -> !sample.failed()).toList();
        double[][] rows = valid.stream()
                .map(sample -> DoubleStream.concat(
                                DoubleStream.of(sample.objective()),
                                Arrays.stream(sample.excess().toArray()))
                        .toArray())
                .toArray(double[][]::new);
        for (int k = 0; k < rows[0].length; k++) {
            int column = k;
            Series values = Series.generate(rows.length, i -> rows[i][column]);
            double spread = values.max() - values.min();
            for (double[] row : rows) {
                row[k] = spread > 0 ? (row[k] - (k == 0 ? values.min() : 0)) / spread : Math.signum(row[k]);
            }
        }
        outputs = new Interpolant(points(valid), rows);
        failures = valid.size() == samples.size()
                ? null
                : new Interpolant(
                        points(samples),
                        samples.stream()
                                .map(sample -> new double[] {sample.failed() ? 1 : -1})
                                .toArray(double[][]::new));
    }

    private static double[][] points(List<Sample> samples) {
        return samples.stream().map(sample -> sample.point().toArray()).toArray(double[][]::new);
    }

    /** The objective, plus penalties where a failure is likely or a limit is not kept by the margin. */
    double merit(double[] point, double margin) {
        double[] values = outputs.at(point);
        double beyond = failures == null ? 0 : Math.max(0, failures.at(point)[0]);
        for (int k = 1; k < values.length; k++) {
            beyond += Math.max(0, values[k] + margin);
        }
        return values[0] + PENALTY * beyond;
    }
}
