package org.fairgrid.market;

import org.fairgrid.grid.GridReport;
import org.fairgrid.grid.PowerSystem;
import org.fairgrid.grid.Schedule;
import org.fairgrid.market.internal.carbon.CarbonLedger;

/** Follows each source's emissions along the AC flows, and through the stores, to the loads and the leader's exports. */
public final class NetworkTracing {
    private final CarbonLedger.Layout layout;

    public NetworkTracing(PowerSystem system) {
        layout = CarbonLedger.Layout.of(system);
    }

    /** Traces a schedule along the grid's power flow of it. */
    public CarbonTrace trace(Schedule schedule, GridReport flows) {
        return new CarbonLedger(layout, schedule, flows).trace();
    }
}
