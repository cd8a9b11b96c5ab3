package org.fairgrid.market.internal.hub;

import java.util.Map;
import java.util.Optional;
import org.fairgrid.grid.Series;
import org.fairgrid.market.hub.Device;
import org.fairgrid.market.hub.Hub;
import org.fairgrid.solver.ConicProgram;
import org.fairgrid.solver.ConicSolution;
import org.fairgrid.solver.ConicSolver;
import org.fairgrid.solver.Linear;

/**
 * Finds settings with which a hub can finish its horizon. Where there are none, something gives way, in this order: it
 * changes its curtailment, its stores end below their targets, a later demand is unmet, a present one is.
 */
final class Replanning {
    /**
     * What a MW of each kind weighs, against one of later demand. The steps are wide enough that no efficiency, such as a
     * heat pump's, changes the order.
     */
    private static final double CURTAILED = 0.0025;

    private static final double STORE_SHORT = 0.05;
    private static final double UNMET_NOW = 20;

    /** A later demand weighs this much more in the first period than in the last, so that it is met as long as it can be. */
    private static final double EARLINESS = 1e-3;

    /** The weight of missing a target state, against the squared change of the settings. It makes the state come first. */
    private static final double STATE_FIRST = 100;

    /** The states that some devices, by name, should have at the end of a period. */
    record Targets(int period, Map<String, Double> states) {
        static final Targets NONE = new Targets(0, Map.of());
    }

    private final DeviceRun wanted;
    private final Site site;
    private final int periods;

    Replanning(DeviceRun wanted) {
        this.wanted = wanted;
        site = wanted.site();
        periods = site.horizon.periods();
    }

    /**
     * The run that comes nearest to the targets, and then to the settings wanted.
     *
     * @param present the number of first periods whose demands are certain
     * @param leastLoadMw how far curtailing more could lower the load
     * @param mostLoadMw how far curtailing less could raise it
     * @throws ArithmeticException if the solver fails
     */
    DeviceRun solve(Targets targets, int present, Series leastLoadMw, Series mostLoadMw) {
        return nearest(site, wanted.loadMw(), targets).orElseGet(() -> {
            DeviceRun least = leastUnmet(present, leastLoadMw, mostLoadMw);
            return nearest(new Site(site.horizon, least.admitting(false), least.loadMw()), least.loadMw(), targets)
                    .orElse(least);
        });
    }

    private Optional<DeviceRun> nearest(Site limits, Series loadMw, Targets targets) {
        ConicProgram program = new ConicProgram();
        double unitMw = site.sizeMw;
        SiteProgram devices = new SiteProgram(
                program, limits, unitMw, t -> Linear.constant(loadMw.get(t) / unitMw), SiteProgram.Help.NONE);
        for (DeviceLever lever : site.levers) {
            for (int t = 0; t < periods; t++) {
                program.addSquaredCost(
                        1,
                        Linear.of(1, devices.setting(lever, t))
                                .add(-lever.in(wanted.devicesMw()).get(t) / unitMw));
            }
        }
        for (DeviceRules device : site.devices) {
            Double target = targets.states().get(device.name());
            if (target != null) {
                Linear above = devices.stateAbove(device, targets.period(), target);
                charge(program, STATE_FIRST, above);
                charge(program, STATE_FIRST, above.times(-1));
            }
        }
        ConicSolution solution = new ConicSolver().solve(program);
        return solution.status().isSolved()
                ? Optional.of(new DeviceRun(site, loadMw, devices.devicesMw(solution)))
                : Optional.empty();
    }

    private DeviceRun leastUnmet(int present, Series leastLoadMw, Series mostLoadMw) {
        ConicProgram program = new ConicProgram();
        double unitMw = site.sizeMw;
        int[] load = new int[periods];
        for (int t = 0; t < periods; t++) {
            load[t] = program.variable(leastLoadMw.get(t) / unitMw, mostLoadMw.get(t) / unitMw);
            Linear above = Linear.of(1, load[t]).add(-wanted.loadMw().get(t) / unitMw);
            charge(program, CURTAILED, above);
            charge(program, CURTAILED, above.times(-1));
        }
        Site untargeted = new Site(site.horizon, DeviceCopies.withFinalSoc(site.hub, store -> 0), wanted.loadMw());
        SiteProgram devices = new SiteProgram(program, untargeted, unitMw, t -> Linear.of(1, load[t]), (carrier, t) -> {
            double weight = (t < present ? UNMET_NOW : 1) * (1 + EARLINESS * (periods - t) / periods);
            Linear help = Linear.of(1, priced(program, weight));
            // A surplus of power cannot be dumped. Spilling it comes last, since a plant could be turned down instead.
            return carrier.equals(Hub.POWER) ? help.add(-1, priced(program, UNMET_NOW * weight)) : help;
        });
        for (DeviceRules device : site.devices) {
            if (device.device() instanceof Device.Store store) {
                charge(
                        program,
                        STORE_SHORT,
                        devices.stateAbove(device, periods - 1, store.finalSoc() * store.capacityMwh())
                                .times(-1));
            }
        }
        ConicSolution solution = new ConicSolver().solve(program);
        if (!solution.status().isSolved()) {
            throw new ArithmeticException(
                    "no plan keeps a hub's stores and buildings within their limits: " + solution.status());
        }
        Series loadMw = Series.generate(periods, t -> {
            double mw = Math.max(leastLoadMw.get(t), Math.min(mostLoadMw.get(t), unitMw * solution.value(load[t])));
            return Math.abs(mw - wanted.loadMw().get(t)) < site.toleranceMw() / 10
                    ? wanted.loadMw().get(t)
                    : mw;
        });
        return new DeviceRun(site, loadMw, devices.devicesMw(solution));
    }

    /** Adds the cost of an amount's positive part. */
    private static void charge(ConicProgram program, double weight, Linear amount) {
        program.requireNonNegative(Linear.of(1, priced(program, weight)).add(-1, amount));
    }

    private static int priced(ConicProgram program, double weight) {
        int variable = program.variable(0, Double.POSITIVE_INFINITY);
        program.addCost(weight, variable);
        return variable;
    }
}
