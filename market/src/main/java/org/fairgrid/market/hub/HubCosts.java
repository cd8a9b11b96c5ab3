package org.fairgrid.market.hub;

import java.util.Map;
import org.fairgrid.grid.Series;
import org.fairgrid.market.internal.follower.Named;
import org.jspecify.annotations.Nullable;

/**
 * What running a hub costs. The prices are per MWh, and a scenario takes them from its market. They decide the hub's
 * baseline.
 *
 * @param devices by name
 * @param exportTariff null for the lesser of 0 and the tariff
 * @param fuelPrices by name
 */
public record HubCosts(
        Map<String, DeviceCosts> devices,
        Series tariff,
        @Nullable Series exportTariff,
        Map<String, Series> fuelPrices) {

    public HubCosts {
        devices = Named.copyOf(devices);
        fuelPrices = Named.copyOf(fuelPrices);
    }
}
