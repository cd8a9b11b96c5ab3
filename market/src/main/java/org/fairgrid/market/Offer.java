package org.fairgrid.market;

import java.util.List;
import java.util.Map;
import org.fairgrid.grid.Series;
import org.fairgrid.market.internal.follower.Named;
import org.jspecify.annotations.Nullable;

/**
 * The prices that the market posts to one follower.
 *
 * @param tariff per MWh
 * @param intensityTPerMwh the carbon that the follower answers for
 * @param carbonPricesPerT for each tier; empty when carbon is free
 * @param thresholdsT tonnes in the period at which the next tier starts
 * @param exportTariff per MWh, and never counted as more than the tariff; null for the scenario's
 * @param fuelPrices per MWh, by name; a fuel that is left out has the scenario's price
 */
public record Offer(
        Series tariff,
        Series intensityTPerMwh,
        List<Series> carbonPricesPerT,
        List<Series> thresholdsT,
        @Nullable Series exportTariff,
        Map<String, Series> fuelPrices) {

    public Offer {
        carbonPricesPerT = List.copyOf(carbonPricesPerT);
        thresholdsT = List.copyOf(thresholdsT);
        fuelPrices = Named.copyOf(fuelPrices);
    }

    /** With the scenario's prices for exports and fuels. */
    public Offer(Series tariff, Series intensityTPerMwh, List<Series> carbonPricesPerT, List<Series> thresholdsT) {
        this(tariff, intensityTPerMwh, carbonPricesPerT, thresholdsT, null, Map.of());
    }

    public Offer withTariff(Series perMwh) {
        return new Offer(perMwh, intensityTPerMwh, carbonPricesPerT, thresholdsT, exportTariff, fuelPrices);
    }

    public Offer withIntensity(Series tonnesPerMwh) {
        return new Offer(tariff, tonnesPerMwh, carbonPricesPerT, thresholdsT, exportTariff, fuelPrices);
    }

    public Offer withCarbonPrices(List<Series> perT) {
        return new Offer(tariff, intensityTPerMwh, perT, thresholdsT, exportTariff, fuelPrices);
    }

    /** The same offer with every tier's price multiplied. */
    public Offer withCarbonPricesTimes(double factor) {
        return withCarbonPrices(
                carbonPricesPerT.stream().map(tier -> tier.times(factor)).toList());
    }

    /** The same offer with other prices for what only a hub can trade. */
    public Offer withHubPrices(@Nullable Series exportPerMwh, Map<String, Series> fuelsPerMwh) {
        return new Offer(tariff, intensityTPerMwh, carbonPricesPerT, thresholdsT, exportPerMwh, fuelsPerMwh);
    }
}
