package org.fairgrid.grid.internal.formulation;

import java.util.List;
import org.fairgrid.grid.internal.network.AreaLoads;
import org.fairgrid.grid.internal.network.LoadMap;
import org.fairgrid.grid.internal.resource.Nameplate;
import org.fairgrid.solver.ConicProgram;
import org.fairgrid.solver.ConicSolution;
import org.fairgrid.solver.Linear;
import org.jspecify.annotations.Nullable;

/** One period of a dispatch program: the fleet's reactive power and reserve, what is not served, and the network that joins them. */
public final class NetworkPeriod {
    /** For each resource, in the order of the portfolio. */
    final Linear[] reactive;
    /** The load shed in each area. */
    public final Linear[] shed;
    /** The exports cut off in each area. */
    public final Linear[] cutOff;

    public final BranchFlow flow;

    private final DispatchTask task;
    private final int period;
    /** −1 in a period without reserve. */
    private final int reserveRow;
    /** −1 where the loss has no ceiling. */
    private final int ceilingRow;

    private final int[] busOfResource;
    private final Linear[] activeAtBus;
    private final Linear[] reactiveAtBus;

    /** An area's net load as a decision, and the most that its followers can export, per unit. */
    record LoadVariable(int variable, double maxExport) {}

    /** A period with the task's own loads and linearisation point. */
    public NetworkPeriod(
            ConicProgram program, DispatchTask task, Injections plants, int period, @Nullable LimitSlacks slacks) {
        this(program, task, plants, period, slacks, task.linearisation, List.of());
    }

    /** Where there are variables for the areas' loads, they replace the task's. */
    NetworkPeriod(
            ConicProgram program,
            DispatchTask task,
            Injections plants,
            int period,
            @Nullable LimitSlacks slacks,
            @Nullable LinearisationPoint linearisation,
            List<LoadVariable> loadVariables) {
        this.task = task;
        this.period = period;
        PerUnitSystem system = task.system;
        List<Linear> injections = plants.injections(period);
        reactive = new Linear[injections.size()];
        busOfResource = new int[injections.size()];
        addReactivePower(program, plants);
        AreaLoads given = task.areaLoads.get(period);
        double[] loads = loadVariables.isEmpty() ? given.net : new double[loadVariables.size()];
        activeAtBus = withdrawals(system.loadMap.atBuses(loads, false));
        reactiveAtBus = withdrawals(system.loadMap.atBuses(loads, true));
        for (int resource = 0; resource < reactive.length; resource++) {
            activeAtBus[busOfResource[resource]].add(1, injections.get(resource));
            reactiveAtBus[busOfResource[resource]].add(1, reactive[resource]);
        }
        shed = new Linear[loads.length];
        cutOff = new Linear[loads.length];
        for (int a = 0; a < shed.length; a++) {
            LoadVariable load = loadVariables.isEmpty() ? null : loadVariables.get(a);
            double exports = load == null ? given.exports(a) : load.maxExport();
            shed[a] =
                    addUnserved(program, a, 1, load == null ? Math.max(0, given.imports(a)) : Double.POSITIVE_INFINITY);
            cutOff[a] = exports > 0 ? addUnserved(program, a, -1, exports) : new Linear();
            if (load != null) {
                // "At most the import" is not convex in a load of either sign, so this allows a little more. The
                // program is then a relaxation, which errs only where power is worth more than the penalty.
                program.requireNonNegative(
                        Linear.of(1, load.variable()).add(exports).add(-1, shed[a]));
                spread(system.loadMap.areas.get(a), -1, Linear.of(1, load.variable()));
            }
        }
        reserveRow = requireReserve(program, plants, slacks);
        flow = new BranchFlow(
                program,
                system.network,
                system.typicalFlows,
                copies(activeAtBus),
                copies(reactiveAtBus),
                slacks,
                linearisation);
        program.addCost(task.lossWeight(period), flow.loss);
        program.addCost(task.surcharge(period), flow.phantomLoss);
        // The ceiling holds only for the task's loads, and only within the network's limits.
        ceilingRow = Double.isFinite(task.lossCeiling(period)) && slacks == null && loadVariables.isEmpty()
                ? program.requireNonNegative(Linear.constant(1).add(-1 / task.lossCeiling(period), flow.loss))
                : -1;
    }

