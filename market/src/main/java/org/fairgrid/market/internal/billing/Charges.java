package org.fairgrid.market.internal.billing;

import java.util.List;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Bill;
import org.fairgrid.market.Offer;

/** What energy costs at the prices of an {@link Offer}. */
public final class Charges {
    private Charges() {}

    /** The bill at an offer's prices and thresholds. */
    public static Bill bill(Offer offer, Series intensityTPerMwh, Series energyMwh) {
        double purchase = 0;
        double carbon = 0;
        double emissionsT = 0;
        for (int t = 0; t < energyMwh.size(); t++) {
            double tonnes = intensityTPerMwh.get(t) * energyMwh.get(t);
            purchase += offer.tariff().get(t) * energyMwh.get(t);
            carbon += carbonCost(offer, t, tonnes);
            emissionsT += tonnes;
        }
        return new Bill(purchase, carbon, emissionsT, intensityTPerMwh);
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
