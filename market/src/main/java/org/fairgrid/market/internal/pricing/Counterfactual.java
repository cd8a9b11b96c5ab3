package org.fairgrid.market.internal.pricing;

import java.util.List;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Bulletin;
import org.fairgrid.market.MarketRules;
import org.fairgrid.market.Offer;
import org.fairgrid.market.Supply;
import org.fairgrid.market.internal.carbon.CarbonAccounts;
import org.fairgrid.market.internal.carbon.Imports;
import org.fairgrid.market.internal.carbon.Supplies;

/**
 * Predicts a follower's prices for loads that were never played: its own of this round, with the others' of an earlier
 * round. The emissions of those loads are read off the merit order of each of the two rounds, and the estimate from the
 * round with the nearer loads weighs more. So the answer is exact if only the follower has moved since, or only the others.
 */
public final class Counterfactual {
    private final Horizon horizon;
    private final PriceRule<?> rule;

    /** One round as the follower sees it. */
    private final class Played {
        final Supply supply;
        final Series ownMw;
        final Series othersImportMw;
        final Series othersExportMw;
        final Series systemIntensity;

        /** Before the sensitivity ξ shifts carbon towards large followers. */
        final Series ownIntensity;

        Played(Bulletin bulletin, String follower) {
            int r = bulletin.followers().indexOf(follower);
            supply = bulletin.supply();
            ownMw = supply.loadMw().get(r);
            Series importMw = Imports.total(horizon.periods(), supply.loadMw());
            othersImportMw = importMw.minus(ownMw.positivePart());
            othersExportMw = importMw.minus(total(supply.loadMw())).minus(ownMw.negativePart());
            CarbonAccounts accounts = new CarbonAccounts(horizon, supply, 0);
            systemIntensity = accounts.intensity();
            ownIntensity = accounts.intensity(r);
        }

        /** The change in the system's intensity if this round's plants served these total imports and exports. */
        Series intensityChange(Series importMw, Series exportMw) {
            Series shedMw = Imports.total(horizon.periods(), supply.shedMw());
            Supply changed = Supplies.redispatched(
                    supply,
                    List.of(importMw, exportMw.times(-1)),
                    List.of(shedMw, Series.constant(horizon.periods(), 0)),
                    null);
            return new CarbonAccounts(horizon, changed, 0).intensity().minus(systemIntensity);
        }
    }

    public Counterfactual(Horizon horizon, MarketRules rules) {
        this.horizon = horizon;
        rule = Mechanisms.of(rules).priceRule(horizon, rules);
    }

    /**
     * The offer that a follower would get in this round, had the others kept the loads of an earlier one. Their loads act
     * through the carbon intensity and the period factor. The follower's own load and price factor stay as they are.
     */
    public Offer hadOthersStayed(Offer offer, Bulletin thisRound, Bulletin earlierRound, String follower) {
        Played now = new Played(thisRound, follower);
        Played earlier = new Played(earlierRound, follower);
        double othersMoved = distance(now.othersImportMw, earlier.othersImportMw)
                + distance(now.othersExportMw, earlier.othersExportMw);
        if (othersMoved == 0) {
            return offer;
        }
        double weightOfEarlier = othersMoved / (othersMoved + distance(now.ownMw, earlier.ownMw));
        Series importMw = now.ownMw.positivePart().plus(earlier.othersImportMw);
        Series exportMw = now.ownMw.negativePart().plus(earlier.othersExportMw);
        Series changeNow = now.intensityChange(importMw, exportMw);
        Series changeEarlier = earlier.intensityChange(importMw, exportMw);
        Series system = blend(
                now.systemIntensity.plus(changeNow), earlier.systemIntensity.plus(changeEarlier), weightOfEarlier);
        Series own = blend(now.ownIntensity.plus(changeNow), earlier.ownIntensity.plus(changeEarlier), weightOfEarlier);
        Series factorNow =
                rule.periodFactor(Imports.total(horizon.periods(), now.supply.loadMw()), now.systemIntensity);
        Series factor = rule.periodFactor(importMw, system);
        return offer.withIntensity(rescaled(offer.intensityTPerMwh(), now.ownIntensity, own))
                .withCarbonPrices(offer.carbonPricesPerT().stream()
                        .map(tier -> rescaled(tier, factorNow, factor))
                        .toList());
    }

    /** An offered value that is proportional to some quantity, after that quantity has changed. */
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

    private double distance(Series first, Series second) {
        return Series.generate(horizon.periods(), t -> Math.abs(first.get(t) - second.get(t)))
                .sum();
    }
}
