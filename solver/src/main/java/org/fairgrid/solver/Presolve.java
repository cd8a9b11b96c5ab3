package org.fairgrid.solver;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns rows with one free variable into bounds and drops rows with none, until nothing changes. Fixing a binary then
 * removes all that it switches off, which would otherwise leave the program without an interior.
 */
final class Presolve {
    private static final double TOLERANCE = 1e-9;

    /** A row that became a bound on its one free variable. */
    private record Tightening(int row, int variable, double coefficient, boolean lower, boolean upper) {}

    private final ConicProgram program;
    private final Box box;
    private final boolean[] dropped;
    private final List<Tightening> tightenings = new ArrayList<>();
    private double @Nullable [] contradiction;

    Presolve(ConicProgram program, Box bounds) {
        this.program = program;
        this.box = bounds.copy();
        this.dropped = new boolean[program.rowCount()];
        for (int j = 0; j < program.variables; j++) {
            if (box.lower[j] > box.upper[j]) {
                contradiction = new double[program.rowCount()];
            }
        }
        boolean changed = true;
        while (changed) {
            changed = false;
            for (int row = 0; row < dropped.length && contradiction == null; row++) {
                changed |= !dropped[row] && reduce(row);
            }
        }
    }

    Box box() {
        return box;
    }

    boolean isDropped(int row) {
        return dropped[row];
    }

    /** The duals that prove the program infeasible, if presolve has found it so. */
    double @Nullable [] contradiction() {
        return contradiction;
    }

    /** The value of a row's constant and fixed variables. */
    double fixedPart(int row) {
        SparseRows rows = program.rows;
        double value = program.offset[row];
        for (int k = rows.start[row]; k < rows.start[row + 1]; k++) {
            if (box.isFixed(rows.index[k])) {
                value += rows.value[k] * box.lower[rows.index[k]];
            }
        }
        return value;
    }

    /**
     * Gives the dropped rows their duals. In reverse order, each row that became a bound takes the reduced cost of its
     * variable, if that bound is the one that binds.
     *
     * @param gradient of the cost, or zero for a certificate of infeasibility; overwritten
     */
    void restoreDuals(double[] gradient, double[] duals) {
        program.rows.addTransposed(-1, duals, gradient);
        for (int k = tightenings.size() - 1; k >= 0; k--) {
            Tightening step = tightenings.get(k);
            double reducedCost = gradient[step.variable()];
            if (reducedCost > 0 ? step.lower() : step.upper()) {
                duals[step.row()] = reducedCost / step.coefficient();
                program.rows.addTo(step.row(), -duals[step.row()], gradient);
            }
        }
    }

    /** Returns whether a variable became fixed. */
    private boolean reduce(int row) {
        int kind = program.kind[row];
        if (kind != ConicProgram.EQUALITY && kind != ConicProgram.INEQUALITY) {
            return false;
        }
        SparseRows rows = program.rows;
        int free = -1;
        for (int k = rows.start[row]; k < rows.start[row + 1]; k++) {
            if (rows.value[k] != 0 && !box.isFixed(rows.index[k])) {
                if (free >= 0) {
                    return false;
                }
                free = k;
            }
        }
        dropped[row] = true;
        double rest = fixedPart(row);
        boolean equality = kind == ConicProgram.EQUALITY;
        if (free >= 0) {
            return tighten(row, rows.index[free], rows.value[free], rest, equality);
        }
        if (rest < -TOLERANCE || (equality && rest > TOLERANCE)) {
            contradict(row, -Math.signum(rest));
        }
        return false;
    }

    private boolean tighten(int row, int variable, double coefficient, double rest, boolean equality) {
        double bound = -rest / coefficient;
        double slack = TOLERANCE * Math.max(1, Math.abs(bound));
        boolean raises = (equality || coefficient > 0) && bound > box.lower[variable];
        boolean lowers = (equality || coefficient < 0) && bound < box.upper[variable];
        if (raises && bound > box.upper[variable] + slack) {
            contradict(row, Math.signum(coefficient));
        } else if (lowers && bound < box.lower[variable] - slack) {
            contradict(row, -Math.signum(coefficient));
        } else if (raises || lowers) {
            tightenings.add(new Tightening(row, variable, coefficient, raises, lowers));
            double inside = Math.max(box.lower[variable], Math.min(box.upper[variable], bound));
            if (raises) {
                box.lower[variable] = box.upper[variable] - inside < slack ? box.upper[variable] : inside;
            }
            if (lowers) {
                box.upper[variable] = inside - box.lower[variable] < slack ? box.lower[variable] : inside;
            }
        }
        return box.isFixed(variable);
    }

    private void contradict(int row, double sign) {
        double[] duals = new double[program.rowCount()];
        duals[row] = sign;
        restoreDuals(new double[program.variables], duals);
        contradiction = duals;
    }
}
