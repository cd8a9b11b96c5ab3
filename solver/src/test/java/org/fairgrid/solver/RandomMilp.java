package org.fairgrid.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;

/**
 * A seeded random linear program over bounded variables, with optional binaries, exclusive pairs and lazy rows. It can
 * be written both for our solvers and for ojAlgo.
 */
final class RandomMilp {
    /** How the rows are drawn around a hidden point that makes every choice. */
    enum Shape {
        /** Real coefficients, and inequalities with room at the point. */
        FEASIBLE,
        /** Small whole coefficients and costs, many rows tight at the point, and some rows twice. */
        DEGENERATE,
        /** Up to as many equalities as variables, one of them the sum of two others. */
        EQUALITIES,
        /** Feasible rows, and a last one that contradicts a positive combination of them. */
        INFEASIBLE,
        /**
         * Rows that ignore the point, so that the program may be feasible, infeasible, or feasible only when relaxed.
         */
        ARBITRARY
    }

    record Row(Linear expression, boolean equality) {}

    final List<Choice> choices = new ArrayList<>();
    final List<Row> rows = new ArrayList<>();

    /** Inequalities that our solvers are told of only once a point breaks them. */
    final List<Linear> lazyRows = new ArrayList<>();

    private final SplittableRandom random;
    private final boolean whole;
    private final double[] lower;
    private final double[] upper;
    private final double[] cost;
    private final double[] point;

    RandomMilp(long seed, Shape shape, boolean discrete) {
        random = new SplittableRandom(seed);
        whole = shape == Shape.DEGENERATE;
        int binaries = discrete ? 2 + random.nextInt(7) : 0;
        int pairs = discrete ? random.nextInt(3) : 0;
        int size = binaries + 2 * pairs + 2 + random.nextInt(discrete ? 6 : 24);
        lower = new double[size];
        upper = new double[size];
        cost = new double[size];
        point = new double[size];
        for (int j = 0; j < size; j++) {
            cost[j] = number(-2, 2);
            if (j < binaries) {
                upper[j] = 1;
                point[j] = random.nextInt(2);
                choices.add(new Choice.Binary(j));
            } else {
                boolean paired = j < binaries + 2 * pairs;
                lower[j] = paired ? 0 : number(-3, 1);
                upper[j] = lower[j] + (!paired && random.nextInt(12) == 0 ? 0 : number(1, 4));
                point[j] = lower[j] == upper[j] ? lower[j] : number(lower[j], upper[j]);
            }
        }
        for (int first = binaries; first < binaries + 2 * pairs; first += 2) {
            point[first + random.nextInt(2)] = 0;
            choices.add(new Choice.Exclusive(first, first + 1));
        }
        addRows(shape);
    }

    /** The program without its lazy rows. */
    ConicProgram relaxation() {
        ConicProgram program = new ConicProgram();
        for (int j = 0; j < cost.length; j++) {
            program.addCost(cost[j], program.variable(lower[j], upper[j]));
        }
        for (Row row : rows) {
            if (row.equality()) {
                program.requireZero(row.expression());
            } else {
                program.requireNonNegative(row.expression());
            }
        }
        return program;
    }

    /** The lazy rows that a point breaks. */
    List<Linear> brokenAt(double[] at) {
        return lazyRows.stream().filter(row -> row.valueAt(at) < -1e-6).toList();
    }

    /** By how much a point breaks its worst bound or row, lazy rows included. */
    double violationAt(double[] at) {
        double worst = 0;
        for (int j = 0; j < cost.length; j++) {
            worst = Math.max(worst, Math.max(lower[j] - at[j], at[j] - upper[j]));
        }
        for (Row row : allRows()) {
            double value = row.expression().valueAt(at);
            worst = Math.max(worst, row.equality() ? Math.abs(value) : -value);
        }
        return worst;
    }

