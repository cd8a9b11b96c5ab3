package org.fairgrid.market.internal.consensus;

import java.util.Arrays;
import java.util.List;
import org.fairgrid.grid.Series;
import org.fairgrid.market.AdmmRules;
import org.jspecify.annotations.Nullable;

/** ADMM's ρ for each follower, and how a variant moves it. */
public final class PenaltyParameters {
    /** The adaptive rule changes ρ when one residual is more than this many times the other. */
    private static final double IMBALANCE = 10;
    /** The adaptive rule stays within this factor of the first ρ. */
    private static final double RANGE = 1e9;

    /**
     * ρ is a slope of price against load. It is set to this many times price over load, as for a price elasticity of a
     * third.
     */
    private static final double STIFFNESS = 3;
    /**
     * Until the load residual first falls to this, the leader's prices are far too low to be a guide, and are
     * multiplied by LEAP.
     */
    private static final double UNSERVED = 0.5;

    private static final double LEAP = 10;
    /** The scaled rule follows the prices only when they have moved by this factor, so that ρ comes to rest. */
    private static final double DRIFT = 1.2;
    /** A mismatch that changes by less than this share counts as the same. */
    private static final double SAME = 0.1;

    private static final double MOST_BOOST = 64;
    /** No follower counts as smaller than this share of the largest. */
    private static final double SMALLEST = 1e-6;

    private final AdmmRules rules;
    private final double[] sizeMw;
    private final double[] rho;
    private double followedPrice;
    private double boost = 1;
    private boolean opening = true;
    private @Nullable AdmmIterate lastLoads;

    public PenaltyParameters(AdmmRules rules, List<Series> typicalMw) {
        this.rules = rules;
        sizeMw = typicalMw.stream()
                .mapToDouble(mw -> AdmmIterate.size(mw.toArray()))
                .toArray();
        double largestMw = Series.of(sizeMw).max();
        Arrays.setAll(sizeMw, r -> largestMw > 0 ? Math.max(sizeMw[r], SMALLEST * largestMw) : 1);
        rho = new double[sizeMw.length];
        Arrays.fill(rho, rules.rho());
    }

    public double of(int follower) {
        return rho[follower];
    }

    public double[] all() {
        return rho.clone();
    }

    /**
     * Moves ρ after an iteration.
     *
     * @param loadResidual the relative mismatch of the loads
     * @param price the size of the leader's prices, above 0
     * @param heardAll whether every follower's answer is new
     * @return whether acceleration can learn from the iteration
     */
    public boolean adapt(AdmmIterate mismatch, double loadResidual, double price, boolean heardAll) {
        return switch (rules.variant()) {
            case STANDARD, NESTEROV -> true;
            case ADAPTIVE, PAPER -> {
                balance(AdmmIterate.size(mismatch.loadMw), AdmmIterate.size(mismatch.price));
                yield true;
            }
            case ANDERSON -> {
                opening &= loadResidual > UNSERVED;
                boolean creeping = boostIfCreeping(mismatch);
                double wanted = boost * (opening ? LEAP * price : price);
                // An old price over a much smaller ρ would throw the leader's target far off.
                follow(heardAll ? wanted : Math.max(wanted, followedPrice / 2));
                yield !opening && !creeping;
            }
        };
    }

    /** The paper's rule. It compares megawatts with prices, so what it does depends on the size of the system. */
    private void balance(double primal, double dual) {
        if (primal > IMBALANCE * dual && rho[0] < rules.rho() * RANGE) {
            Arrays.fill(rho, 2 * rho[0]);
        } else if (dual > IMBALANCE * primal && rho[0] > rules.rho() / RANGE) {
            Arrays.fill(rho, rho[0] / 2);
        }
    }

    /**
     * When both sides are at a limit, their loads differ by the same amount in every iteration, and the price creeps by
     * only ρ times that amount. So ρ is doubled while that lasts, and halved again once the prices disagree more than
     * the loads.
     *
     * @return whether prices are creeping
     */
    private boolean boostIfCreeping(AdmmIterate mismatch) {
        AdmmIterate loads = new AdmmIterate(mismatch.loadMw, new double[mismatch.price.length]);
        AdmmIterate change = lastLoads == null ? loads : loads.minus(lastLoads);
        lastLoads = loads;
        double ofLoads = loads.dot(loads, rho);
        if (2 * ofLoads < mismatch.dot(mismatch, rho)) {
            boost = Math.max(1, boost / 2);
            return false;
        }
        boolean creeping = change.dot(change, rho) < SAME * SAME * ofLoads && boost < MOST_BOOST;
        boost *= creeping ? 2 : 1;
        return creeping;
    }

    /** A price over a follower's own load has the unit of ρ, so this rule is the same for kilowatts and gigawatts. */
    private void follow(double price) {
        if (price > DRIFT * followedPrice || DRIFT * price < followedPrice) {
            followedPrice = price;
            Arrays.setAll(rho, r -> STIFFNESS * price / sizeMw[r]);
        }
    }
}
