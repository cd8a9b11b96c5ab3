package org.fairgrid.market.hub;

import java.util.List;
import java.util.Map;
import org.fairgrid.grid.Series;
import org.fairgrid.market.internal.follower.Named;
import org.jspecify.annotations.Nullable;

/**
 * A follower's devices, its demands beside its base load, and its link to the grid. It holds no cost, so it can be
 * declared.
 *
 * @param maxImportMw infinite when unlimited
 * @param demandsMw by carrier
 * @param fuelTPerMwh the emissions of each carrier that can be bought; a scenario takes them from its market
 * @param baseline null except in a declaration
 */
public record Hub(
        double maxImportMw,
        double maxExportMw,
        Map<String, Series> demandsMw,
        List<Device> devices,
        Map<String, Series> fuelTPerMwh,
        @Nullable Baseline baseline) {

    /** The carrier that the grid supplies. */
    public static final String POWER = "power";

    /**
     * What the hub does in its cheapest plan with no carbon price, no curtailing and no shifting.
     *
     * @param powerUseMw its net load less its base load
     * @param directT the emissions of the fuel that it burns
     */
    public record Baseline(Series powerUseMw, Series directT) {}

    public Hub {
        demandsMw = Named.copyOf(demandsMw);
        devices = List.copyOf(devices);
        fuelTPerMwh = Named.copyOf(fuelTPerMwh);
    }

    public Hub withDevices(List<Device> others) {
        return new Hub(maxImportMw, maxExportMw, demandsMw, others, fuelTPerMwh, baseline);
    }
}
