package org.fairgrid.solver;

import java.util.Arrays;

/**
 * Sparse LU by columns with threshold pivoting (Gilbert and Peierls, 1988), and product-form updates that replace one
 * column. A matrix is given as the {@link SparseRows} of its transpose.
 */
final class SparseLu {
    private static final double PIVOT_THRESHOLD = 0.1;
    private static final double SINGULAR = 1e-11;
    private static final double NEGLIGIBLE = 1e-14;

    private final int size;
    // By elimination step; entries are indexed by the matrix's own rows.
    private final SparseRows lower = new SparseRows();
    private final SparseRows upper = new SparseRows();
    private final int[] pivotRow;
    private final int[] pivotColumn;
    private final double[] inversePivot;
    private final int[] stepOfRow;
    /** The steps whose column of L is not empty. */
    private final int[] eliminations;

    private int eliminationCount;
    /** A row for each update. Its first entry holds the pivot's column and the pivot's inverse. */
    private final SparseRows updates = new SparseRows();

    private final double[] work;
    private final int[] visited;
    private final int[] reached;
    private final int[] stack;
    private final int[] cursor;

    SparseLu(int size) {
        this.size = size;
        pivotRow = new int[size];
        pivotColumn = new int[size];
        inversePivot = new double[size];
        stepOfRow = new int[size];
        eliminations = new int[size];
        work = new double[size];
        visited = new int[size];
        reached = new int[size];
        stack = new int[size];
        cursor = new int[size];
    }

    /**
     * Returns false if the matrix is singular.
     *
     * @param order the columns in the order of elimination
     * @param rowRank of the rows that are large enough to be the pivot, the one of lowest rank is taken
     */
    boolean factor(SparseRows columns, int[] order, int[] rowRank) {
        lower.truncate(0);
        upper.truncate(0);
        updates.truncate(0);
        eliminationCount = 0;
        Arrays.fill(stepOfRow, -1);
        Arrays.fill(visited, -1);
        Arrays.fill(work, 0);
        for (int step = 0; step < size; step++) {
            if (!eliminate(columns, order[step], step, rowRank)) {
                return false;
            }
        }
        return true;
    }

    private boolean eliminate(SparseRows columns, int column, int step, int[] rowRank) {
        int first = size;
        for (int k = columns.start[column]; k < columns.start[column + 1]; k++) {
            work[columns.index[k]] += columns.value[k];
            first = reach(columns.index[k], step, first);
        }
        double largest = 0;
        for (int k = first; k < size; k++) {
            int row = reached[k];
            if (stepOfRow[row] >= 0) {
                lower.addTo(stepOfRow[row], -work[row], work);
            } else {
                largest = Math.max(largest, Math.abs(work[row]));
            }
        }
        if (!(largest > SINGULAR)) {
            return false;
        }
        int pivot = -1;
        for (int k = first; k < size; k++) {
            int row = reached[k];
            boolean eligible = stepOfRow[row] < 0 && Math.abs(work[row]) >= PIVOT_THRESHOLD * largest;
            if (eligible && (pivot < 0 || rowRank[row] < rowRank[pivot])) {
                pivot = row;
            }
        }
        pivotColumn[step] = column;
        store(step, pivot, first);
        return true;
    }

    private void store(int step, int pivot, int first) {
        pivotRow[step] = pivot;
        inversePivot[step] = 1 / work[pivot];
        work[pivot] = 0;
        for (int k = first; k < size; k++) {
            int row = reached[k];
            if (work[row] != 0 && stepOfRow[row] >= 0) {
                upper.add(row, work[row]);
            } else if (work[row] != 0) {
                lower.add(row, work[row] * inversePivot[step]);
            }
            work[row] = 0;
        }
        stepOfRow[pivot] = step;
        upper.endRow();
        if (lower.length(lower.endRow()) > 0) {
            eliminations[eliminationCount++] = step;
        }
    }

    /** Depth-first search through L; it prepends the rows that can fill in to {@code reached}, in topological order. */
    private int reach(int root, int step, int first) {
        int depth = visited[root] == step ? -1 : push(root, step, -1);
        while (depth >= 0) {
            int row = stack[depth];
            if (stepOfRow[row] >= 0 && cursor[depth] < lower.start[stepOfRow[row] + 1]) {
                int child = lower.index[cursor[depth]++];
                depth = visited[child] == step ? depth : push(child, step, depth);
            } else {
                reached[--first] = row;
                depth--;
            }
        }
        return first;
    }

    private int push(int row, int step, int depth) {
        visited[row] = step;
        stack[depth + 1] = row;
        cursor[depth + 1] = stepOfRow[row] < 0 ? 0 : lower.start[stepOfRow[row]];
        return depth + 1;
    }

    /** Solves M·x = rhs, and overwrites rhs. */
    void solve(double[] rhs, double[] x) {
        for (int k = 0; k < eliminationCount; k++) {
            double value = rhs[pivotRow[eliminations[k]]];
            if (value != 0) {
                lower.addTo(eliminations[k], -value, rhs);
            }
        }
        solveUpper(rhs, x);
        applyUpdates(x);
    }

    private void solveUpper(double[] rhs, double[] x) {
        for (int step = size - 1; step >= 0; step--) {
            double value = rhs[pivotRow[step]];
            if (value != 0) {
                value *= inversePivot[step];
                upper.addTo(step, -value, rhs);
            }
            x[pivotColumn[step]] = value;
        }
    }

    private void applyUpdates(double[] x) {
        for (int update = 0; update < updates.count; update++) {
            int column = updates.index[updates.start[update]];
            double value = x[column];
            if (value != 0) {
                x[column] = 0;
                updates.addTo(update, value, x);
            }
        }
    }

    /** Solves Mᵀ·y = rhs, and overwrites rhs. */
    void solveTransposed(double[] rhs, double[] y) {
        for (int update = updates.count - 1; update >= 0; update--) {
            rhs[updates.index[updates.start[update]]] = updates.dot(update, rhs);
        }
        solveUpperTransposed(rhs, y);
        for (int k = eliminationCount - 1; k >= 0; k--) {
            y[pivotRow[eliminations[k]]] -= lower.dot(eliminations[k], y);
        }
    }

    private void solveUpperTransposed(double[] rhs, double[] y) {
        for (int step = 0; step < size; step++) {
            y[pivotRow[step]] = (rhs[pivotColumn[step]] - upper.dot(step, y)) * inversePivot[step];
        }
    }

    /** Replaces a column by the vector for which {@link #solve} gave {@code solved}. */
    void replace(int column, double[] solved) {
        double inverse = 1 / solved[column];
        updates.add(column, inverse);
        for (int i = 0; i < size; i++) {
            if (Math.abs(solved[i]) > NEGLIGIBLE && i != column) {
                updates.add(i, -solved[i] * inverse);
            }
        }
        updates.endRow();
    }

    int updateCount() {
        return updates.count;
    }

    /** Undoes every update after the first {@code count}. */
    void keepUpdates(int count) {
        updates.truncate(count);
    }
}