    /**
     * The optimum with every row given at once; infinite if there is none. ojAlgo solves each linear program of a plain
     * depth-first search. Its own integer solver (57.1.0) is no oracle: it misses feasible points of these programs.
     */
    double optimumByOjAlgo() {
        return search(0, lower, upper, Double.POSITIVE_INFINITY);
    }

    /** Tries both ways of each choice from this one on, and returns the least cost found or else the best so far. */
    private double search(int choice, double[] min, double[] max, double best) {
        double relaxed = linearOptimum(min, max);
        if (choice == choices.size() || relaxed >= best) {
            return Math.min(relaxed, best);
        }
        double[] downMax = max.clone();
        double[] upMin = min.clone();
        double[] upMax = max.clone();
        if (choices.get(choice) instanceof Choice.Binary binary) {
            downMax[binary.variable()] = 0;
            upMin[binary.variable()] = 1;
        } else if (choices.get(choice) instanceof Choice.Exclusive pair) {
            downMax[pair.first()] = 0;
            upMax[pair.second()] = 0;
        }
        return search(choice + 1, upMin, upMax, search(choice + 1, min, downMax, best));
    }

    private double linearOptimum(double[] min, double[] max) {
        ExpressionsBasedModel model = new ExpressionsBasedModel();
        for (int j = 0; j < cost.length; j++) {
            model.addVariable().lower(min[j]).upper(max[j]).weight(cost[j]);
        }
        for (Row row : allRows()) {
            Linear terms = row.expression();
            Expression expression = model.addExpression().lower(-terms.constantTerm());
            if (row.equality()) {
                expression.upper(-terms.constantTerm());
            }
            for (int k = 0; k < terms.size(); k++) {
                expression.add(terms.variable(k), terms.coefficient(k));
            }
        }
        Optimisation.Result result = model.minimise();
        if (result.getState() == Optimisation.State.INFEASIBLE) {
            return Double.POSITIVE_INFINITY;
        }
        if (!result.getState().isOptimal()) {
            throw new IllegalStateException("ojAlgo ended " + result.getState());
        }
        return result.getValue();
    }

    private List<Row> allRows() {
        List<Row> all = new ArrayList<>(rows);
        lazyRows.forEach(row -> all.add(new Row(row, false)));
        return all;
    }

    private void addRows(Shape shape) {
        int size = cost.length;
        int equalities = shape == Shape.EQUALITIES ? 2 + random.nextInt(size - 1) : random.nextInt(3);
        for (int k = 0; k < equalities; k++) {
            rows.add(new Row(row(shape == Shape.ARBITRARY ? number(-1, 1) : 0), true));
        }
        if (shape == Shape.EQUALITIES) {
            rows.add(
                    new Row(rows.get(0).expression().times(1).add(1, rows.get(1).expression()), true));
        }
        Linear combination = new Linear();
        for (int k = 2 + random.nextInt(2 * size); k > 0; k--) {
            Linear row = row(shape == Shape.ARBITRARY ? number(-1, 4) : number(0, 1));
            combination.add(random.nextInt(3), row);
            if (random.nextInt(3) == 0) {
                lazyRows.add(row);
            } else {
                rows.add(new Row(row, false));
            }
            if (whole && random.nextInt(4) == 0) {
                rows.add(new Row(row.times(2), false));
            }
        }
        if (shape == Shape.INFEASIBLE) {
            rows.add(new Row(combination.times(-1).add(-number(0.01, 1)), false));
        }
    }

    /** A sparse expression with this value at the hidden point. */
    private Linear row(double value) {
        Linear row = new Linear();
        for (int k = 2 + random.nextInt(5); k > 0; k--) {
            row.add((random.nextBoolean() ? 1 : -1) * number(0.5, 3), random.nextInt(point.length));
        }
        return row.add(value - row.valueAt(point));
    }

    /** A multiple of 1/64 or of 1. Sums and products of these are exact, so both solvers get the very same program. */
    private double number(double from, double to) {
        double grain = whole ? 1 : 64;
        return random.nextInt((int) Math.ceil(from * grain), (int) Math.floor(to * grain) + 1) / grain;
    }
}
