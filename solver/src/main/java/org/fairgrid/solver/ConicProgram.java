package org.fairgrid.solver;

import java.util.Arrays;

/**
 * A convex program: minimise a linear cost plus a sum of squares over bounded variables, such that affine expressions
 * are zero, are not negative, or lie in second-order cones. Variables and rows are numbered in the order of creation.
 */
public final class ConicProgram {
    /** Longer inequalities get a slack variable, since eliminating them would put a dense block in the Newton system. */
    private static final int LONGEST_INEQUALITY = 12;

    static final int EQUALITY = 0;
    static final int INEQUALITY = 1;
    static final int CONE_TAIL = -1;

    int variables;
    double[] lower = new double[64];
    double[] upper = new double[64];
    double[] cost = new double[64];
    double constantCost;

    final SparseRows rows;
    double[] offset = new double[64];
    /** For each row one of the three constants or, on the first row of a cone, its dimension. */
    int[] kind = new int[64];

    /** The quadratic cost is the sum of the squares of these rows. */
    final SparseRows squares;

    public ConicProgram() {
        this(new SparseRows(), new SparseRows());
    }

    private ConicProgram(SparseRows rows, SparseRows squares) {
        this.rows = rows;
        this.squares = squares;
    }

    /** A view of the same constraints with another linear cost and no constant. Nothing may be added to it. */
    ConicProgram withCost(double[] linearCost, boolean keepSquares) {
        ConicProgram view = new ConicProgram(rows, keepSquares ? squares : new SparseRows());
        view.variables = variables;
        view.lower = lower;
        view.upper = upper;
        view.offset = offset;
        view.kind = kind;
        view.cost = linearCost;
        return view;
    }

    /** Adds a variable; either bound may be infinite. */
    public int variable(double min, double max) {
        if (variables == lower.length) {
            lower = Arrays.copyOf(lower, 2 * variables);
            upper = Arrays.copyOf(upper, 2 * variables);
            cost = Arrays.copyOf(cost, 2 * variables);
        }
        lower[variables] = min;
        upper[variables] = max;
        return variables++;
    }

    public int freeVariable() {
        return variable(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    public int rowCount() {
        return rows.count;
    }

    public void addCost(double coefficient, int variable) {
        cost[variable] += coefficient;
    }

    public void addCost(double factor, Linear term) {
        for (int k = 0; k < term.size(); k++) {
            cost[term.variable(k)] += factor * term.coefficient(k);
        }
        constantCost += factor * term.constantTerm();
    }

    /** Adds weight · term² to the cost. */
    public void addSquaredCost(double weight, Linear term) {
        if (!(weight >= 0)) {
            throw new IllegalArgumentException("a square with weight " + weight + " is not convex");
        }
        double constant = term.constantTerm();
        addCost(2 * weight * constant, term);
        constantCost -= weight * constant * constant;
        squares.addRow(term.times(Math.sqrt(weight)));
    }

    /** Requires expression = 0 and returns the row. */
    public int requireZero(Linear expression) {
        return addRow(expression, EQUALITY);
    }

    /** Requires expression ≥ 0 and returns the row. */
    public int requireNonNegative(Linear expression) {
        if (expression.size() > LONGEST_INEQUALITY) {
            // The slack's bound is never active, and finite if the variables' bounds are.
            int slack = variable(0, 2 * Math.max(0, greatest(expression)) + 1);
            return requireZero(expression.times(1).add(-1, slack));
        }
        return addRow(expression, INEQUALITY);
    }

    /** Requires ‖tail‖ ≤ head and returns the row of the head; those of the tail follow it. */
    public int requireCone(Linear head, Linear... tail) {
        int first = addRow(head, 1 + tail.length);
        for (Linear row : tail) {
            addRow(row, CONE_TAIL);
        }
        return first;
    }

    /** Requires ‖tail‖² ≤ a·b with a, b ≥ 0. It is best conditioned when a and b are of one size. */
    public int requireRotatedCone(Linear a, Linear b, Linear... tail) {
        Linear[] rest = new Linear[1 + tail.length];
        rest[0] = a.times(0.5).add(-0.5, b);
        System.arraycopy(tail, 0, rest, 1, tail.length);
        return requireCone(a.times(0.5).add(0.5, b), rest);
    }

    /** A value that the expression cannot exceed within the bounds of its variables. */
    public double greatest(Linear expression) {
        double greatest = expression.constantTerm();
        for (int k = 0; k < expression.size(); k++) {
            double coefficient = expression.coefficient(k);
            greatest += coefficient * (coefficient > 0 ? upper : lower)[expression.variable(k)];
        }
        return greatest;
    }

    /** Forgets every cost, to ask another question of the same constraints. */
    public void clearCost() {
        Arrays.fill(cost, 0);
        constantCost = 0;
        squares.truncate(0);
    }

    Linear row(int row) {
        Linear expression = Linear.constant(offset[row]);
        for (int k = rows.start[row]; k < rows.start[row + 1]; k++) {
            expression.add(rows.value[k], rows.index[k]);
        }
        return expression;
    }

    double objectiveAt(double[] point) {
        double value = constantCost;
        for (int j = 0; j < variables; j++) {
            value += cost[j] * point[j];
        }
        for (int row = 0; row < squares.count; row++) {
            double term = squares.dot(row, point);
            value += term * term;
        }
        return value;
    }

    Box box() {
        return new Box(Arrays.copyOf(lower, variables), Arrays.copyOf(upper, variables));
    }

    private int addRow(Linear expression, int rowKind) {
        int row = rows.addRow(expression);
        if (row == kind.length) {
            kind = Arrays.copyOf(kind, 2 * row);
            offset = Arrays.copyOf(offset, 2 * row);
        }
        kind[row] = rowKind;
        offset[row] = expression.constantTerm();
        return row;
    }
}
