package org.fairgrid.scenarios.internal.starter;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.fairgrid.grid.Generator;
import org.fairgrid.grid.Snapshot.Cost;
import org.fairgrid.grid.Snapshot.Line;
import org.fairgrid.scenarios.internal.importer.CaseCost;
import org.fairgrid.scenarios.internal.text.Words;

/**
 * Converts a case's cost into the quadratic that a scenario takes. A piecewise linear cost is fitted by least squares
 * to its points between the unit's limits. Up to three points are met exactly, unless the fit would then fall where the
 * cost rises.
 *
 * @param errorPerHour the largest difference from the case's cost between the limits, at or between the points
 * @param worstMw the output at which the difference is largest
 */
record StarterCost(Generator.Cost cost, double errorPerHour, double worstMw) {
    private static final int DIGITS = 10;

    /** A term or an error below this share of the cost is rounding. */
    private static final double NEGLIGIBLE = 1e-9;

    static StarterCost of(CaseCost row, double minMw, double maxMw) {
        Cost curve = row.curve();
        double startup = row.startup() > 0 ? row.startup() : 0;
        Line first = lineAt(curve, minMw);
        if (curve.lines().size() <= 1) {
            return new StarterCost(
                    new Generator.Cost(curve.quadratic(), first.slope(), first.intercept(), startup), 0, minMw);
        }
        double[] mw = DoubleStream.concat(
                        DoubleStream.of(minMw, maxMw),
                        row.pointsMw().stream()
                                .mapToDouble(point -> point)
                                .filter(point -> point > minMw && point < maxMw))
                .sorted()
                .toArray();
        double[] money = Arrays.stream(mw).map(point -> at(curve, point)).toArray();
        double noise = NEGLIGIBLE * Arrays.stream(money).map(Math::abs).max().orElseThrow();
        Line middle = lineAt(curve, (minMw + maxMw) / 2);
        double[] terms = mw.length == 2 ? new double[] {middle.intercept(), middle.slope(), 0} : fitted(mw, money);
        Generator.Cost cost = new Generator.Cost(
                tidy(terms[2], noise / (maxMw * maxMw)), tidy(terms[1], noise / maxMw), tidy(terms[0], noise), startup);
        double worstMw = candidates(cost, mw, money)
                .boxed()
                .max(Comparator.comparingDouble(point -> error(cost, curve, point)))
                .orElseThrow();
        double error = error(cost, curve, worstMw);
        return new StarterCost(cost, error > 10 * noise ? error : 0, worstMw);
    }

    /** The constant, linear and quadratic terms. */
    private static double[] fitted(double[] mw, double[] money) {
        double from = mw[0];
        double span = mw[mw.length - 1] - from;
        double[][] powers = Arrays.stream(mw)
                .map(point -> (point - from) / span)
                .mapToObj(share -> new double[] {1, share, share * share})
                .toArray(double[][]::new);
        double[] terms = new QRDecomposition(MatrixUtils.createRealMatrix(powers))
                .getSolver()
                .solve(MatrixUtils.createRealVector(money))
                .toArray();
        // A cost that fell with output would make the leader burn power in losses.
        double leastSlope = Math.min(0, (money[1] - money[0]) / powers[1][1]);
        if (terms[1] < leastSlope) {
            SimpleRegression rest = new SimpleRegression();
            for (int i = 0; i < mw.length; i++) {
                rest.addData(powers[i][2], money[i] - leastSlope * powers[i][1]);
            }
            terms = new double[] {rest.getIntercept(), leastSlope, rest.getSlope()};
        }
        double a = Math.max(0, terms[2]) / (span * span);
        double slope = terms[1] / span;
        return new double[] {terms[0] - slope * from + a * from * from, slope - 2 * a * from, a};
    }

    private static double tidy(double term, double noise) {
        return Double.isFinite(noise) && Math.abs(term) <= noise ? 0 : Words.rounded(term, DIGITS);
    }

    /** The error is largest at a point, or where the fit is parallel to a segment. */
    private static DoubleStream candidates(Generator.Cost cost, double[] mw, double[] money) {
        DoubleStream.Builder outputs = DoubleStream.builder();
        Arrays.stream(mw).forEach(outputs);
        for (int i = 1; i < mw.length; i++) {
            double parallel = ((money[i] - money[i - 1]) / (mw[i] - mw[i - 1]) - cost.b()) / (2 * cost.a());
            if (parallel > mw[i - 1] && parallel < mw[i]) {
                outputs.add(parallel);
            }
        }
        return outputs.build();
    }

    private static double error(Generator.Cost cost, Cost curve, double mw) {
        return Math.abs((cost.a() * mw + cost.b()) * mw + cost.c() - at(curve, mw));
    }

    static double at(Cost curve, double mw) {
        Line line = lineAt(curve, mw);
        return (curve.quadratic() * mw + line.slope()) * mw + line.intercept();
    }

    /** The mean marginal cost between 0 MW and the given output. */
    static double meanSlope(Cost curve, double mw) {
        return curve.lines().size() > 1 && mw > 0
                ? Words.rounded((at(curve, mw) - at(curve, 0)) / mw, DIGITS)
                : lineAt(curve, 0).slope() + curve.quadratic() * mw;
    }

    private static Line lineAt(Cost curve, double mw) {
        return curve.lines().stream()
                .max(Comparator.comparingDouble(line -> line.slope() * mw + line.intercept()))
                .orElse(new Line(0, 0));
    }

    /** States the errors of the fits, the largest first. */
    static void note(List<StarterUnit> units, Consumer<String> notes) {
        List<String> errors = units.stream()
                .filter(unit -> unit.fit().errorPerHour() > 0)
                .sorted(Comparator.comparingDouble(unit -> -unit.fit().errorPerHour()))
                .map(StarterCost::error)
                .toList();
        if (!errors.isEmpty()) {
            notes.accept(
                    "Each piecewise linear cost became the quadratic nearest to its points between minMw and maxMw."
                            + " The largest error per hour, at or between the points, is for " + Words.list(errors)
                            + ".");
        }
    }

    private static String error(StarterUnit unit) {
        StarterCost fit = unit.fit();
        return unit.name() + " " + Words.number(Words.rounded(fit.errorPerHour(), 4)) + " at "
                + Words.number(Words.rounded(fit.worstMw(), 4)) + " MW (where the case has "
                + Words.number(Words.rounded(at(unit.price().curve(), fit.worstMw()), 4)) + ")";
    }
}
