package org.fairgrid.market.internal.hub;

import org.fairgrid.grid.Series;
import org.fairgrid.market.Response;
import org.fairgrid.market.internal.follower.FollowerModel;
import org.fairgrid.market.internal.follower.JointPart;
import org.fairgrid.solver.ConicProgram;
import org.fairgrid.solver.ConicSolution;
import org.fairgrid.solver.Linear;

/** A whole hub in a program: its curtailing and shifting, and its devices. */
final class HubPart implements JointPart {
    final SiteProgram devices;

    private final ConicProgram program;
    private final Site site;
    private final JointPart load;
    private final Series origin;

    /**
     * Adds the hub's limits and the cost of its curtailing and shifting.
     *
     * @param load its model without the devices
     * @param originMw from which {@link #loadChange} counts
     */
    HubPart(ConicProgram program, double unitMw, Site site, FollowerModel load, Series originMw) {
        this.program = program;
        this.site = site;
        JointPart part = load.addTo(program, unitMw);
        this.load = part;
        origin = originMw.times(1 / unitMw);
        Series baseMw = load.baseline().netLoadMw();
        devices = new SiteProgram(
                program, site, unitMw, t -> part.loadChange(t).add(baseMw.get(t) / unitMw), SiteProgram.Help.NONE);
    }

    @Override
    public Linear loadChange(int period) {
        return devices.netLoad(period).add(-origin.get(period));
    }

    @Override
    public Linear directEmissions(int period) {
        return devices.directEmissions(period);
    }

    @Override
    public double mostExport(int period) {
        return Math.max(0, program.greatest(devices.netLoad(period).times(-1)));
    }

    @Override
    public Response plan(ConicSolution solution) {
        return site.plan(load.plan(solution), devices.devicesMw(solution));
    }
}
