package org.fairgrid.market.internal.consensus;

import org.fairgrid.market.AdmmRules;

/** Chooses the plan from which ADMM's next iteration starts. */
public interface Acceleration {
    /**
     * Returns that plan.
     *
     * @param leader the leader's plan after this iteration, from which plain ADMM would go on
     * @param mismatch the followers' plan less the leader's
     */
    AdmmIterate next(AdmmIterate leader, AdmmIterate mismatch, double[] rho);

    static Acceleration of(AdmmRules.Variant variant) {
        return switch (variant) {
            case STANDARD, ADAPTIVE, PAPER -> (leader, mismatch, rho) -> leader;
            case NESTEROV -> new Momentum();
            case ANDERSON -> new Anderson();
        };
    }
}
