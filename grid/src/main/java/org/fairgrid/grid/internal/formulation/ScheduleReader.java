package org.fairgrid.grid.internal.formulation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.fairgrid.grid.Schedule;
import org.fairgrid.grid.Series;
import org.fairgrid.grid.Storage;
import org.fairgrid.solver.ConicSolution;

/** Turns the solution of a dispatch program into a schedule in the user's units, without the solver's noise around zero. */
public final class ScheduleReader {
    private final DispatchProgram model;
    private final ConicSolution solution;
    private final PerUnitSystem plant;

    public ScheduleReader(DispatchProgram model, ConicSolution solution) {
        this.model = model;
        this.solution = solution;
        plant = model.task.plant;
    }

    public Schedule read() {
        int device = 0;
        List<Schedule.GeneratorPlan> generators = new ArrayList<>();
        for (UnitFormulation unit : model.fleet.units) {
            Series mw = series(t -> megawatts(solution.value(unit.power[t]), unit.unit.minMw(), unit.unit.maxMw()));
            generators.add(
                    new Schedule.GeneratorPlan(model.decisions.commitment().get(device), mw, mvar(device++)));
        }
        List<Schedule.StoragePlan> storage = new ArrayList<>();
        for (StorageFormulation store : model.fleet.stores) {
            storage.add(storagePlan(store, mvar(device++)));
        }
        List<Schedule.RenewablePlan> renewables = new ArrayList<>();
        for (int[] used : model.fleet.renewables) {
            Series available = plant.leader.renewables().get(renewables.size()).availableMw();
            Series mw = series(t -> megawatts(solution.value(used[t]), 0, available.get(t)));
            renewables.add(new Schedule.RenewablePlan(mw, mvar(device++)));
        }
        List<Series> voltages = new ArrayList<>();
        for (int bus : plant.network.regulatedBuses(plant.leader)) {
            voltages.add(series(t -> Math.sqrt(solution.value(model.periods.get(t).flow.voltageSquared[bus]))));
        }
        Series lossMw = series(t -> plant.baseMw * solution.value(model.periods.get(t).flow.loss));
        return new Schedule(model.task.loadMw, shedMw(), generators, storage, renewables, voltages, lossMw);
    }

    private Schedule.StoragePlan storagePlan(StorageFormulation variables, Series mvar) {
        Storage store = variables.store;
        Series net = series(t -> solution.value(variables.discharge[t]) - solution.value(variables.charge[t]));
        return new Schedule.StoragePlan(
                series(t -> megawatts(Math.max(0, -net.get(t)), 0, store.chargePowerMw())),
                series(t -> megawatts(Math.max(0, net.get(t)), 0, store.dischargePowerMw())),
                mvar,
                series(t -> plant.baseMwh() * solution.value(variables.energy[t])));
    }

    /** The followers of an area shed equal shares of their loads. */
    private List<Series> shedMw() {
        List<Series> shares = new ArrayList<>();
        for (int a = 0; a < plant.loadMap.areas.size(); a++) {
            int area = a;
            shares.add(series(t -> {
                double loadMw = plant.baseMw * model.task.areaLoads[t][area];
                return loadMw > 0 ? megawatts(solution.value(model.periods.get(t).shed[area]), 0, loadMw) / loadMw : 0;
            }));
        }
        List<Series> shed = new ArrayList<>();
        for (Series load : model.task.loadMw) {
            Series share = shares.get(plant.loadMap.areaOfFollower[shed.size()]);
            shed.add(series(t -> share.get(t) * load.get(t)));
        }
        return shed;
    }

    private Series mvar(int device) {
        return series(t -> megawatts(solution.value(model.periods.get(t).reactive[device]), 0, 0));
    }

    /** A power in MW; within noise of zero or of one of the two limits, exactly that. */
    private double megawatts(double perUnit, double lowMw, double highMw) {
        double mw = perUnit * plant.baseMw;
        double nearest = 0;
        if (Math.abs(mw - lowMw) < Math.abs(mw)) {
            nearest = lowMw;
        }
        if (Math.abs(mw - highMw) < Math.abs(mw - nearest)) {
            nearest = highMw;
        }
        return Math.abs(mw - nearest) <= Candidate.NOISE * plant.baseMw ? nearest : mw;
    }

    private Series series(IntToDoubleFunction valueAt) {
        return Series.generate(plant.periods, valueAt);
    }
}
