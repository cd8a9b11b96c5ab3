package org.fairgrid.market;

/**
 * The parts of a follower's cost over the horizon.
 *
 * @param imbalance the charge for delivering something other than it promised
 * @param unserved the worth of the load that was shed, which it loses and pays to nobody
 */
public record FollowerCosts(double purchase, double own, double carbon, double imbalance, double unserved) {
    /** With no load shed. */
    public FollowerCosts(double purchase, double own, double carbon, double imbalance) {
        this(purchase, own, carbon, imbalance, 0);
    }

    public double total() {
        return purchase + own + carbon + imbalance + unserved;
    }
}
