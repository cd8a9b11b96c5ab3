package org.fairgrid.market.internal.pricing;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Attribution;
import org.fairgrid.market.Bill;
import org.fairgrid.market.Bulletin;
import org.fairgrid.market.Fairness;
import org.fairgrid.market.Flexibility;
import org.fairgrid.market.MarketRules;
import org.fairgrid.market.Offer;
import org.fairgrid.market.Posting;
import org.fairgrid.market.ShapleyValues;
import org.fairgrid.market.Supply;
import org.fairgrid.market.internal.billing.Charges;
import org.fairgrid.market.internal.billing.FairnessMeasures;
import org.fairgrid.market.internal.billing.FinalAccounts;
import org.fairgrid.market.internal.billing.ItemisedBill;
import org.fairgrid.market.internal.carbon.CarbonAccounts;
import org.fairgrid.market.internal.carbon.Imports;
import org.fairgrid.market.internal.follower.FollowerKinds;
import org.fairgrid.market.internal.follower.FollowerLimits;
import org.fairgrid.market.internal.follower.HubCopies;

/**
 * A market between two rounds. It is immutable: pricing a dispatch changes nothing, and the followers' replies lead to a
 * new state. It does what all mechanisms share (carbon accounts, Shapley values, imbalance charges and fairness), and
 * leaves the rest to the mechanism's {@link PriceRule}. It knows only what the followers declare and reply. Lists follow
 * the order of the followers, and the work is linear in their number.
 */
public final class MarketState {
    /** What stays the same throughout a game. */
    private record Setup(
            Horizon horizon,
            MarketRules rules,
            List<Flexibility> declared,
            List<Series> baseLoadMw,
            Coalitions coalitions) {}

    /** A rule together with a state of its own type. */
    private record Pricing<S>(PriceRule<S> rule, S state) {
        static <S> Pricing<S> initial(PriceRule<S> rule, int followers) {
            return new Pricing<>(rule, rule.initialState(followers));
        }

        Pricing<S> next(List<PriceRule.Usage> replies) {
            return new Pricing<>(rule, rule.nextState(state, replies));
        }

        Pricing<S> steady(List<PriceRule.Usage> replies) {
            return new Pricing<>(rule, rule.steadyState(replies));
        }

        PriceRule.Prices prices(PriceRule.Inputs inputs) {
            return rule.prices(state, inputs);
        }

        ItemisedBill bill(int follower, ItemisedBill posted) {
            return rule.bill(state, follower, posted);
        }
    }

    private final Setup setup;
    private final Pricing<?> pricing;
    /** By how much each follower's metered load exceeded its last promise; empty before there is one. */
    private final List<Series> imbalanceMw;

    /** What each follower emits on site, as last metered; at first, in its baseline. */
    private final List<Series> directT;

    private MarketState(Setup setup, Pricing<?> pricing, List<Series> imbalanceMw, List<Series> directT) {
        this.directT = directT;
        this.setup = setup;
        this.pricing = pricing;
        this.imbalanceMw = imbalanceMw;
    }

    /** The market before round 1. The seed fixes the orders in which Shapley values are sampled. */
    public static MarketState open(Horizon horizon, MarketRules rules, List<Flexibility> declared, long seed) {
        List<FollowerLimits> limits = declared.stream()
                .map(each -> FollowerKinds.limits(horizon, each))
                .toList();
        Setup setup = new Setup(
                horizon,
                rules,
                List.copyOf(declared),
                declared.stream().map(Flexibility::baseLoadMw).toList(),
                new Coalitions(horizon, rules.attribution(), limits, seed));
        PriceRule<?> rule = Mechanisms.of(rules).priceRule(horizon, rules);
        return new MarketState(
                setup,
                Pricing.initial(rule, declared.size()),
                List.of(),
                limits.stream().map(FollowerLimits::baselineDirectT).toList());
    }

    public Attribution attribution() {
        return setup.rules().attribution();
    }

    /** The prices that follow from a dispatch, in a round counted from 1. */
    public Posting post(int round, Supply supply) {
        CarbonAccounts accounts = accounts(round, supply);
        List<Series> meteredMw = imbalanceMw.isEmpty()
                ? supply.loadMw()
                : byFollower(r -> supply.loadMw().get(r).plus(imbalanceMw.get(r)));
        ShapleyValues shapley = setup.coalitions().shapley(supply, accounts.intensity(), meteredMw, directT);
        PriceRule.Prices prices =
                pricing.prices(new PriceRule.Inputs(round, setup.baseLoadMw(), supply, accounts, shapley.valuesT()));
        Series loadMw = Imports.total(setup.horizon().periods(), supply.loadMw());
        return new Posting(
                round,
                byFollower(r -> withHubPrices(r, prices.offer(r))),
                byFollower(prices::factors),
                shapley,
                pricing.rule().periodFactor(loadMw, accounts.intensity()));
    }

