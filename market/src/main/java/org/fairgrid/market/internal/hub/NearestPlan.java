package org.fairgrid.market.internal.hub;

import java.util.Map;
import java.util.Optional;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Response;
import org.fairgrid.market.internal.follower.FollowerModel;
import org.fairgrid.solver.ConicProgram;
import org.fairgrid.solver.ConicSolution;
import org.fairgrid.solver.ConicSolver;
import org.fairgrid.solver.Linear;
import org.jspecify.annotations.Nullable;

/** Moves a hub's devices as little as it must to make a plan feasible. */
final class NearestPlan {
    /** The weight of missing the load that was asked for, against that of moving the devices. It makes the load come first. */
    private static final double LOAD_FIRST = 1e4;

    private final Site site;
    private final FollowerModel load;

    /** @param load the hub's model without the devices */
    NearestPlan(Site site, FollowerModel load) {
        this.site = site;
        this.load = load;
    }

    /**
     * The feasible plan nearest to the one wanted. Its curtailing and shifting are scaled back only if no settings of the
     * devices allow them.
     *
     * @param wanted curtailing and shifting, with the load that they leave before the devices
     * @param netLoadMw to come as near to as possible, or null for any
     * @throws ArithmeticException if the solver fails
     */
    Response to(Response wanted, Map<String, Series> devicesMw, @Nullable Series netLoadMw) {
        return solve(wanted, devicesMw, netLoadMw, 0)
                .or(() -> solve(wanted, devicesMw, netLoadMw, 1))
                .orElseThrow(() -> new ArithmeticException("no plan was found that its devices can carry out"));
    }

    private Optional<Response> solve(
            Response wanted, Map<String, Series> devicesMw, @Nullable Series netLoadMw, double mostDropped) {
        ConicProgram program = new ConicProgram();
        double unitMw = site.sizeMw;
        int dropped = program.variable(0, mostDropped);
        program.addCost(mostDropped * LOAD_FIRST, dropped);
        Series loadMw = wanted.netLoadMw();
        Series backMw = load.baseline().netLoadMw().minus(loadMw);
        SiteProgram devices = new SiteProgram(
                program,
                site,
                unitMw,
                t -> Linear.of(backMw.get(t) / unitMw, dropped).add(loadMw.get(t) / unitMw),
                SiteProgram.Help.NONE);
        for (int t = 0; t < site.horizon.periods(); t++) {
            for (DeviceLever lever : site.levers) {
                program.addSquaredCost(
                        1,
                        Linear.of(1, devices.setting(lever, t))
                                .add(-lever.in(devicesMw).get(t) / unitMw));
            }
            if (netLoadMw != null) {
                int miss = program.variable(0, Double.POSITIVE_INFINITY);
                program.addCost(LOAD_FIRST, miss);
                Linear above = devices.netLoad(t).add(-netLoadMw.get(t) / unitMw);
                program.requireNonNegative(Linear.of(1, miss).add(-1, above));
                program.requireNonNegative(Linear.of(1, miss).add(1, above));
            }
        }
        ConicSolution solution = new ConicSolver().solve(program);
        if (!solution.status().isSolved()) {
            return Optional.empty();
        }
        double share = Math.max(0, Math.min(mostDropped, solution.value(dropped)));
        return Optional.of(site.plan(wanted.towards(load.baseline(), share), devices.devicesMw(solution)));
    }
}
