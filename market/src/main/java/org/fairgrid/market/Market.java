package org.fairgrid.market;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Series;
import org.fairgrid.market.internal.carbon.CarbonAccounts;
import org.fairgrid.market.internal.pricing.Coalitions;
import org.fairgrid.market.internal.pricing.FairnessMeasures;
import org.fairgrid.market.internal.pricing.PriceRules;

/**
 * The carbon market of one game: it prices each round and settles the last. It knows only what the followers declare
 * and reply. Lists follow the order of the followers, and the work is linear in their number.
 */
public final class Market {
    private final Horizon horizon;
    private final PriceRules rules;
    private final List<Series> baseLoadMw;
    private final Coalitions coalitions;
    private final double imbalancePrice;
    private final double[] historyT;
    /** How far each meter stood above the last reply; empty before there is one. */
    private List<Series> unkeptMw = List.of();

    /** The seed fixes the orders in which Shapley values are sampled. */
    public Market(Horizon horizon, MarketRules rules, List<Flexibility> declared, long seed) {
        this.horizon = horizon;
        this.rules = new PriceRules(horizon, rules);
        baseLoadMw = declared.stream().map(Flexibility::baseLoadMw).toList();
        coalitions = new Coalitions(horizon, rules.attribution(), List.copyOf(declared), seed);
        imbalancePrice = rules.imbalancePrice();
        historyT = new double[declared.size()];
    }

    /** The prices that follow from a dispatch, in a round counted from 1. */
    public Posting post(int round, Supply supply) {
        CarbonAccounts accounts = new CarbonAccounts(horizon, supply, rules.sensitivity(round));
        ShapleyValues shapley = coalitions.shapley(supply, accounts.intensity(), actualMw(supply));
        double[] baseEnergy = baseLoadMw.stream().mapToDouble(Series::sum).toArray();
        List<PriceFactors> factors = rules.factors(round, historyT, baseEnergy, shapley.valuesT());
        Series periodFactor =
                rules.periodFactor(Series.total(horizon.periods(), supply.loadMw()), accounts.intensity());
        List<Offer> offers = IntStream.range(0, baseLoadMw.size())
                .mapToObj(r -> rules.offer(
                        baseLoadMw.get(r), accounts.intensity(r), factors.get(r).product(), periodFactor))
                .toList();
        return new Posting(round, offers, factors, shapley, periodFactor);
    }

    /** The prices that a market without history would post in the long run, if this dispatch were repeated for ever. */
    public Posting postLongRun(Supply supply) {
        remember(post(PriceRules.LONG_RUN, supply), supply.loadMw());
        return post(PriceRules.LONG_RUN, supply);
    }

    /** Adds the emissions of the replies to a round to the history on which later prices depend. */
    public void remember(Posting posting, List<Series> replyMw) {
        for (int r = 0; r < historyT.length; r++) {
            Offer offer = posting.offers().get(r);
            historyT[r] += Bill.of(
                            offer, offer.intensityTPerMwh(), replyMw.get(r).times(horizon.periodHours()))
                    .emissionsT();
        }
    }

    /** Notes where the replies to a round would not be kept, so that a delivered response is the metered one. */
    public void meter(List<Series> promisedMw, List<Series> deliveredMw) {
        unkeptMw =
                added(deliveredMw, promisedMw.stream().map(mw -> mw.times(-1)).toList());
    }

    private List<Series> actualMw(Supply supply) {
        return unkeptMw.isEmpty() ? supply.loadMw() : added(supply.loadMw(), unkeptMw);
    }

    private List<Series> added(List<Series> first, List<Series> second) {
        return IntStream.range(0, first.size())
                .mapToObj(r -> Series.total(horizon.periods(), List.of(first.get(r), second.get(r))))
                .toList();
    }

    /** The charge for a delivery that differs from the promise, either way. */
    public double imbalanceCharge(Series promisedMw, Series deliveredMw) {
        Series apartMw = Series.generate(horizon.periods(), t -> Math.abs(deliveredMw.get(t) - promisedMw.get(t)));
        return imbalancePrice * horizon.periodHours() * apartMw.sum();
    }

    /** What a posting was made from, for followers that anticipate their effect on it. */
    public Bulletin bulletin(Posting posting, Supply supply, List<String> followers) {
        return new Bulletin(posting.round(), followers, baseLoadMw, supply, posting.shapleyT());
    }

    /** Bills the loads served by the final dispatch, at its intensities and the last prices posted. */
    public Books settle(Posting last, Supply delivered) {
        CarbonAccounts accounts = new CarbonAccounts(horizon, delivered, rules.sensitivity(last.round()));
        // A bill never falls as the factor rises, so the lowest factor is the one that everyone envies most.
        double lowestFactor =
                last.factors().stream().mapToDouble(PriceFactors::product).min().orElse(1);
        List<Bill> bills = new ArrayList<>();
        List<Bill> billsAtLowestFactor = new ArrayList<>();
        for (int r = 0; r < baseLoadMw.size(); r++) {
            Offer envied = rules.offer(baseLoadMw.get(r), accounts.intensity(r), lowestFactor, last.periodFactor());
            bills.add(Bill.of(last.offers().get(r), accounts.intensity(r), accounts.servedMwh(r)));
            billsAtLowestFactor.add(Bill.of(envied, accounts.intensity(r), accounts.servedMwh(r)));
        }
        return new Books(accounts.flow(), bills, FairnessMeasures.of(last.shapleyT(), bills, billsAtLowestFactor));
    }
}
