package org.fairgrid.solver;

/** An optimum in the program's own variables and rows, so that it stays usable when presolve removes different ones. */
final class WarmStart {
    final double[] point;
    /** For each row, and then for the lower and the upper bound of each variable. */
    final double[] duals;

    WarmStart(ConicProgram program) {
        point = new double[program.variables];
        duals = new double[program.rowCount() + 2 * program.variables];
    }

    boolean fits(ConicProgram program) {
        return point.length == program.variables && duals.length == program.rowCount() + 2 * program.variables;
    }
}
