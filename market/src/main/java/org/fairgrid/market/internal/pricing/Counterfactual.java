package org.fairgrid.market.internal.pricing;

import java.util.List;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Bulletin;
import org.fairgrid.market.EmissionCurve;
import org.fairgrid.market.Offer;
import org.fairgrid.market.Supply;
import org.fairgrid.market.internal.carbon.CarbonAccounts;

/**
 * The loads of a round that was never played: one follower's of today, and the others' of an earlier round. Their emissions
 * are read off the merit order of both rounds, and the round with the nearer loads counts for more. So the answer is exact
 * where only the follower has moved since, and where only the others have.
 */
public final class Counterfactual {
    private final Horizon horizon;
    private final PriceRules rules;
    private final Played now;
    private final Played earlier;
    private final Series totalMw;

    /** One round as the follower sees it. */
    private final class Played {
        final Supply supply;
        final Series ownMw;
        final Series othersMw;
        final Series systemIntensity;

        /** The follower's, before the tilt towards large followers. */
        final Series ownIntensity;

        Played(Bulletin bulletin, String follower) {
            int r = bulletin.followers().indexOf(follower);
            supply = bulletin.supply();
            ownMw = supply.loadMw().get(r);
            othersMw = combine(total(supply.loadMw()), -1, ownMw);
            CarbonAccounts accounts = new CarbonAccounts(horizon, supply, 0);
            systemIntensity = accounts.intensity();
            ownIntensity = accounts.intensity(r);
        }

        /** The change in the system's intensity if this round's plants served the counterfactual loads. */
        Series intensityChange() {
            Series servedMw = total(supply.loadMw());
            Series emittedT = total(supply.emissionsT());
            Series emissionsT = Series.generate(horizon.periods(), t -> {
                EmissionCurve curve = supply.meritOrder().get(t);
                return Math.max(0, emittedT.get(t) + curve.tonnesAt(totalMw.get(t)) - curve.tonnesAt(servedMw.get(t)));
            });
            Supply changed = new Supply(
                    List.of(emissionsT), List.of(totalMw), List.of(total(supply.shedMw())), supply.otherLoadMw());
            return combine(new CarbonAccounts(horizon, changed, 0).intensity(), -1, systemIntensity);
        }
    }

    public Counterfactual(Horizon horizon, PriceRules rules, Bulletin now, Bulletin earlier, String follower) {
        this.horizon = horizon;
        this.rules = rules;
        this.now = new Played(now, follower);
        this.earlier = new Played(earlier, follower);
        totalMw = combine(this.now.ownMw, 1, this.earlier.othersMw);
    }

    /** Today's offer, at the intensity and the period factor of these loads. */
    public Offer apply(Offer offer) {
        double othersMoved = distance(now.othersMw, earlier.othersMw);
        if (othersMoved == 0) {
            return offer;
        }
        double weightOfEarlier = othersMoved / (othersMoved + distance(now.ownMw, earlier.ownMw));
        Series changeNow = now.intensityChange();
        Series changeEarlier = earlier.intensityChange();
        Series system = blend(
                combine(now.systemIntensity, 1, changeNow),
                combine(earlier.systemIntensity, 1, changeEarlier),
                weightOfEarlier);
        Series own = blend(
                combine(now.ownIntensity, 1, changeNow),
                combine(earlier.ownIntensity, 1, changeEarlier),
                weightOfEarlier);
        Series factorNow = rules.periodFactor(total(now.supply.loadMw()), now.systemIntensity);
        Series factor = rules.periodFactor(totalMw, system);
        return new Offer(
                offer.tariff(),
                rescaled(offer.intensityTPerMwh(), now.ownIntensity, own),
                offer.carbonPricesPerT().stream()
                        .map(tier -> rescaled(tier, factorNow, factor))
                        .toList(),
                offer.thresholdsT());
    }

    /** Keeps what the offer adds to a quantity, and replaces the quantity. */
    private Series rescaled(Series offered, Series from, Series to) {
        return Series.generate(
                horizon.periods(), t -> from.get(t) > 0 ? offered.get(t) * to.get(t) / from.get(t) : to.get(t));
    }

    private Series blend(Series first, Series second, double weightOfSecond) {
        return Series.generate(
                horizon.periods(), t -> Math.max(0, first.get(t) + weightOfSecond * (second.get(t) - first.get(t))));
    }

    private Series total(List<Series> parts) {
        return Series.total(horizon.periods(), parts);
    }

    private Series combine(Series first, double factor, Series second) {
        return total(List.of(first, second.times(factor)));
    }

    private double distance(Series first, Series second) {
        return Series.generate(horizon.periods(), t -> Math.abs(first.get(t) - second.get(t)))
                .sum();
    }
}
