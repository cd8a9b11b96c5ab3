package org.fairgrid.solver;

import java.util.Arrays;

/**
 * A presolved and equilibrated program: minimise ½xᵀPx + qᵀx subject to Ax + s = b, with P = 2FᵀF. The rows are the
 * equalities (s = 0), then the inequalities and bounds (s ≥ 0), then the second-order cones.
 */
final class StandardForm {
    private static final int EQUILIBRATION_PASSES = 2;
    private static final double LARGEST_SCALE_STEP = 1e3;

    final int variables;
    final int equalities;
    /** The first row of each cone, and last the number of rows. */
    final int[] coneStart;

    final SparseRows a = new SparseRows();
    final SparseRows f = new SparseRows();
    final double[] b;
    final double[] q;

    private final ConicProgram program;
    private final Presolve presolve;
    /** For each of the program's variables its column here, or −1 if it is fixed. */
    private final int[] column;
    /** For each row here the program's row; bounds are numbered after the rows, as in {@link WarmStart}. */
    private final int[] origin;

    private final double[] columnScale;
    private final double[] rowScale;
    private final double costScale;

    StandardForm(ConicProgram program, Presolve presolve) {
        this.program = program;
        this.presolve = presolve;
        column = new int[program.variables];
        int free = 0;
        for (int j = 0; j < column.length; j++) {
            column[j] = presolve.box().isFixed(j) ? -1 : free++;
        }
        variables = free;
        origin = new int[program.rowCount() + 2 * free];
        double[] offsets = new double[origin.length];
        copyRows(ConicProgram.EQUALITY, offsets);
        equalities = a.count;
        copyRows(ConicProgram.INEQUALITY, offsets);
        for (int j = 0; j < column.length; j++) {
            addBound(j, -1, presolve.box().lower[j], offsets);
            addBound(j, 1, presolve.box().upper[j], offsets);
        }
        coneStart = copyCones(offsets);
        b = Arrays.copyOf(offsets, a.count);
        q = copyCost();
        columnScale = new double[free];
        rowScale = new double[a.count];
        Arrays.fill(columnScale, 1);
        Arrays.fill(rowScale, 1);
        for (int pass = 0; pass < EQUILIBRATION_PASSES; pass++) {
            equilibrate();
        }
        costScale = scaleCost();
    }

    /** Sets the cost to zero, which leaves a feasibility problem with the same sparsity pattern. */
    void dropCost() {
        Arrays.fill(q, 0);
        Arrays.fill(f.value, 0);
    }

    /** out = P·x. */
    void multiplyQuadratic(double[] x, double[] out) {
        Arrays.fill(out, 0);
        for (int row = 0; row < f.count; row++) {
            f.addTo(row, 2 * f.dot(row, x), out);
        }
    }

    boolean hasPatternOf(StandardForm other) {
        return variables == other.variables
                && equalities == other.equalities
                && Arrays.equals(coneStart, other.coneStart)
                && a.hasPatternOf(other.a)
                && f.hasPatternOf(other.f);
    }

    /** Undoes scaling and presolve. */
    ConicSolution restore(SolveStatus status, Iterate end, double dualityGap, int iterations) {
        boolean ray = status == SolveStatus.UNBOUNDED;
        boolean certificate = ray || status == SolveStatus.INFEASIBLE;
        double divisor = certificate ? Math.max(Vectors.maxNorm(end.x), Vectors.maxNorm(end.z)) : end.tau;
        Box box = presolve.box();
        double[] point = new double[column.length];
        for (int j = 0; j < point.length; j++) {
            double value = column[j] < 0 ? 0 : end.x[column[j]] * columnScale[column[j]] / divisor;
            point[j] = ray ? value : Math.max(box.lower[j], Math.min(box.upper[j], value));
        }
        double[] duals = new double[program.rowCount()];
        for (int row = 0; row < a.count; row++) {
            if (origin[row] < duals.length) {
                duals[origin[row]] = end.z[row] * rowScale[row] / (certificate ? divisor : divisor * costScale);
            }
        }
        presolve.restoreDuals(certificate ? new double[point.length] : gradientAt(point), duals);
        return new ConicSolution(program, status, point, duals, dualityGap / costScale, iterations);
    }

    WarmStart remember(Iterate optimum) {
        WarmStart start = new WarmStart(program);
        for (int j = 0; j < column.length; j++) {
            start.point[j] = column[j] < 0
                    ? presolve.box().lower[j]
                    : optimum.x[column[j]] * columnScale[column[j]] / optimum.tau;
        }
        for (int row = 0; row < a.count; row++) {
            start.duals[origin[row]] = optimum.z[row] * rowScale[row] / (optimum.tau * costScale);
        }
        return start;
    }

    /** Converts a warm start to this form. Its slacks may lie outside the cones. */
    void recall(WarmStart start, Iterate out) {
        for (int j = 0; j < column.length; j++) {
            if (column[j] >= 0) {
                out.x[column[j]] = start.point[j] / columnScale[column[j]];
            }
        }
        for (int row = 0; row < a.count; row++) {
            out.s[row] = row < equalities ? 0 : b[row] - a.dot(row, out.x);
            out.z[row] = start.duals[origin[row]] * costScale / rowScale[row];
        }
        out.tau = 1;
    }

