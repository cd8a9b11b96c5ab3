package org.fairgrid.market;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Series;
import org.fairgrid.market.internal.carbon.CarbonAccounts;
import org.fairgrid.market.internal.pricing.Counterfactual;
import org.fairgrid.market.internal.pricing.PriceRules;

/**
 * How a follower's load moves the prices that it and its partners pay, worked out from public facts alone. The market's
 * own formulas are applied to a slightly different load, with emissions following the leader's {@link MeritOrder}.
 */
public final class PriceImpact {
    /** A share of the load. Best responses often rest on a tier's threshold, and a narrow step would jump there. */
    private static final double STEP = 0.1;

    private final Horizon horizon;
    private final PriceRules rules;
    private final Attribution attribution;

    public PriceImpact(Horizon horizon, MarketRules rules) {
        this.horizon = horizon;
        this.rules = new PriceRules(horizon, rules);
        attribution = rules.attribution();
    }

    /** For each period, what one more MWh of the follower's load adds to the payers' bills through prices alone. */
    public Series perMwh(Bulletin bulletin, String follower, List<String> payers) {
        int mover = bulletin.followers().indexOf(follower);
        int[] group = payers.stream().mapToInt(bulletin.followers()::indexOf).toArray();
        CarbonAccounts now = new CarbonAccounts(horizon, bulletin.supply(), rules.sensitivity(bulletin.round()));
        return Series.generate(horizon.periods(), t -> {
            double stepMwh = STEP * now.servedMwh(mover).get(t);
            if (stepMwh == 0) {
                return 0;
            }
            double more = bills(bulletin, now, new Move(mover, t, stepMwh), group);
            double less = bills(bulletin, now, new Move(mover, t, -stepMwh), group);
            return (more - less) / (2 * stepMwh);
        });
    }

    /**
     * The offer that a follower would get now, had the others kept the loads of an earlier round. Their loads act through
     * the carbon intensity and the period factor. The follower's own load and price factor are those of today.
     */
    public Offer hadOthersStayed(Offer offer, Bulletin now, Bulletin earlier, String follower) {
        return new Counterfactual(horizon, rules, now, earlier, follower).apply(offer);
    }

    private record Move(int follower, int period, double mwh) {}

    /** The carbon bills for today's loads at the prices that would follow the move. */
    private double bills(Bulletin bulletin, CarbonAccounts now, Move move, int[] group) {
        Supply supply = after(bulletin.supply(), move);
        CarbonAccounts accounts = new CarbonAccounts(horizon, supply, rules.sensitivity(bulletin.round()));
        // Traced intensities stand still in the accounts, and are taken to follow the system's.
        double before = now.intensity().get(move.period());
        double drift =
                supply.trace() == null || before == 0 ? 1 : accounts.intensity().get(move.period()) / before;
        List<Series> intensity = IntStream.range(0, bulletin.followers().size())
                .mapToObj(accounts::intensity)
                .map(own -> plus(own, move.period(), (drift - 1) * own.get(move.period())))
                .toList();
        // A load that is kept up round after round becomes the history.
        double[] historyT = new double[bulletin.followers().size()];
        for (int r = 0; r < historyT.length; r++) {
            for (int t = 0; t < horizon.periods(); t++) {
                historyT[r] += intensity.get(r).get(t) * accounts.servedMwh(r).get(t);
            }
        }
        double[] baseEnergy =
                bulletin.baseLoadMw().stream().mapToDouble(Series::sum).toArray();
        List<PriceFactors> factors =
                rules.factors(bulletin.round(), historyT, baseEnergy, shapleyT(bulletin, supply, move, before));
        Series periodFactor =
                rules.periodFactor(Series.total(horizon.periods(), supply.loadMw()), accounts.intensity());
        double total = 0;
        for (int r : group) {
            Offer offer = rules.offer(
                    bulletin.baseLoadMw().get(r),
                    intensity.get(r),
                    factors.get(r).product(),
                    periodFactor);
            total += Bill.of(offer, intensity.get(r), now.servedMwh(r)).carbon();
        }
        return total;
    }

    private Supply after(Supply supply, Move move) {
        int t = move.period();
        double addedMw = move.mwh() / horizon.periodHours();
        double totalMw = Series.total(horizon.periods(), supply.loadMw()).get(t);
        EmissionCurve curve = supply.meritOrder().get(t);
        double addedT = Math.max(-emissionsT(supply, t), curve.tonnesAt(totalMw + addedMw) - curve.tonnesAt(totalMw));
        List<Series> loadMw = new ArrayList<>(supply.loadMw());
        loadMw.set(move.follower(), plus(loadMw.get(move.follower()), t, addedMw));
        // Prices depend on the sum of the emissions alone.
        Series emissionsT = plus(Series.total(horizon.periods(), supply.emissionsT()), t, addedT);
        return new Supply(
                List.of(emissionsT),
                loadMw,
                supply.shedMw(),
                supply.otherLoadMw(),
                supply.meritOrder(),
                supply.trace());
    }

    /** Where the delivered response counts, more load takes its carbon off the follower's own value. */
    private List<Double> shapleyT(Bulletin bulletin, Supply after, Move move, double intensityTPerMwh) {
        if (attribution.basis() == Attribution.Basis.DECLARED) {
            return bulletin.shapleyT();
        }
        double addedT = attribution.game() == Attribution.Game.ADDITIVE
                ? intensityTPerMwh * move.mwh()
                : emissionsT(after, move.period()) - emissionsT(bulletin.supply(), move.period());
        List<Double> values = new ArrayList<>(bulletin.shapleyT());
        values.set(move.follower(), values.get(move.follower()) - addedT);
        return values;
    }

    private double emissionsT(Supply supply, int period) {
        return Series.total(horizon.periods(), supply.emissionsT()).get(period);
    }

    private static Series plus(Series series, int period, double amount) {
        return Series.generate(series.size(), t -> series.get(t) + (t == period ? amount : 0));
    }
}
