package org.fairgrid.grid;

/**
 * The parts of the leader's cost over the horizon.
 *
 * @param trade what its connections import, less what they export
 */
public record LeaderCosts(
        double generation,
        double storage,
        double loss,
        double curtailment,
        double unserved,
        double carbon,
        double trade) {

    /** With no trade. */
    public LeaderCosts(
            double generation, double storage, double loss, double curtailment, double unserved, double carbon) {
        this(generation, storage, loss, curtailment, unserved, carbon, 0);
    }

    /**
     * The size of these costs, by which a gap is divided. The total alone could be near 0, because the leader sells
     * allowances.
     */
    public double gapScale() {
        return Math.max(1e-9, Math.max(Math.abs(total()), generation));
    }

    public double total() {
        return generation + storage + loss + curtailment + unserved + carbon + trade;
    }
}
