package org.fairgrid.solver;

/**
 * The answer to a conic program. The duals z belong to the Lagrangian cost − Σ z·row, so each is the fall in cost for
 * a unit added to its row's constant.
 */
public final class ConicSolution {
    private final ConicProgram program;
    private final SolveStatus status;
    private final double[] point;
    private final double[] duals;
    private final double dualityGap;
    private final int iterations;

    ConicSolution(
            ConicProgram program,
            SolveStatus status,
            double[] point,
            double[] duals,
            double dualityGap,
            int iterations) {
        this.program = program;
        this.status = status;
        this.point = point;
        this.duals = duals;
        this.dualityGap = dualityGap;
        this.iterations = iterations;
    }

    public SolveStatus status() {
        return status;
    }

    public int iterations() {
        return iterations;
    }

    public double value(int variable) {
        return point[variable];
    }

    public double value(Linear expression) {
        return expression.valueAt(point);
    }

    public double dual(int row) {
        return duals[row];
    }

    /** The cost of the solution. It throws if the solve found none. */
    public double objective() {
        if (!status.isSolved()) {
            throw new IllegalStateException("a solve that ended " + status + " has no objective");
        }
        return program.objectiveAt(point);
    }

    /** The objective less the duality gap. */
    public double lowerBound() {
        return objective() - dualityGap;
    }

    /**
     * Turns the duals z of a range of rows into a cut. At any point that meets those rows, Σ z·row ≥ 0. This returns
     * the greatest value of {@code Σ z·row − extra} within the bounds of the variables, so {@code extra + result ≥ 0}
     * is a valid inequality. The caller must choose {@code extra} so that unbounded variables cancel, which dual
     * feasibility makes possible.
     */
    public double support(int fromRow, int toRow, Linear extra) {
        Linear sum = extra.times(-1);
        SparseRows rows = program.rows;
        for (int row = fromRow; row < toRow; row++) {
            sum.add(duals[row] * program.offset[row]);
            for (int k = rows.start[row]; k < rows.start[row + 1]; k++) {
                sum.add(duals[row] * rows.value[k], rows.index[k]);
            }
        }
        return greatest(sum);
    }

    private double greatest(Linear sum) {
        int first = program.variables;
        int last = -1;
        for (int k = 0; k < sum.size(); k++) {
            first = Math.min(first, sum.variable(k));
            last = Math.max(last, sum.variable(k));
        }
        double[] merged = new double[Math.max(0, last - first + 1)];
        for (int k = 0; k < sum.size(); k++) {
            merged[sum.variable(k) - first] += sum.coefficient(k);
        }
        double greatest = sum.constantTerm();
        for (int j = first; j <= last; j++) {
            double coefficient = merged[j - first];
            double bound = coefficient > 0 ? program.upper[j] : program.lower[j];
            // On an unbounded variable only the dual residual is left; count it at twice the variable's size.
            greatest += Double.isInfinite(bound) ? 2 * Math.abs(coefficient * point[j]) : coefficient * bound;
        }
        return greatest;
    }

    double[] point() {
        return point;
    }
}
