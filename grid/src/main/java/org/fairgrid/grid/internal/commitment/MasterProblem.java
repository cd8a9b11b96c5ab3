package org.fairgrid.grid.internal.commitment;

import org.fairgrid.grid.internal.formulation.SpinningReserve;
import org.fairgrid.grid.internal.network.AreaLoads;
import java.util.ArrayList;
import java.util.List;
import org.fairgrid.grid.internal.formulation.Decisions;
import org.fairgrid.grid.internal.formulation.DispatchTask;
import org.fairgrid.grid.internal.formulation.Fleet;
import org.fairgrid.grid.internal.formulation.NetworkCut;
import org.fairgrid.grid.internal.formulation.PerUnitSystem;
import org.fairgrid.grid.internal.network.PerUnitNetwork;
import org.fairgrid.grid.internal.plant.GeneratorVariables;
import org.fairgrid.grid.internal.resource.ResourceVariables;
import org.fairgrid.solver.ConicProgram;
import org.fairgrid.solver.Linear;

/**
 * The dispatch without its network, as a linear program: each period has one power balance, with the loss as a
 * variable. Network cuts and tangents of the nonlinear costs are added as they are needed, so it is always a
 * relaxation.
 */
final class MasterProblem {
    final ConicProgram program = new ConicProgram();
    final Fleet fleet;

    private final DispatchTask task;
    /** By period, in the order of {@link NetworkCut}'s weights. */
    private final List<List<Linear>> ports = new ArrayList<>();

    private final List<ResourceVariables.Tangents> tangents = new ArrayList<>();

    MasterProblem(DispatchTask task, Decisions decisions) {
        this.task = task;
        fleet = new Fleet(program, task.system, decisions);
        for (ResourceVariables resource : fleet.resources) {
            tangents.add(resource.addToMaster(program));
        }
        for (int t = 0; t < task.system.periods; t++) {
            addPeriod(t);
        }
    }

    double[] portsAt(int period, double[] point) {
        double[] values = new double[ports.get(period).size()];
        for (int port = 0; port < values.length; port++) {
            values[port] = ports.get(period).get(port).valueAt(point);
        }
        return values;
    }

    double injectionAt(int resource, int period, double[] point) {
        return ports.get(period).get(resource).valueAt(point);
    }

    /** The number of states that differ from a commitment. */
    Linear differenceFrom(List<String> commitment) {
        Linear difference = new Linear();
        for (int g = 0; g < commitment.size(); g++) {
            for (int t = 0; t < task.system.periods; t++) {
                boolean online = commitment.get(g).charAt(t) == '1';
                difference.add(online ? -1 : 1, fleet.units.get(g).online(t)).add(online ? 1 : 0);
            }
        }
        return difference;
    }

    Linear row(NetworkCut cut, int period) {
        Linear row = Linear.constant(cut.constantFor(task.areaLoads.get(period)));
        for (int port = 0; port < cut.weights.length; port++) {
            row.add(cut.weights[port], ports.get(period).get(port));
        }
        return row;
    }

    /** Adds a tangent wherever the point understates a nonlinear cost by more than the tolerance. */
    void addTangents(double[] point, double tolerance, List<Linear> cuts) {
        tangents.forEach(ofResource -> ofResource.addViolated(point, tolerance, cuts));
    }

    private void addPeriod(int t) {
        PerUnitSystem system = task.system;
        List<Linear> port = new ArrayList<>(fleet.injections(t));
        double load = task.followerLoad(t) + system.loadMap.otherTotal;
        Linear balance = Linear.constant(-load);
        for (Linear injection : port) {
            balance.add(1, injection);
        }
        for (GeneratorVariables unit : fleet.units) {
            port.add(Linear.of(1, unit.online(t)));
        }
        if (SpinningReserve.required(system, t) > 0) {
            program.requireNonNegative(SpinningReserve.margin(system, fleet, t));
        }
        AreaLoads loads = task.areaLoads.get(t);
        Linear cutOff = loads.totalExports() > 0 ? Linear.of(1, program.variable(0, loads.totalExports())) : new Linear();
        program.addCost(system.leader.unservedPenalty(), cutOff);
        int shed = program.variable(0, loads.totalImports());
        program.addCost(system.leader.unservedPenalty(), shed);
        Linear shuntLoad = system.leastShuntLoad == system.greatestShuntLoad
                ? Linear.constant(system.leastShuntLoad)
                : Linear.of(1, program.variable(system.leastShuntLoad, system.greatestShuntLoad));
        balance.add(1, shed).add(-1, cutOff).add(-1, shuntLoad);
        boolean passive = true;

        for (PerUnitNetwork.Line line : system.network.lines) {
            passive &= line.r() >= 0;
        }
        // The balance already bounds the loss, but the simplex method needs explicit bounds.
        double most = program.greatest(balance);
        int loss = program.variable(passive ? 0 : -program.greatest(balance.times(-1)), Math.max(0, most));
        program.addCost(task.lossWeight(t), loss);
        program.requireZero(balance.add(-1, loss));
        Linear phantomLoss = new Linear();
        if (system.greatestPhantomLoss > 0) {
            phantomLoss.add(1, program.variable(0, system.greatestPhantomLoss));
            program.addCost(task.surcharge(t), phantomLoss);
        }
        port.addAll(List.of(Linear.of(1, shed), Linear.of(1, loss), phantomLoss, shuntLoad, cutOff));
        ports.add(port);
    }
}
