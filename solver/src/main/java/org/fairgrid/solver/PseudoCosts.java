package org.fairgrid.solver;

/**
 * For each branch of each choice, the mean rise of the bound so far, per unit by which the branch moved its variable.
 */
final class PseudoCosts {
    /** A choice is probed until each of its ways has been seen this often (Achterberg, Koch and Martin, 2005). */
    private static final int RELIABLE = 1;

    private final double[] total;
    private final int[] count;
    private double grandTotal;
    private int grandCount;

    PseudoCosts(int choices) {
        total = new double[2 * choices];
        count = new int[2 * choices];
    }

    void record(int choice, boolean up, double distance, double rise) {
        double rate = Math.max(0, rise) / Math.max(distance, 1e-3);
        if (Double.isFinite(rate)) {
            total[slot(choice, up)] += rate;
            count[slot(choice, up)]++;
            grandTotal += rate;
            grandCount++;
        }
    }

    boolean isReliable(int choice) {
        return Math.min(count[slot(choice, false)], count[slot(choice, true)]) >= RELIABLE;
    }

    double expectedRise(int choice, boolean up, double distance) {
        int slot = slot(choice, up);
        return distance * (count[slot] > 0 ? total[slot] / count[slot] : (grandTotal + 1e-9) / (grandCount + 1));
    }

    private static int slot(int choice, boolean up) {
        return 2 * choice + (up ? 1 : 0);
    }
}
