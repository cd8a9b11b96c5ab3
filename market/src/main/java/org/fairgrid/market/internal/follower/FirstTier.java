package org.fairgrid.market.internal.follower;

import java.util.List;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Offer;

/** The price of energy for a follower whose emissions stay below the first threshold. */
public final class FirstTier {
    private FirstTier() {}

    /** The tariff plus the price of the carbon in one MWh. */
    public static Series pricePerMwh(Offer offer) {
        List<Series> tiers = offer.carbonPricesPerT();
        return offer.tariff()
                .plus(
                        tiers.isEmpty()
                                ? Series.constant(offer.tariff().size(), 0)
                                : tiers.get(0).times(offer.intensityTPerMwh()));
    }
}
