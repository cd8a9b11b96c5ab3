package org.fairgrid.grid.internal.commitment;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.fairgrid.grid.internal.formulation.Decisions;
import org.fairgrid.grid.internal.formulation.DispatchTask;
import org.fairgrid.grid.internal.formulation.Fleet;
import org.fairgrid.grid.internal.formulation.NetworkCut;
import org.fairgrid.grid.internal.formulation.PerUnitSystem;
import org.fairgrid.grid.internal.formulation.SpinningReserve;
import org.fairgrid.grid.internal.network.AreaLoads;
import org.fairgrid.grid.internal.network.PerUnitNetwork;
import org.fairgrid.grid.internal.plant.GeneratorVariables;
import org.fairgrid.grid.internal.resource.ResourceVariables;
import org.fairgrid.solver.Choice;
import org.fairgrid.solver.ConicProgram;
import org.fairgrid.solver.Linear;

/**
 * The dispatch without its network, as a linear program: each period has one power balance, with the loss as a
 * variable. Network cuts and tangents of the nonlinear costs are added as they are needed, so it is always a
 * relaxation.
 */
final class MasterProblem {
    /** A weight below this share of the price of energy is next to none. */
    private static final double SLIGHT_WEIGHT = 0.01;
    /** Ten times the cone solver's tolerance, which is a share of the largest cost coefficient. */
    private static final double CUT_ERROR = 1e-7;

    final ConicProgram program = new ConicProgram();
    final Fleet fleet;

    /** What the search branches on. */
    final List<Choice> choices = new ArrayList<>();

    private final DispatchTask task;
    private final double typicalPrice;
    /** By period, in the order of {@link NetworkCut}'s weights. */
    private final List<List<Linear>> ports = new ArrayList<>();

    private final List<ResourceVariables.Tangents> tangents = new ArrayList<>();
    /** For each period with reserve. */
    private final List<CapacityCuts> capacityCuts = new ArrayList<>();

    MasterProblem(DispatchTask task, Decisions decisions) {
        this.task = task;
        typicalPrice = task.system.portfolio.typicalPrice();
        fleet = new Fleet(program, task.system, decisions);
        for (ResourceVariables resource : fleet.resources) {
            tangents.add(resource.addToMaster(program));
        }
        for (int t = 0; t < task.system.periods; t++) {
            addPeriod(t);
        }
        if (!capacityCuts.isEmpty() && !decisions.isCommitted()) {
            choices.addAll(UnitCounts.addTo(program, task.system, fleet));
        }
        choices.addAll(fleet.choices());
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
        Linear row = Linear.constant(cut.constantFor(task.areaLoads.get(period)) + allowanceFor(cut));
        for (int port = 0; port < cut.weights.length; port++) {
            row.add(cut.weights[port], ports.get(period).get(port));
        }
        return row;
    }

    /**
     * A cut is only as exact as the solve that gave it. Usually a little more loss makes up for its error at no real
     * cost. But where the relaxation burns power, the cut puts no weight on loss, and its error alone could forbid the
     * best schedule. Such a cut is loosened by more than that error.
     */
    private double allowanceFor(NetworkCut cut) {
        double lossWeight = cut.weights[cut.weights.length - NetworkCut.TOTALS + NetworkCut.LOSS];
        return cut.certificate || lossWeight > SLIGHT_WEIGHT * typicalPrice
                ? 0
                : CUT_ERROR * Math.max(typicalPrice, task.system.leader.unservedPenalty());
    }

    /** Adds a tangent wherever the point understates a nonlinear cost by more than the tolerance. */
    void addTangents(double[] point, double tolerance, List<Linear> cuts) {
        tangents.forEach(ofResource -> ofResource.addViolated(point, tolerance, cuts));
    }

    /** Adds a cut in each period whose reserve the point holds with a fraction of a unit. */
    void addCapacityCuts(double[] point, List<Linear> cuts) {
        capacityCuts.forEach(period -> period.violatedAt(point).ifPresent(cuts::add));
    }

    /** The others are the terms of the power balance apart from the generators and the load. */
    private void requireReserve(int t, double load, List<Linear> others) {
        PerUnitSystem system = task.system;
        program.requireNonNegative(SpinningReserve.margin(system, fleet, t));
        capacityCuts.add(new CapacityCuts(
                program,
                IntStream.range(0, fleet.units.size())
                        .mapToDouble(g -> SpinningReserve.capacity(system, g))
                        .toArray(),
                fleet.units.stream().mapToInt(unit -> unit.online(t)).toArray(),
                others,
                load + SpinningReserve.required(system, t)));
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
        AreaLoads loads = task.areaLoads.get(t);
        Linear cutOff =
                loads.totalExports() > 0 ? Linear.of(1, program.variable(0, loads.totalExports())) : new Linear();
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
        double most = Math.min(program.greatest(balance), task.lossCeiling(t));
        int loss = program.variable(passive ? 0 : -program.greatest(balance.times(-1)), Math.max(0, most));
        program.addCost(task.lossWeight(t), loss);
        program.requireZero(balance.add(-1, loss));
        if (SpinningReserve.required(system, t) > 0) {
            List<Linear> others = new ArrayList<>(port.subList(fleet.units.size(), fleet.resources.size()));
            others.addAll(List.of(Linear.of(1, shed), Linear.of(-1, loss), cutOff.times(-1), shuntLoad.times(-1)));
            requireReserve(t, load, others);
        }
        Linear phantomLoss = new Linear();
        if (system.greatestPhantomLoss > 0) {
            phantomLoss.add(1, program.variable(0, system.greatestPhantomLoss));
            program.addCost(task.surcharge(t), phantomLoss);
        }
        port.addAll(List.of(Linear.of(1, shed), Linear.of(1, loss), phantomLoss, shuntLoad, cutOff));
        ports.add(port);
    }
}
