package org.fairgrid.solver;

import java.util.Arrays;

/**
 * LDLᵀ of a quasi-definite matrix, whose first rows have positive pivots and the others negative. Such a matrix factors
 * in any order, so the order and the pattern of L are found once and the numbers are filled in without allocation.
 */
final class SparseLdl {
    private static final double TINY_PIVOT = 1e-13;
    private static final double REPLACEMENT_PIVOT = 1e-7;

    private final int size;
    private final int positives;
    private final int[] order;
    /** The permuted lower triangle by rows; its values are the positions of the caller's entries. */
    private final SparseRows lowerTriangle;
    /** The pattern of L by rows, in rising order. */
    private final SparseRows rowPattern;

    private final SparseRows columns;
    private final int[] filled;
    private final double[] inversePivot;
    private final double[] work;

    /** Takes the positions of the entries of one triangle, in any order. Entries at the same position are summed. */
    SparseLdl(SparseRows pattern, int positives) {
        this.size = pattern.count;
        this.positives = positives;
        order = MinimumDegree.order(pattern);
        lowerTriangle = permute(pattern);
        columns = eliminateSymbolically().transpose(size);
        rowPattern = columns.transpose(size);
        filled = new int[size];
        inversePivot = new double[size];
        work = new double[size];
    }

    /** Factors the matrix whose entries are given in the order of the pattern. */
    void factor(double[] entries) {
        System.arraycopy(columns.start, 0, filled, 0, size);
        Arrays.fill(work, 0);
        for (int row = 0; row < size; row++) {
            factorRow(row, entries);
        }
    }

    private void factorRow(int row, double[] entries) {
        for (int k = lowerTriangle.start[row]; k < lowerTriangle.start[row + 1]; k++) {
            work[lowerTriangle.index[k]] += entries[(int) lowerTriangle.value[k]];
        }
        int[] index = columns.index;
        double[] value = columns.value;
        double pivot = work[row];
        work[row] = 0;
        for (int k = rowPattern.start[row], last = rowPattern.start[row + 1]; k < last; k++) {
            int column = rowPattern.index[k];
            double entry = work[column];
            work[column] = 0;
            int end = filled[column]++;
            for (int p = columns.start[column]; p < end; p++) {
                work[index[p]] -= value[p] * entry;
            }
            value[end] = entry * inversePivot[column];
            pivot -= value[end] * entry;
        }
        // Cancellation can leave a pivot of the wrong sign. It is replaced, and iterative refinement removes the error.
        double sign = order[row] < positives ? 1 : -1;
        inversePivot[row] = sign * pivot > TINY_PIVOT ? 1 / pivot : sign / Math.max(REPLACEMENT_PIVOT, -sign * pivot);
    }

    /** Overwrites the right-hand side with the solution. */
    void solve(double[] rhs) {
        for (int i = 0; i < size; i++) {
            work[i] = rhs[order[i]];
        }
        forward();
        backward(rhs);
    }

    private void forward() {
        for (int i = 0; i < size; i++) {
            columns.addTo(i, -work[i], work);
        }
    }

    private void backward(double[] solution) {
        for (int i = size - 1; i >= 0; i--) {
            work[i] = work[i] * inversePivot[i] - columns.dot(i, work);
            solution[order[i]] = work[i];
        }
    }

    private SparseRows permute(SparseRows pattern) {
        int[] position = new int[size];
        for (int i = 0; i < size; i++) {
            position[order[i]] = i;
        }
        // One row for each entry, so that transposing sorts the entries by their later position.
        SparseRows places = new SparseRows();
        int[] earlier = new int[pattern.entries()];
        for (int row = 0; row < size; row++) {
            for (int k = pattern.start[row]; k < pattern.start[row + 1]; k++) {
                earlier[k] = Math.min(position[row], position[pattern.index[k]]);
                places.add(Math.max(position[row], position[pattern.index[k]]), k);
                places.endRow();
            }
        }
        SparseRows sorted = places.transpose(size);
        for (int k = 0; k < earlier.length; k++) {
            sorted.index[k] = earlier[sorted.index[k]];
        }
        return sorted;
    }

    /** Row i of L holds every node on the paths of the elimination tree from row i's entries up to i. */
    private SparseRows eliminateSymbolically() {
        SparseRows pattern = new SparseRows();
        int[] parent = new int[size];
        int[] visited = new int[size];
        Arrays.fill(parent, -1);
        for (int row = 0; row < size; row++) {
            visited[row] = row;
            for (int k = lowerTriangle.start[row]; k < lowerTriangle.start[row + 1]; k++) {
                climb(lowerTriangle.index[k], row, parent, visited, pattern);
            }
            pattern.endRow();
        }
        return pattern;
    }

    private static void climb(int from, int row, int[] parent, int[] visited, SparseRows pattern) {
        for (int node = from; visited[node] != row; node = parent[node]) {
            visited[node] = row;
            pattern.add(node, 0);
            if (parent[node] < 0) {
                parent[node] = row;
            }
        }
    }
}
