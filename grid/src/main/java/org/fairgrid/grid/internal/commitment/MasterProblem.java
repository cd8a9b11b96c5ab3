package org.fairgrid.grid.internal.commitment;

import java.util.ArrayList;
import java.util.List;
import org.fairgrid.grid.internal.formulation.Candidate;
import org.fairgrid.grid.internal.formulation.Decisions;
import org.fairgrid.grid.internal.formulation.DispatchTask;
import org.fairgrid.grid.internal.formulation.Fleet;
import org.fairgrid.grid.internal.formulation.NetworkCut;
import org.fairgrid.grid.internal.formulation.PerUnitSystem;
import org.fairgrid.grid.internal.formulation.StorageFormulation;
import org.fairgrid.grid.internal.formulation.UnitFormulation;
import org.fairgrid.grid.internal.network.PerUnitNetwork;
import org.fairgrid.solver.ConicProgram;
import org.fairgrid.solver.Linear;

/**
 * The dispatch without its network, as a linear program: one power balance a period, with the loss as a variable. Network
 * cuts and tangents of the quadratic costs are added where they are needed, so it is always a relaxation.
 */
final class MasterProblem {
    final ConicProgram program = new ConicProgram();
    final Fleet fleet;

    private final DispatchTask task;
    /** By period, in the order of {@link NetworkCut}'s weights. */
    private final List<List<Linear>> ports = new ArrayList<>();
    /** Each unit's squared power, by unit and then by period. */
    private final int[][] squares;

    MasterProblem(DispatchTask task, Decisions decisions) {
        this.task = task;
        fleet = new Fleet(program, task.plant, decisions);
        squares = new int[fleet.units.size()][task.plant.periods];
        for (int g = 0; g < squares.length; g++) {
            UnitFormulation unit = fleet.units.get(g);
            unit.strengthen(program);
            double max = task.plant.perUnit(unit.unit.maxMw());
            for (int t = 0; t < task.plant.periods; t++) {
                squares[g][t] = program.variable(0, unit.quadraticCost() > 0 ? max * max : 0);
                program.addCost(unit.quadraticCost(), squares[g][t]);
            }
        }

        for (StorageFormulation store : fleet.stores) {
            store.strengthen(program);
        }
        for (int t = 0; t < task.plant.periods; t++) {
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

    boolean isExclusiveAt(double[] point) {
        for (StorageFormulation store : fleet.stores) {
            for (int t = 0; t < store.charge.length; t++) {
                if (Math.min(point[store.charge[t]], point[store.discharge[t]]) > Candidate.NOISE) {
                    return false;
                }
            }
        }
        return true;
    }

    double netDischargeAt(int store, int period, double[] point) {
        StorageFormulation variables = fleet.stores.get(store);
        return point[variables.discharge[period]] - point[variables.charge[period]];
    }

    /** The number of states that differ from a commitment. */
    Linear differenceFrom(List<String> commitment) {
        Linear difference = new Linear();
        for (int g = 0; g < commitment.size(); g++) {
            for (int t = 0; t < task.plant.periods; t++) {
                boolean online = commitment.get(g).charAt(t) == '1';
                difference.add(online ? -1 : 1, fleet.units.get(g).online[t]).add(online ? 1 : 0);
            }
        }
        return difference;
    }

    Linear row(NetworkCut cut, int period) {
        Linear row = Linear.constant(cut.constantFor(task.areaLoads[period]));
        for (int port = 0; port < cut.weights.length; port++) {
            row.add(cut.weights[port], ports.get(period).get(port));
        }
        return row;
    }

    /** Adds perspective tangents (Frangioni and Gentile, 2006) wherever the point underpays a square by the tolerance. */
    void addTangents(double[] point, double tolerance, List<Linear> cuts) {
        for (int g = 0; g < squares.length; g++) {
            UnitFormulation unit = fleet.units.get(g);
            for (int t = 0; t < squares[g].length; t++) {
                double online = point[unit.online[t]];
                double rate = online > 1e-9 ? point[unit.power[t]] / online : 0;
                if (unit.quadraticCost() * (rate * rate * online - point[squares[g][t]]) > tolerance) {
                    cuts.add(Linear.of(1, squares[g][t])
                            .add(-2 * rate, unit.power[t])
                            .add(rate * rate, unit.online[t]));
                }
            }
        }
    }

    private void addPeriod(int t) {
        PerUnitSystem plant = task.plant;
        List<Linear> port = fleet.injections(t);
        double load = task.followerLoad(t) + plant.loadMap.otherTotal;
        Linear balance = Linear.constant(-load);
        for (Linear injection : port) {
            balance.add(1, injection);
        }
        for (UnitFormulation unit : fleet.units) {
            port.add(Linear.of(1, unit.online[t]));
        }
        int shed = program.variable(0, Math.max(0, task.followerLoad(t)));
        program.addCost(plant.leader.unservedPenalty(), shed);
        Linear shuntLoad = plant.leastShuntLoad == plant.greatestShuntLoad
                ? Linear.constant(plant.leastShuntLoad)
                : Linear.of(1, program.variable(plant.leastShuntLoad, plant.greatestShuntLoad));
        balance.add(1, shed).add(-1, shuntLoad);
        boolean passive = true;

        for (PerUnitNetwork.Line line : plant.network.lines) {
            passive &= line.r() >= 0;
        }
        // The balance bounds the loss already; the simplex method needs the bound stated.
        double most = program.greatest(balance);
        int loss = program.variable(passive ? 0 : -program.greatest(balance.times(-1)), Math.max(0, most));
        program.addCost(task.lossWeight(t), loss);
        program.requireZero(balance.add(-1, loss));
        Linear phantomLoss = new Linear();
        if (plant.greatestPhantomLoss > 0) {
            phantomLoss.add(1, program.variable(0, plant.greatestPhantomLoss));
            program.addCost(task.surcharge(t), phantomLoss);
        }
        port.addAll(List.of(Linear.of(1, shed), Linear.of(1, loss), phantomLoss, shuntLoad));
        ports.add(port);
    }
}
