package org.fairgrid.market;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Series;
import org.fairgrid.market.internal.billing.Charges;
import org.fairgrid.market.internal.carbon.CarbonAccounts;
import org.fairgrid.market.internal.carbon.Supplies;
import org.fairgrid.market.internal.pricing.Mechanisms;
import org.fairgrid.market.internal.pricing.PriceRule;

/**
 * How a follower's load moves the prices that it and its partners pay, worked out from public facts alone. The market's
 * own formulas are applied to a slightly different load, with emissions following the leader's {@link MeritOrder}.
 */
public final class PriceImpact {
    /**
     * The step of the central difference, as a share of the load. It is wide because best responses often lie on a tier's
     * threshold, where the slope over a narrow step would jump from round to round.
     */
    private static final double STEP = 0.1;

    private final Horizon horizon;
    private final PriceRule<?> rule;
    private final Attribution attribution;

    public PriceImpact(Horizon horizon, MarketRules rules) {
        this.horizon = horizon;
        rule = Mechanisms.of(rules).priceRule(horizon, rules);
        attribution = rules.attribution();
    }

    /** For each period, what one more MWh of the follower's load adds to the payers' bills through prices alone. */
    public Series perMwh(Bulletin bulletin, String follower, List<String> payers) {
        return perMwh(bulletin, follower, payers, 0);
    }

    /**
     * The same for a hub, whose load may be 0 or negative. The estimate would jump there if its step vanished with the load.
     *
     * @param sizeMw of which the step is a share where the follower imports less
     */
    public Series perMwh(Bulletin bulletin, String follower, List<String> payers, double sizeMw) {
        int mover = bulletin.followers().indexOf(follower);
        int[] group = payers.stream().mapToInt(bulletin.followers()::indexOf).toArray();
        CarbonAccounts now = new CarbonAccounts(horizon, bulletin.supply(), rule.sensitivity(bulletin.round()));
        return Series.generate(horizon.periods(), t -> {
            double stepMwh = STEP * Math.max(now.servedMwh(mover).get(t), sizeMw * horizon.periodHours());
            if (stepMwh == 0) {
                return 0;
            }
            double more = bills(bulletin, now, new Move(mover, t, stepMwh), group);
            double less = bills(bulletin, now, new Move(mover, t, -stepMwh), group);
            return (more - less) / (2 * stepMwh);
        });
    }

    private record Move(int follower, int period, double mwh) {}

    /** The carbon bills for today's loads at the prices that would follow the move. */
    private double bills(Bulletin bulletin, CarbonAccounts now, Move move, int[] group) {
        Supply supply = after(bulletin.supply(), move);
        CarbonAccounts accounts = new CarbonAccounts(horizon, supply, rule.sensitivity(bulletin.round()));
        double before = now.intensity().get(move.period());
        if (supply.trace() != null && before != 0) {
            // The moved loads have no power flow to trace, so traced intensities are scaled like the system's.
            accounts = accounts.withFollowersScaled(
                    move.period(), accounts.intensity().get(move.period()) / before);
        }
        PriceRule.Prices prices = steadyPrices(
                rule,
                new PriceRule.Inputs(
                        bulletin.round(),
                        bulletin.baseLoadMw(),
                        supply,
                        accounts,
                        shapleyT(bulletin, supply, move, before)));
        double total = 0;
        for (int r : group) {
            total += Charges.bill(
                            prices.offer(r),
                            accounts.intensity(r),
                            now.servedMwh(r),
                            bulletin.directT().get(r))
                    .carbon();
        }
        return total;
    }

    /** The prices if the followers kept these loads up round after round. */
    private static <S> PriceRule.Prices steadyPrices(PriceRule<S> rule, PriceRule.Inputs inputs) {
        CarbonAccounts accounts = inputs.accounts();
        List<PriceRule.Usage> replies = IntStream.range(0, inputs.baseLoadMw().size())
                .mapToObj(r -> new PriceRule.Usage(accounts.servedMwh(r), accounts.intensity(r)))
                .toList();
        return rule.prices(rule.steadyState(replies), inputs);
    }

    private Supply after(Supply supply, Move move) {
        List<Series> loadMw = new ArrayList<>(supply.loadMw());
        loadMw.set(
                move.follower(), plus(loadMw.get(move.follower()), move.period(), move.mwh() / horizon.periodHours()));
        return Supplies.redispatched(supply, loadMw, supply.shedMw(), supply.trace());
    }

    /** If Shapley values credit the delivered response, the carbon of the added load lowers the follower's value. */
    private List<Double> shapleyT(Bulletin bulletin, Supply after, Move move, double intensityTPerMwh) {
        if (attribution.basis() == Attribution.Basis.DECLARED) {
            return bulletin.shapleyT();
        }
        double addedT = attribution.game() == Attribution.Game.ADDITIVE
                ? intensityTPerMwh * horizon.periodHours() * (importMw(after, move) - importMw(bulletin.supply(), move))
                : emissionsT(after, move.period()) - emissionsT(bulletin.supply(), move.period());
        List<Double> values = new ArrayList<>(bulletin.shapleyT());
        values.set(move.follower(), values.get(move.follower()) - addedT);
        return values;
    }

    private static double importMw(Supply supply, Move move) {
        return Math.max(0, supply.loadMw().get(move.follower()).get(move.period()));
    }

    private double emissionsT(Supply supply, int period) {
        return Series.total(horizon.periods(), supply.emissionsT()).get(period);
    }

    private static Series plus(Series series, int period, double amount) {
        return Series.generate(series.size(), t -> series.get(t) + (t == period ? amount : 0));
    }
}
