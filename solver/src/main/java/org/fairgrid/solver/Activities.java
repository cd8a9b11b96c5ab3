package org.fairgrid.solver;

import java.util.Arrays;

/**
 * The value of every constraint at the simplex method's point. It also chooses the violated constraint that enters
 * next, by Devex weights (Harris, 1973). A step changes few constraints, so only those are checked again.
 */
final class Activities {
    private static final double TOLERANCE = 1e-8;
    private static final double NEGLIGIBLE = 1e-13;
    private static final double LARGEST_WEIGHT = 1e7;

    private final Polytope polytope;
    /**
     * For each constraint. The first constraints are the variables' bounds, so the first values are the point itself.
     */
    double[] value = {};

    private double[] weight = {};
    private double[] change = {};
    /** Whether a constraint is active or {@linkplain #excuse excused}, and so cannot enter. */
    private boolean[] passive = {};

    private boolean[] listed = {};
    private int[] suspects = {};
    private int suspectCount;
    private int[] touched = {};
    private double[] savedValue = {};
    private double[] savedWeight = {};
    private boolean[] savedPassive = {};

    Activities(Polytope polytope) {
        this.polytope = polytope;
        grow();
    }

    /** Starts afresh from a point and the constraints that are active there. */
    void reset(double[] point, int[] active) {
        for (int row = 0; row < polytope.rows.count; row++) {
            value[row] = polytope.rows.dot(row, point);
            passive[row] = false;
            suspect(row);
        }
        for (int row : active) {
            passive[row] = true;
        }
    }

    void resetWeights() {
        Arrays.fill(weight, 1);
    }

    void added(int row) {
        if (row >= value.length) {
            grow();
        }
        value[row] = polytope.rows.dot(row, value);
        weight[row] = 1;
        suspect(row);
    }

    /** Makes a constraint a candidate to enter, if it is violated. */
    void suspect(int row) {
        if (!listed[row] && violation(row) > TOLERANCE) {
            listed[row] = true;
            suspects[suspectCount++] = row;
        }
    }

    /** Ignores a constraint until the next reset. */
    void excuse(int row) {
        passive[row] = true;
    }

    double violation(int row) {
        double below = polytope.lower[row] - value[row];
        return below > 0 ? below : value[row] - polytope.upper[row];
    }

    /** The constraint to enter, or −1 if the point is feasible. */
    int mostViolated() {
        int best = -1;
        double bestScore = 0;
        int kept = 0;
        for (int k = 0; k < suspectCount; k++) {
            int row = suspects[k];
            double violation = violation(row);
            if (violation > TOLERANCE && !passive[row]) {
                suspects[kept++] = row;
                if (violation * violation > bestScore * weight[row]) {
                    bestScore = violation * violation / weight[row];
                    best = row;
                }
            } else {
                listed[row] = false;
            }
        }
        suspectCount = kept;
        return best;
    }

    /** Moves the point along an edge, on which the entering constraint changes at the rate {@code pivot}. */
    void move(double[] direction, double step, int entering, int leaving, double pivot) {
        int count = 0;
        for (int j = 0; j < direction.length; j++) {
            if (Math.abs(direction[j]) > NEGLIGIBLE) {
                count = spread(j, direction[j], count);
            }
        }
        passive[entering] = true;
        passive[leaving] = false;
        double reference = weight[entering] / (pivot * pivot);
        weight[leaving] = 1;
        for (int k = 0; k < count; k++) {
            int row = touched[k];
            double rate = change[row];
            change[row] = 0;
            value[row] += step * rate;
            if (rate * rate * reference > weight[row]) {
                weight[row] = rate * rate * reference;
            }
            suspect(row);
        }
        if (reference > LARGEST_WEIGHT) {
            resetWeights();
        }
    }

    private int spread(int column, double factor, int count) {
        int[] rows = polytope.columnRows[column];
        double[] values = polytope.columnValues[column];
        for (int k = 0, end = polytope.columnLength[column]; k < end; k++) {
            int row = rows[k];
            if (change[row] == 0) {
                touched[count++] = row;
            }
            // A sum that cancels must not look untouched, or the row would be listed twice.
            double sum = change[row] + factor * values[k];
            change[row] = sum == 0 ? 1e-100 : sum;
        }
        return count;
    }

    /** Remembers a feasible state, for {@link #restore}. */
    void save() {
        int rows = polytope.rows.count;
        System.arraycopy(value, 0, savedValue, 0, rows);
        System.arraycopy(weight, 0, savedWeight, 0, rows);
        System.arraycopy(passive, 0, savedPassive, 0, rows);
    }

    void restore() {
        int rows = polytope.rows.count;
        System.arraycopy(savedValue, 0, value, 0, rows);
        System.arraycopy(savedWeight, 0, weight, 0, rows);
        System.arraycopy(savedPassive, 0, passive, 0, rows);
    }

    private void grow() {
        int size = 2 * polytope.rows.count;
        value = Arrays.copyOf(value, size);
        weight = Arrays.copyOf(weight, size);
        passive = Arrays.copyOf(passive, size);
        listed = Arrays.copyOf(listed, size);
        suspects = Arrays.copyOf(suspects, size);
        change = new double[size];
        touched = new int[size];
        savedValue = new double[size];
        savedWeight = new double[size];
        savedPassive = new boolean[size];
    }
}
