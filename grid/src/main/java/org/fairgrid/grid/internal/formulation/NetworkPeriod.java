package org.fairgrid.grid.internal.formulation;

import java.util.List;
import org.fairgrid.grid.Generator;
import org.fairgrid.grid.Renewable;
import org.fairgrid.grid.Storage;
import org.fairgrid.grid.internal.network.LoadMap;
import org.fairgrid.solver.ConicProgram;
import org.fairgrid.solver.ConicSolution;
import org.fairgrid.solver.Linear;
import org.jspecify.annotations.Nullable;

/** One period of a dispatch program: the fleet's reactive power, the load shed, and the network that joins them. */
public final class NetworkPeriod {
    /** For each device, in the order of {@link Devices#injections}. */
    final Linear[] reactive;
    /** For each area. */
    public final int[] shed;

    public final BranchFlow flow;

    private final DispatchTask task;
    private final int period;
    private final int[] busOfDevice;
    private final Linear[] activeAtBus;
    private final Linear[] reactiveAtBus;

    /** The period as the task has it. */
    public NetworkPeriod(
            ConicProgram program, DispatchTask task, Devices fleet, int period, @Nullable LimitSlacks leeway) {
        this(program, task, fleet, period, leeway, task.anchor, List.of());
    }

    /** Where there are variables for the areas' loads, they replace the task's. */
    NetworkPeriod(
            ConicProgram program,
            DispatchTask task,
            Devices fleet,
            int period,
            @Nullable LimitSlacks leeway,
            @Nullable LinearisationPoint anchor,
            List<Integer> loadVariables) {
        this.task = task;
        this.period = period;
        PerUnitSystem plant = task.plant;
        List<Linear> injections = fleet.injections(period);
        reactive = new Linear[injections.size()];
        busOfDevice = new int[injections.size()];
        addReactivePower(program, fleet);
        double[] loads = loadVariables.isEmpty() ? task.areaLoads[period] : new double[loadVariables.size()];
        activeAtBus = withdrawals(plant.loadMap.atBuses(loads, false));
        reactiveAtBus = withdrawals(plant.loadMap.atBuses(loads, true));
        for (int device = 0; device < reactive.length; device++) {
            activeAtBus[busOfDevice[device]].add(1, injections.get(device));
            reactiveAtBus[busOfDevice[device]].add(1, reactive[device]);
        }
        shed = new int[plant.loadMap.areas.size()];
        for (int a = 0; a < shed.length; a++) {
            shed[a] = program.variable(0, loadVariables.isEmpty() ? Math.max(0, loads[a]) : Double.POSITIVE_INFINITY);
            program.addCost(plant.leader.unservedPenalty(), shed[a]);
            spread(plant.loadMap.areas.get(a), 1, shed[a]);
            if (!loadVariables.isEmpty()) {
                program.requireNonNegative(Linear.of(1, loadVariables.get(a)).add(-1, shed[a]));
                spread(plant.loadMap.areas.get(a), -1, loadVariables.get(a));
            }
        }
        flow = new BranchFlow(
                program, plant.network, plant.typicalFlows, copies(activeAtBus), copies(reactiveAtBus), leeway, anchor);
        program.addCost(task.lossWeight(period), flow.loss);
        program.addCost(task.surcharge(period), flow.phantomLoss);
    }

    /**
     * What the duals of this period's network rows say about any period: the injections and the loss, each at its price,
     * cannot be worth less than a constant. A certificate of infeasibility says the same with the loss left out.
     */
    public NetworkCut cut(ConicSolution solution) {
        PerUnitSystem plant = task.plant;
        double paid = solution.status().isSolved() ? 1 : 0;
        double lossWeight = paid * task.lossWeight(period);
        double phantomWeight = paid * task.surcharge(period);
        Linear worth = flow.loss.times(lossWeight).add(phantomWeight, flow.phantomLoss);
        double[] price = new double[plant.network.size()];
        double[] reactivePrice = new double[price.length];
        for (int bus = 0; bus < price.length; bus++) {
            price[bus] = solution.dual(flow.activeBalance[bus]);
            reactivePrice[bus] = solution.dual(flow.reactiveBalance[bus]);
            worth.add(price[bus], activeAtBus[bus]).add(reactivePrice[bus], reactiveAtBus[bus]);
        }
        double constant = solution.support(flow.firstRow, flow.endRow, worth);
        double shedPrice = paid * plant.leader.unservedPenalty();
        return new NetworkCut(
                plant,
                busOfDevice,
                new NetworkCut.Duals(price, reactivePrice, lossWeight, phantomWeight, shedPrice, constant),
                paid == 0);
    }

    private void addReactivePower(ConicProgram program, Devices fleet) {
        PerUnitSystem plant = task.plant;
        int device = 0;
        for (Generator unit : plant.leader.generators()) {
            reactive[device] = fleet.reactivePower(
                    program, device, period, plant.perUnit(unit.minMvar()), plant.perUnit(unit.maxMvar()));
            busOfDevice[device++] = plant.network.position(unit.bus());
        }
        for (Storage store : plant.leader.storage()) {
            connectInverter(program, device++, store.bus(), plant.perUnit(store.maxMvar()));
        }
        for (Renewable source : plant.leader.renewables()) {
            connectInverter(program, device++, source.bus(), plant.perUnit(source.maxMvar()));
        }
    }

    private void connectInverter(ConicProgram program, int device, int busId, double limit) {
        busOfDevice[device] = task.plant.network.position(busId);
        reactive[device] = Linear.of(1, program.variable(-limit, limit));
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
