package org.fairgrid.solver;

import java.util.Arrays;

/** The LU factors of a simplex basis, ordered so that its large triangular part causes no fill. */
final class BasisFactor {
    final SparseLu lu;
    private final int size;
    private final SparseRows columns = new SparseRows();
    private final int[] order;
    private final int[] rowRank;
    private final int[] columnCount;
    private final int[] rowCount;
    private final int[] queue;
    private int placed;

    BasisFactor(int size) {
        this.size = size;
        lu = new SparseLu(size);
        order = new int[size];
        rowRank = new int[size];
        columnCount = new int[size];
        rowCount = new int[size];
        queue = new int[size];
    }

    /** Factors the matrix whose columns are the chosen constraints; returns false if it is singular. */
    boolean factor(SparseRows constraints, int[] chosen) {
        columns.truncate(0);
        for (int constraint : chosen) {
            copy(constraints, constraint);
        }
        SparseRows rows = columns.transpose(size);
        for (int i = 0; i < size; i++) {
            columnCount[i] = columns.length(i);
            rowCount[i] = rows.length(i);
        }
        placed = 0;
        peelSingletons(columns, columnCount, rows, rowCount, true);
        peelSingletons(rows, rowCount, columns, columnCount, false);
        placeNucleus();
        return lu.factor(columns, order, rowRank);
    }

    private void copy(SparseRows constraints, int constraint) {
        for (int k = constraints.start[constraint]; k < constraints.start[constraint + 1]; k++) {
            columns.add(constraints.index[k], constraints.value[k]);
        }
        columns.endRow();
    }

    /** Pivots on every row or column that has one entry, or is left with one. A count of −1 marks one that is done. */
    private void peelSingletons(
            SparseRows lines, int[] count, SparseRows crossing, int[] crossingCount, boolean areColumns) {
        int queued = 0;
        for (int line = 0; line < size; line++) {
            if (count[line] == 1) {
                queue[queued++] = line;
            }
        }
        for (int head = 0; head < queued; head++) {
            int line = queue[head];
            if (count[line] == 1) {
                int other = openCrossing(lines, line, crossingCount);
                count[line] = -1;
                crossingCount[other] = -1;
                rowRank[areColumns ? other : line] = placed;
                order[placed++] = areColumns ? line : other;
                queued = strikeOut(crossing, other, count, queued);
            }
        }
    }

    private static int openCrossing(SparseRows lines, int line, int[] crossingCount) {
        int k = lines.start[line];
        while (crossingCount[lines.index[k]] < 0) {
            k++;
        }
        return lines.index[k];
    }

    private int strikeOut(SparseRows crossing, int other, int[] count, int queued) {
        for (int k = crossing.start[other]; k < crossing.start[other + 1]; k++) {
            int line = crossing.index[k];
            if (count[line] > 0 && --count[line] == 1) {
                queue[queued++] = line;
            }
        }
        return queued;
    }

    /** Orders what remains after the singletons, with short columns and short rows first. */
    private void placeNucleus() {
        long[] keys = new long[size - placed];
        int found = 0;
        for (int i = 0; i < size; i++) {
            if (columnCount[i] >= 0) {
                keys[found++] = (long) columnCount[i] << 32 | i;
            }
            if (rowCount[i] >= 0) {
                rowRank[i] = size + rowCount[i];
            }
        }
        Arrays.sort(keys);
        for (long key : keys) {
            order[placed++] = (int) key;
        }
    }
}
