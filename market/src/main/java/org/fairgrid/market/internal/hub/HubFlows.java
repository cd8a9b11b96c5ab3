package org.fairgrid.market.internal.hub;

import java.util.List;
import java.util.Map;
import org.fairgrid.grid.Series;
import org.fairgrid.market.hub.Device;
import org.jspecify.annotations.Nullable;

/**
 * Where a hub's energy goes under one plan. For each carrier and period, what is imported, bought and given by devices
 * equals what is demanded, used by devices, exported and dumped. Maps are by carrier.
 *
 * @param demandsMw that of power is the base load after curtailing and shifting, with any fixed demand for power
 * @param netLoadMw import less export
 * @param boughtMw of each fuel that the hub can use
 * @param dumpedMw of each carrier but power
 * @param directT the emissions of each fuel bought
 */
public record HubFlows(
        Map<String, Series> demandsMw,
        List<OfDevice> devices,
        Series netLoadMw,
        Map<String, Series> boughtMw,
        Map<String, Series> dumpedMw,
        Map<String, Series> directT) {

    /**
     * One device's flows.
     *
     * @param state at the end of each period: a store's energy in MWh, a building's temperature in °C, or else null
     */
    public record OfDevice(
            Device device,
            Map<String, Series> usedMw,
            Map<String, Series> givenMw,
            @Nullable Series state) {}
}