    /** A hub is also posted the market's export tariff and fuel prices, unless the mechanism has set its own. */
    private Offer withHubPrices(int follower, Offer offer) {
        MarketRules rules = setup.rules();
        return setup.declared().get(follower).hub() == null
                ? offer
                : HubCopies.filledIn(offer, rules.exportTariff(), HubCopies.fuelPrices(rules));
    }

    /** The market after the followers have replied to a posting with these loads. */
    public MarketState afterReplies(Posting posting, List<Series> replyMw) {
        List<PriceRule.Usage> replies =
                byFollower(r -> usage(replyMw.get(r), posting.offers().get(r).intensityTPerMwh()));
        return new MarketState(setup, pricing.next(replies), imbalanceMw, directT);
    }

    /** The market once it knows which promises would be broken, so that Shapley values credit only a metered response. */
    public MarketState afterMetering(List<Series> promisedMw, List<Series> deliveredMw) {
        return new MarketState(
                setup, pricing, byFollower(r -> deliveredMw.get(r).minus(promisedMw.get(r))), directT);
    }

    /** The market once it knows what each follower emits on site. Bills count that, and so does a metered response. */
    public MarketState afterMeteringFuel(List<Series> emittedT) {
        return new MarketState(setup, pricing, imbalanceMw, List.copyOf(emittedT));
    }

    /**
     * The market after this dispatch has been repeated for ever, whatever came before. Its posting for the round
     * {@link PriceRule#LONG_RUN} holds the long-run prices.
     */
    public MarketState steadyAt(Supply supply) {
        CarbonAccounts accounts = accounts(PriceRule.LONG_RUN, supply);
        List<PriceRule.Usage> replies = byFollower(r -> usage(supply.loadMw().get(r), accounts.intensity(r)));
        return new MarketState(setup, pricing.steady(replies), List.of(), directT);
    }

    /** What a posting was made from, for followers that anticipate their effect on it. */
    public Bulletin bulletin(Posting posting, Supply supply, List<String> followers) {
        return new Bulletin(posting.round(), followers, setup.baseLoadMw(), supply, posting.shapleyT(), directT);
    }

    /**
     * Bills the loads that the final dispatch serves, at that dispatch's intensities and the last prices posted.
     *
     * @param promisedMw what the followers said that they would use
     */
    public FinalAccounts settle(Posting last, Supply delivered, List<Series> promisedMw) {
        CarbonAccounts accounts = accounts(last.round(), delivered);
        List<Double> imbalance = byFollower(
                r -> imbalanceCharge(promisedMw.get(r), delivered.loadMw().get(r)));
        List<ItemisedBill> bills = bills(last.offers(), delivered, accounts, imbalance);
        List<ItemisedBill> envied =
                bills(pricing.rule().offersOnBestTerms(last, setup.baseLoadMw()), delivered, accounts, imbalance);
        Fairness fairness = FairnessMeasures.of(
                last.shapleyT(),
                bills.stream().map(ItemisedBill::summary).toList(),
                envied.stream().map(ItemisedBill::summary).toList());
        return new FinalAccounts(last, bills, accounts.flow(), fairness);
    }

    /** The charge for a delivery that differs from the promise, in either direction. */
    public double imbalanceCharge(Series promisedMw, Series deliveredMw) {
        Horizon horizon = setup.horizon();
        Series apartMw = Series.generate(horizon.periods(), t -> Math.abs(deliveredMw.get(t) - promisedMw.get(t)));
        return setup.rules().imbalancePrice() * horizon.periodHours() * apartMw.sum();
    }

    private List<ItemisedBill> bills(
            List<Offer> offers, Supply supply, CarbonAccounts accounts, List<Double> imbalance) {
        return byFollower(r -> {
            Series servedMwh = Charges.servedMw(
                            supply.loadMw().get(r), supply.shedMw().get(r))
                    .times(setup.horizon().periodHours());
            Bill posted = Charges.bill(offers.get(r), accounts.intensity(r), servedMwh, directT.get(r));
            return pricing.bill(r, ItemisedBill.of(posted, imbalance.get(r)));
        });
    }

    private CarbonAccounts accounts(int round, Supply supply) {
        return new CarbonAccounts(setup.horizon(), supply, pricing.rule().sensitivity(round));
    }

    private PriceRule.Usage usage(Series loadMw, Series intensityTPerMwh) {
        return new PriceRule.Usage(loadMw.positivePart().times(setup.horizon().periodHours()), intensityTPerMwh);
    }

    private <T> List<T> byFollower(IntFunction<T> value) {
        return IntStream.range(0, setup.baseLoadMw().size()).mapToObj(value).toList();
    }
}
