package org.fairgrid.market.internal.pricing;

import java.util.List;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Offer;
import org.fairgrid.market.Posting;
import org.fairgrid.market.PriceFactors;
import org.fairgrid.market.Supply;
import org.fairgrid.market.internal.billing.ItemisedBill;
import org.fairgrid.market.internal.carbon.CarbonAccounts;

/**
 * A mechanism's formulas. Each is a pure function: whatever the rule carries from round to round is in a state that is
 * handed in and out. So the market, a follower that anticipates prices and a search can all price any loads with the same
 * code. Lists follow the order of the followers.
 *
 * @param <S> the immutable state, such as past emissions or an allowance price
 */
public interface PriceRule<S> {
    /** The round in which anything that ramps up over the rounds has reached its final value. */
    int LONG_RUN = Integer.MAX_VALUE;

    /**
     * What a round is priced from.
     *
     * @param round counted from 1, or {@link #LONG_RUN}
     * @param baseLoadMw as declared
     * @param supply the leader's dispatch
     * @param accounts the carbon of that dispatch that each follower answers for
     */
    record Inputs(int round, List<Series> baseLoadMw, Supply supply, CarbonAccounts accounts, List<Double> shapleyT) {}

    /** A follower's energy in each period, and the carbon intensity at which it counts. */
    record Usage(Series energyMwh, Series intensityTPerMwh) {
        public double emissionsT() {
            return intensityTPerMwh.dot(energyMwh);
        }
    }

    /** A round's prices. They are asked for by follower, since one that anticipates prices needs only a few. */
    interface Prices {
        Offer offer(int follower);

        /** The factors behind the offer, for the results; all 1 unless the rule has them. */
        default PriceFactors factors(int follower) {
            return new PriceFactors(1, 1, 1, 1);
        }
    }

    /** The state before round 1. */
    S initialState(int followers);

    Prices prices(S state, Inputs inputs);

    /** The state after the followers have replied to a round's prices. */
    S nextState(S state, List<Usage> replies);

    /** A state that gives the prices of the long run, if the followers gave these replies in every round. */
    default S steadyState(List<Usage> replies) {
        return nextState(initialState(replies.size()), replies);
    }

    /** ξ: how strongly {@link CarbonAccounts} shifts carbon towards the larger loads in this round. */
    default double sensitivity(int round) {
        return 0;
    }

    /**
     * The factor by which the followers' total load and the system's intensity scale everyone's carbon prices in each
     * period. It is reported, and a level-k follower uses it to predict the prices of other loads.
     */
    default Series periodFactor(Series loadMw, Series intensityTPerMwh) {
        return Series.constant(loadMw.size(), 1);
    }

    /**
     * A follower's final bill. A rule adds its own items here, such as allowances or a transfer, or replaces them all.
     *
     * @param posted its energy and carbon at the last prices, and its imbalance charge
     */
    default ItemisedBill bill(S state, int follower, ItemisedBill posted) {
        return posted;
    }

    /** For the measure of envy: each follower's offer on the best terms that any of them got. */
    default List<Offer> offersOnBestTerms(Posting posting, List<Series> baseLoadMw) {
        return posting.offers();
    }
}
