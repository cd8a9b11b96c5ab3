package org.fairgrid.market;

import java.util.List;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Series;
import org.fairgrid.market.internal.billing.FinalAccounts;
import org.fairgrid.market.internal.billing.ItemisedBill;
import org.fairgrid.market.internal.pricing.MarketState;
import org.fairgrid.market.internal.pricing.PriceRule;

/**
 * The carbon market of one game: it prices each round and settles the last. It knows only what the followers declare
 * and reply. Lists follow the order of the followers, and the work is linear in their number.
 */
public final class Market {
    private MarketState state;

    /** The seed fixes the orders in which Shapley values are sampled. */
    public Market(Horizon horizon, MarketRules rules, List<Flexibility> declared, long seed) {
        state = MarketState.open(horizon, rules, declared, seed);
    }

    /** The prices that follow from a dispatch, in a round counted from 1. */
    public Posting post(int round, Supply supply) {
        return state.post(round, supply);
    }

    /** The prices that a market without history would post in the long run, if this dispatch were repeated for ever. */
    public Posting postLongRun(Supply supply) {
        remember(post(PriceRule.LONG_RUN, supply), supply.loadMw());
        return post(PriceRule.LONG_RUN, supply);
    }

    /** Adds the emissions of the replies to a round to the history on which later prices depend. */
    public void remember(Posting posting, List<Series> replyMw) {
        state = state.afterReplies(posting, replyMw);
    }

    /** Notes which promises would be broken, so that Shapley values credit only a metered response. */
    public void meter(List<Series> promisedMw, List<Series> deliveredMw) {
        state = state.afterMetering(promisedMw, deliveredMw);
    }

    /** Notes the tonnes that each follower emits on site. Until then, a hub is taken to emit as in its baseline. */
    public void meterFuel(List<Series> directT) {
        state = state.afterMeteringFuel(directT);
    }

    /** The charge for a delivery that differs from the promise, in either direction. */
    public double imbalanceCharge(Series promisedMw, Series deliveredMw) {
        return state.imbalanceCharge(promisedMw, deliveredMw);
    }

    /** What a posting was made from, for followers that anticipate their effect on it. */
    public Bulletin bulletin(Posting posting, Supply supply, List<String> followers) {
        return state.bulletin(posting, supply, followers);
    }

    /** Bills the loads served by the final dispatch, at its intensities and the last prices posted. */
    public Books settle(Posting last, Supply delivered) {
        FinalAccounts accounts = state.settle(last, delivered, delivered.loadMw());
        return new Books(
                accounts.carbonFlow(),
                accounts.bills().stream().map(ItemisedBill::summary).toList(),
                accounts.fairness());
    }
}
