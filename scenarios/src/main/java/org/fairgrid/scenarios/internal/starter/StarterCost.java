package org.fairgrid.scenarios.internal.starter;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.fairgrid.grid.Generator;
import org.fairgrid.grid.Snapshot.Cost;
import org.fairgrid.grid.Snapshot.Line;
import org.fairgrid.scenarios.internal.importer.CaseCost;
import org.fairgrid.scenarios.internal.text.Words;

/** Converts a case's cost into a scenario's, which is the same at every output from 0 MW up. */
final class StarterCost {
    /** Enough to give back the case's own figures from the lines that were made of them. */
    private static final int DIGITS = 12;

    /** Below this share of the terms that it is the sum of, a cost is a rounded 0. */
    private static final double NEGLIGIBLE = 1e-12;

    private StarterCost() {}

    static Generator.Cost of(CaseCost row) {
        double startup = row.startup() > 0 ? row.startup() : 0;
        double shutdown = row.shutdown() > 0 ? row.shutdown() : 0;
        if (!row.pointsMw().isEmpty()) {
            return new Generator.Cost(0, 0, 0, startup, points(row), List.of(), shutdown);
        }
        Line line = lineAt(row.curve(), 0);
        return new Generator.Cost(
                row.curve().quadratic(), line.slope(), line.intercept(), startup, List.of(), List.of(), shutdown);
    }

    /** A unit cannot consume, so one point at 0 MW stands for all below it. */
    private static List<Generator.CostPoint> points(CaseCost row) {
        List<Double> outputsMw = new ArrayList<>(
                row.pointsMw().stream().map(mw -> Math.max(0, mw)).distinct().toList());
        if (outputsMw.size() == 1) {
            outputsMw.add(1.0);
        }
        return outputsMw.stream()
                .map(mw -> {
                    double cost = at(row.curve(), mw);
                    double noise = NEGLIGIBLE * Math.abs(lineAt(row.curve(), mw).intercept());
                    return new Generator.CostPoint(mw, Math.abs(cost) <= noise ? 0 : Words.rounded(cost, DIGITS));
                })
                .toList();
    }

    static double at(Cost curve, double mw) {
        Line line = lineAt(curve, mw);
        return (curve.quadratic() * mw + line.slope()) * mw + line.intercept();
    }

    static double slopeAt(Cost curve, double mw) {
        return lineAt(curve, mw).slope() + 2 * curve.quadratic() * mw;
    }

    /** The mean marginal cost between 0 MW and the given output. */
    static double meanSlope(Cost curve, double mw) {
        return curve.lines().size() > 1 && mw > 0
                ? Words.rounded((at(curve, mw) - at(curve, 0)) / mw, DIGITS - 2)
                : lineAt(curve, 0).slope() + curve.quadratic() * mw;
    }

    private static Line lineAt(Cost curve, double mw) {
        return curve.lines().stream()
                .max(Comparator.comparingDouble(line -> line.slope() * mw + line.intercept()))
                .orElse(new Line(0, 0));
    }
}
