package org.fairgrid.market.internal.billing;

import java.util.List;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Bill;
import org.fairgrid.market.Offer;

/** What energy costs at the prices of an {@link Offer}. */
public final class Charges {
    private Charges() {}

    /** The bill at an offer's prices and thresholds, for a follower that emits nothing on site. */
    public static Bill bill(Offer offer, Series intensityTPerMwh, Series energyMwh) {
        return bill(offer, intensityTPerMwh, energyMwh, Series.constant(energyMwh.size(), 0));
    }

    /**
     * The bill at an offer's prices and thresholds. An export earns no carbon credit.
     *
     * @param energyMwh negative where the follower exports
     */
    public static Bill bill(Offer offer, Series intensityTPerMwh, Series energyMwh, Series directT) {
        double purchase = 0;
        double carbon = 0;
        double emissionsT = 0;
        for (int t = 0; t < energyMwh.size(); t++) {
            double mwh = energyMwh.get(t);
            double tonnes = intensityTPerMwh.get(t) * Math.max(0, mwh) + directT.get(t);
            purchase += (mwh < 0 ? exportTariff(offer, t) : offer.tariff().get(t)) * mwh;
            carbon += carbonCost(offer, t, tonnes);
            emissionsT += tonnes;
        }
        return new Bill(purchase, carbon, emissionsT, intensityTPerMwh);
    }

    /** The net load that is left after shedding. A solver's noise does not turn an import into an export, or the reverse. */
    public static Series servedMw(Series loadMw, Series shedMw) {
        return Series.generate(loadMw.size(), t -> {
            double mw = loadMw.get(t) - shedMw.get(t);
            return loadMw.get(t) < 0 ? Math.min(0, mw) : Math.max(0, mw);
        });
    }

    /** It is never above the tariff, or a follower could gain by importing what it exports. */
    public static double exportTariff(Offer offer, int period) {
        Series given = offer.exportTariff();
        return Math.min(offer.tariff().get(period), given == null ? 0 : given.get(period));
    }

    /** How much the price rises at a threshold. */
    public static double priceStep(Offer offer, int threshold, int period) {
        List<Series> prices = offer.carbonPricesPerT();
        return prices.get(threshold + 1).get(period) - prices.get(threshold).get(period);
    }

    private static double carbonCost(Offer offer, int period, double tonnes) {
        if (offer.carbonPricesPerT().isEmpty()) {
            return 0;
        }
        double cost = offer.carbonPricesPerT().get(0).get(period) * tonnes;
        for (int k = 0; k < offer.thresholdsT().size(); k++) {
            cost += priceStep(offer, k, period)
                    * Math.max(0, tonnes - offer.thresholdsT().get(k).get(period));
        }
        return cost;
    }
}