    /**
     * The cut that the duals of this period's network rows give: the injections and the loss, each weighted by its
     * price, sum to at least a constant. A certificate of infeasibility gives the same kind of cut, with no weight on
     * the loss.
     */
    public NetworkCut cut(ConicSolution solution) {
        PerUnitSystem system = task.system;
        double paid = solution.status().isSolved() ? 1 : 0;
        // The ceiling differs from period to period, so the cut takes its price as a weight on loss and not the limit
        // itself.
        double ceilingPrice = ceilingRow < 0 ? 0 : solution.dual(ceilingRow) / task.lossCeiling(period);
        double lossWeight = paid * task.lossWeight(period) + ceilingPrice;
        double phantomWeight = paid * task.surcharge(period);
        Linear worth = flow.loss.times(lossWeight).add(phantomWeight, flow.phantomLoss);
        double[] price = new double[system.network.size()];
        double[] reactivePrice = new double[price.length];
        for (int bus = 0; bus < price.length; bus++) {
            price[bus] = solution.dual(flow.activeBalance[bus]);
            reactivePrice[bus] = solution.dual(flow.reactiveBalance[bus]);
            worth.add(price[bus], activeAtBus[bus]).add(reactivePrice[bus], reactiveAtBus[bus]);
        }
        double constant = solution.support(flow.firstRow, flow.endRow, worth);
        double shedPrice = paid * system.leader.unservedPenalty();
        return new NetworkCut(
                system,
                busOfResource,
                new NetworkCut.Duals(price, reactivePrice, lossWeight, phantomWeight, shedPrice, constant),
                new NetworkCut.LimitPrices(
                        reserveRow < 0 ? 0 : Math.max(0, solution.dual(reserveRow)), Math.max(0, ceilingPrice)),
                paid == 0);
    }

    /** Adds power that is not served, at the leader's penalty. The sign is that of its effect on the area's buses. */
    private Linear addUnserved(ConicProgram program, int area, double sign, double most) {
        Linear unserved = Linear.of(1, program.variable(0, most));
        program.addCost(task.system.leader.unservedPenalty(), unserved);
        spread(task.system.loadMap.areas.get(area), sign, unserved);
        return unserved;
    }

    private int requireReserve(ConicProgram program, Injections plants, @Nullable LimitSlacks slacks) {
        if (SpinningReserve.required(task.system, period) == 0) {
            return -1;
        }
        Linear margin = SpinningReserve.margin(task.system, plants, period);
        return program.requireNonNegative(
                slacks == null ? margin : margin.add(1, slacks.allow(LimitSlacks.Limit.RESERVE, 0)));
    }

    private void addReactivePower(ConicProgram program, Injections plants) {
        PerUnitSystem system = task.system;
        for (int k = 0; k < reactive.length; k++) {
            Nameplate plant = system.resources.get(k).nameplate();
            double min = system.perUnit(plant.minMvar());
            double max = system.perUnit(plant.maxMvar());
            busOfResource[k] = system.network.position(plant.bus());
            reactive[k] = k < system.units.size()
                    ? plants.reactivePower(program, k, period, min, max)
                    : Linear.of(1, program.variable(min, max));
        }
    }

    private void spread(LoadMap.Area area, double sign, Linear power) {
        for (int k = 0; k < area.buses.length; k++) {
            activeAtBus[area.buses[k]].add(sign * area.active[k], power);
            reactiveAtBus[area.buses[k]].add(sign * area.reactive[k], power);
        }
    }

    private static Linear[] withdrawals(double[] loads) {
        Linear[] injections = new Linear[loads.length];
        for (int bus = 0; bus < loads.length; bus++) {
            injections[bus] = Linear.constant(-loads[bus]);
        }
        return injections;
    }

    private static Linear[] copies(Linear[] expressions) {
        Linear[] copies = new Linear[expressions.length];
        for (int bus = 0; bus < copies.length; bus++) {
            copies[bus] = expressions[bus].times(1);
        }
        return copies;
    }
}
