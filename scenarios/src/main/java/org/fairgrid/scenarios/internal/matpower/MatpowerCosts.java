package org.fairgrid.scenarios.internal.matpower;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fairgrid.grid.Snapshot.Cost;
import org.fairgrid.grid.Snapshot.Line;
import org.fairgrid.scenarios.InvalidInputException;
import org.fairgrid.scenarios.InvalidInputException.Problem;
import org.fairgrid.scenarios.internal.importer.CaseCost;
import org.fairgrid.scenarios.internal.matlab.Matrix;
import org.fairgrid.scenarios.internal.text.Place;
import org.fairgrid.scenarios.internal.text.Range;
import org.fairgrid.scenarios.internal.text.Words;

/**
 * Reads each row of {@code mpc.gencost} on its own. NCOST says how many of a row's values count; the rest is padding.
 */
final class MatpowerCosts {
    private static final int PIECEWISE = 1;
    private static final int POLYNOMIAL = 2;
    private static final int FIRST_VALUE = 4;

    /**
     * Published points are rounded, so a curve may be concave by this share of its height and still count as convex.
     */
    private static final double ROUNDING = 1e-5;

    private final MatpowerTables tables;
    private final int units;
    private final Matrix table;

    /** Throws {@link InvalidInputException} if there is no table that can be read. */
    MatpowerCosts(MatpowerTables tables, int units) {
        this.tables = tables;
        this.units = units;
        table = tables.gencost().get();
        if (table.rows() == 0 && units > 0) {
            throw new Place(tables.source(), 0)
                    .refusal("mpc.gencost", "missing; an optimal power flow needs a cost for each generator");
        }
        MatpowerTables.requireColumns(tables.source(), "mpc.gencost", table, FIRST_VALUE);
    }

    /** With too few rows or too many, it is not certain which belongs to which generator. */
    Optional<Problem> wrongLength() {
        return table.rows() == units || table.rows() == 2 * units
                ? Optional.empty()
                : Optional.of(new Place(tables.source(), table.line(0))
                        .problem(
                                "mpc.gencost",
                                "expected " + units
                                        + " rows, one for each generator, or twice that with reactive costs; found "
                                        + table.rows()));
    }

    CaseCost active(int unit) {
        return unit < table.rows()
                ? read(unit)
                : new CaseCost(
                        Cost.FREE,
                        List.of(),
                        0,
                        0,
                        new Place(tables.source(), 0).problem("mpc.gencost", "it has no row"));
    }

    CaseCost reactive(int unit) {
        return table.rows() == 2 * units ? read(units + unit) : CaseCost.of(Cost.FREE);
    }

    private CaseCost read(int index) {
        List<Problem> faults = new ArrayList<>();
        MatpowerRow row = tables.row("mpc.gencost", table, index, faults::add);
        boolean piecewise = row.whole("MODEL", PIECEWISE, POLYNOMIAL) == PIECEWISE;
        double[] values = values(row, piecewise);
        Cost curve = piecewise ? piecewise(row, values) : polynomial(row, values);
        boolean usable = faults.isEmpty();
        return new CaseCost(
                usable ? curve : Cost.FREE,
                IntStream.range(0, usable && piecewise ? values.length / 2 : 0)
                        .mapToObj(point -> values[2 * point])
                        .toList(),
                row.getOr("STARTUP", Range.ANY, Double.NaN),
                row.getOr("SHUTDOWN", Range.ANY, Double.NaN),
                usable ? null : faults.get(0));
    }

    private double[] values(MatpowerRow row, boolean piecewise) {
        long count = Math.max(0, row.whole("NCOST", piecewise ? 2 : 0, Integer.MAX_VALUE)) * (piecewise ? 2L : 1);
        int room = table.columns() - FIRST_VALUE;
        if (count > room) {
            row.refuse("NCOST calls for " + count + " values, but the row has " + room);
            return new double[0];
        }
        double[] values = new double[(int) count];
        Arrays.setAll(values, i -> table.get(row.index(), FIRST_VALUE + i));
        for (int i = 0; i < values.length; i++) {
            if (!Range.ANY.contains(values[i])) {
                row.problems()
                        .accept(table.whyUnknown(row.index(), FIRST_VALUE + i)
                                .orElse(row.problem("expected finite numbers in the cost")));
                return new double[0];
            }
        }
        return values;
    }

    private static Cost polynomial(MatpowerRow row, double[] falling) {
        double[] byPower = new double[3];
        for (int i = 0; i < falling.length; i++) {
            int power = falling.length - 1 - i;
            if (power < byPower.length) {
                byPower[power] = falling[i];
            } else if (falling[i] != 0) {
                return refused(row, "the cost has degree " + power + "; give a quadratic or a piecewise linear one");
            }
        }
        if (byPower[2] < 0) {
            return refused(row, "the cost is not convex: its quadratic term is " + Words.number(byPower[2]));
        }
        return new Cost(byPower[2], List.of(new Line(byPower[1], byPower[0])));
    }

    private static Cost piecewise(MatpowerRow row, double[] points) {
        List<Line> lines = new ArrayList<>();
        for (int i = 0; i + 3 < points.length; i += 2) {
            if (points[i + 2] <= points[i]) {
                return refused(
                        row,
                        "the outputs of the cost's points must rise; found " + Words.number(points[i + 2]) + " after "
                                + Words.number(points[i]));
            }
            double slope = (points[i + 3] - points[i + 1]) / (points[i + 2] - points[i]);
            if (!lines.isEmpty()) {
                double fall = lines.get(lines.size() - 1).slope() - slope;
                double height = Math.max(Math.abs(points[i + 1]), Math.abs(points[i + 3]));
                if (fall * (points[i + 2] - points[i]) > ROUNDING * height) {
                    return refused(row, "the cost is not convex: its slope falls at " + Words.number(points[i]));
                }
            }
            lines.add(new Line(slope, points[i + 1] - slope * points[i]));
        }
        return new Cost(0, lines);
    }

    private static Cost refused(MatpowerRow row, String message) {
        row.refuse(message);
        return Cost.FREE;
    }
}
