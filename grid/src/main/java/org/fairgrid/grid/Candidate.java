package org.fairgrid.grid;

import java.util.ArrayList;
import java.util.List;
import org.fairgrid.solver.ConicSolution;

/** A solved dispatch program whose commitment is whole. */
record Candidate(DispatchProgram model, ConicSolution solution) {
    /** Per unit: the interior-point method leaves this much of a power that is really zero. */
    static final double NOISE = 2e-7;

    double cost() {
        return solution.objective();
    }

    List<String> commitment() {
        return model.decisions.commitment();
    }

    /** Whether no store charges and discharges at once. */
    boolean isExclusive() {
        for (StorageFormulation store : model.fleet.stores) {
            for (int t = 0; t < store.charge.length; t++) {
                if (Math.min(solution.value(store.charge[t]), solution.value(store.discharge[t])) > NOISE) {
                    return false;
                }
            }
        }
        return true;
    }

    /** What a store discharges less what it charges, per unit. */
    interface NetDischarge {
        double of(int store, int period);
    }

    /** These decisions, and a mode wherever a store does both: the preferred one or, with no preference, the stronger. */
    Decisions withModes(NetDischarge preferred) {
        List<String> modes = new ArrayList<>();
        for (StorageFormulation store : model.fleet.stores) {
            char[] mode = model.decisions.modes().get(modes.size()).toCharArray();
            for (int t = 0; t < mode.length; t++) {
                double charge = solution.value(store.charge[t]);
                double discharge = solution.value(store.discharge[t]);
                if (Math.min(charge, discharge) > NOISE) {
                    double net = preferred.of(modes.size(), t);
                    mode[t] = (Math.abs(net) > NOISE ? net : discharge - charge) > 0
                            ? Decisions.DISCHARGE
                            : Decisions.CHARGE;
                }
            }
            modes.add(new String(mode));
        }
        return new Decisions(commitment(), List.copyOf(modes));
    }

    /** The denominator of the leader's gap, in the program's money. */
    double gapScale() {
        Plant plant = model.task.plant;
        return plant.gapScale(ScheduleCosts.of(plant.horizon, plant.leader, schedule())) / plant.baseMwh();
    }

    Schedule schedule() {
        return new ScheduleReader(model, solution).read();
    }

    List<Series> nodalPrices() {
        List<Series> prices = new ArrayList<>();
        for (int bus = 0; bus < model.task.plant.network.size(); bus++) {
            double[] values = new double[model.periods.size()];
            for (int t = 0; t < values.length; t++) {
                values[t] = solution.dual(model.periods.get(t).flow.activeBalance[bus]);
            }
            prices.add(Series.of(values));
        }
        return prices;
    }
}
