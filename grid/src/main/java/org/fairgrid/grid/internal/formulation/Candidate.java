package org.fairgrid.grid.internal.formulation;

import java.util.ArrayList;
import java.util.List;
import org.fairgrid.grid.Schedule;
import org.fairgrid.grid.Series;
import org.fairgrid.grid.internal.schedule.ScheduleCosts;
import org.fairgrid.solver.ConicSolution;

/** A solved dispatch program whose commitment is whole. */
public record Candidate(DispatchProgram model, ConicSolution solution) {
    /** Per unit: the interior-point method leaves this much of a power that is really zero. */
    public static final double NOISE = 2e-7;

    public double cost() {
        return solution.objective();
    }

    public List<String> commitment() {
        return model.decisions.commitment();
    }

    /** Whether no store charges and discharges at once. */
    public boolean isExclusive() {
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
    public interface NetDischarge {
        double of(int store, int period);
    }

    /** These decisions, and a mode wherever a store does both: the preferred one or, with no preference, the stronger. */
    public Decisions withModes(NetDischarge preferred) {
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
    public double gapScale() {
        PerUnitSystem plant = model.task.plant;
        return plant.gapScale(ScheduleCosts.of(plant.horizon, plant.leader, schedule())) / plant.baseMwh();
    }

    public Schedule schedule() {
        return new ScheduleReader(model, solution).read();
    }

    public List<Series> nodalPrices() {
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
