package org.fairgrid.grid.internal.formulation;

import java.util.List;
import org.fairgrid.grid.internal.network.LoadMap;
import org.fairgrid.grid.internal.resource.Nameplate;
import org.fairgrid.solver.ConicProgram;
import org.fairgrid.solver.ConicSolution;
import org.fairgrid.solver.Linear;
import org.jspecify.annotations.Nullable;

/** One period of a dispatch program: the fleet's reactive power, the load shed, and the network that joins them. */
public final class NetworkPeriod {
    /** For each resource, in the order of the portfolio. */
    final Linear[] reactive;
    /** The variable of the load shed in each area. */
    public final int[] shed;

    public final BranchFlow flow;

    private final DispatchTask task;
    private final int period;
    private final int[] busOfResource;
    private final Linear[] activeAtBus;
    private final Linear[] reactiveAtBus;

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
            List<Integer> loadVariables) {
        this.task = task;
        this.period = period;
        PerUnitSystem system = task.system;
        List<Linear> injections = plants.injections(period);
        reactive = new Linear[injections.size()];
        busOfResource = new int[injections.size()];
        addReactivePower(program, plants);
        double[] loads = loadVariables.isEmpty() ? task.areaLoads[period] : new double[loadVariables.size()];
        activeAtBus = withdrawals(system.loadMap.atBuses(loads, false));
        reactiveAtBus = withdrawals(system.loadMap.atBuses(loads, true));
        for (int resource = 0; resource < reactive.length; resource++) {
            activeAtBus[busOfResource[resource]].add(1, injections.get(resource));
            reactiveAtBus[busOfResource[resource]].add(1, reactive[resource]);
        }
        shed = new int[system.loadMap.areas.size()];
        for (int a = 0; a < shed.length; a++) {
            shed[a] = program.variable(0, loadVariables.isEmpty() ? Math.max(0, loads[a]) : Double.POSITIVE_INFINITY);
            program.addCost(system.leader.unservedPenalty(), shed[a]);
            spread(system.loadMap.areas.get(a), 1, shed[a]);
            if (!loadVariables.isEmpty()) {
                program.requireNonNegative(Linear.of(1, loadVariables.get(a)).add(-1, shed[a]));
                spread(system.loadMap.areas.get(a), -1, loadVariables.get(a));
            }
        }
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
    }

    /**
     * The cut that the duals of this period's network rows give: the injections and the loss, each weighted by its
     * price, sum to at least a constant. A certificate of infeasibility gives the same kind of cut, with no weight on
     * the loss.
     */
    public NetworkCut cut(ConicSolution solution) {
        PerUnitSystem system = task.system;
        double paid = solution.status().isSolved() ? 1 : 0;
        double lossWeight = paid * task.lossWeight(period);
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
                paid == 0);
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

    private void spread(LoadMap.Area area, double sign, int variable) {
        for (int k = 0; k < area.buses.length; k++) {
            activeAtBus[area.buses[k]].add(sign * area.active[k], variable);
            reactiveAtBus[area.buses[k]].add(sign * area.reactive[k], variable);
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