    private double[] gradientAt(double[] point) {
        double[] gradient = Arrays.copyOf(program.cost, program.variables);
        for (int row = 0; row < program.squares.count; row++) {
            program.squares.addTo(row, 2 * program.squares.dot(row, point), gradient);
        }
        return gradient;
    }

    private void copyRows(int kind, double[] offsets) {
        for (int row = 0; row < program.rowCount(); row++) {
            if (program.kind[row] == kind && !presolve.isDropped(row)) {
                copyRow(row, offsets);
            }
        }
    }

    private int[] copyCones(double[] offsets) {
        int[] starts = new int[program.rowCount() + 1];
        int cones = 0;
        for (int row = 0; row < program.rowCount(); row++) {
            if (program.kind[row] > ConicProgram.INEQUALITY) {
                starts[cones++] = a.count;
                copyRow(row, offsets);
            } else if (program.kind[row] == ConicProgram.CONE_TAIL) {
                copyRow(row, offsets);
            }
        }
        starts[cones] = a.count;
        return Arrays.copyOf(starts, cones + 1);
    }

    private void copyRow(int row, double[] offsets) {
        origin[a.count] = row;
        offsets[a.count] = presolve.fixedPart(row);
        copyFreeTerms(program.rows, row, -1, a);
    }

    private void copyFreeTerms(SparseRows from, int row, double sign, SparseRows to) {
        for (int k = from.start[row]; k < from.start[row + 1]; k++) {
            if (column[from.index[k]] >= 0 && from.value[k] != 0) {
                to.add(column[from.index[k]], sign * from.value[k]);
            }
        }
        to.endRow();
    }

    private void addBound(int variable, double sign, double bound, double[] offsets) {
        if (column[variable] >= 0 && Double.isFinite(bound)) {
            origin[a.count] = program.rowCount() + 2 * variable + (sign > 0 ? 1 : 0);
            offsets[a.count] = sign * bound;
            a.add(column[variable], sign);
            a.endRow();
        }
    }

    private double[] copyCost() {
        double[] fixed = new double[column.length];
        for (int j = 0; j < fixed.length; j++) {
            fixed[j] = column[j] < 0 ? presolve.box().lower[j] : 0;
        }
        double[] gradient = gradientAt(fixed);
        double[] linear = new double[variables];
        for (int j = 0; j < fixed.length; j++) {
            if (column[j] >= 0) {
                linear[column[j]] = gradient[j];
            }
        }
        for (int row = 0; row < program.squares.count; row++) {
            copyFreeTerms(program.squares, row, 1, f);
        }
        return linear;
    }

    /**
     * One pass of Ruiz's scaling. The rows of a cone share one factor, since different factors would change the cone's
     * shape.
     */
    private void equilibrate() {
        double[] columnStep = new double[variables];
        double[] rowStep = new double[a.count];
        for (int row = 0; row < a.count; row++) {
            // A loose limit must not be scaled up, or its slack would dwarf every other residual.
            rowStep[row] = Math.max(measureRow(row, columnStep), row < equalities ? 0 : Math.abs(b[row]));
        }
        for (int cone = 0; cone + 1 < coneStart.length; cone++) {
            double largest = 0;
            for (int row = coneStart[cone]; row < coneStart[cone + 1]; row++) {
                largest = Math.max(largest, rowStep[row]);
            }
            Arrays.fill(rowStep, coneStart[cone], coneStart[cone + 1], largest);
        }
        for (int j = 0; j < variables; j++) {
            columnStep[j] = stepFor(columnStep[j]);
            columnScale[j] *= columnStep[j];
            q[j] *= columnStep[j];
        }
        for (int row = 0; row < a.count; row++) {
            double step = stepFor(rowStep[row]);
            rowScale[row] *= step;
            b[row] *= step;
            scaleRow(a, row, step, columnStep);
        }
        for (int row = 0; row < f.count; row++) {
            scaleRow(f, row, 1, columnStep);
        }
    }

    private double measureRow(int row, double[] columnNorm) {
        double largest = 0;
        for (int k = a.start[row]; k < a.start[row + 1]; k++) {
            double size = Math.abs(a.value[k]);
            largest = Math.max(largest, size);
            columnNorm[a.index[k]] = Math.max(columnNorm[a.index[k]], size);
        }
        return largest;
    }

    private static void scaleRow(SparseRows matrix, int row, double factor, double[] columnFactor) {
        for (int k = matrix.start[row]; k < matrix.start[row + 1]; k++) {
            matrix.value[k] *= factor * columnFactor[matrix.index[k]];
        }
    }

    private static double stepFor(double norm) {
        return norm == 0 ? 1 : Math.max(1 / LARGEST_SCALE_STEP, Math.min(LARGEST_SCALE_STEP, 1 / Math.sqrt(norm)));
    }

    /** Brings the mean size of the cost coefficients to 1. */
    private double scaleCost() {
        double[] size = new double[variables];
        for (int k = 0; k < f.entries(); k++) {
            size[f.index[k]] += 2 * f.value[k] * f.value[k];
        }
        double total = 0;
        for (int j = 0; j < variables; j++) {
            total += size[j] + Math.abs(q[j]);
        }
        double scale = total > 0 ? variables / total : 1;
        Vectors.combine(scale, q, 0, q, q);
        Vectors.combine(Math.sqrt(scale), f.value, 0, f.value, f.value);
        return scale;
    }
}
