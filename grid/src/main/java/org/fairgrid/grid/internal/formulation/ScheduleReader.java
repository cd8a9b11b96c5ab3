package org.fairgrid.grid.internal.formulation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.fairgrid.grid.Schedule;
import org.fairgrid.grid.Series;
import org.fairgrid.grid.internal.network.AreaLoads;
import org.fairgrid.grid.internal.resource.ScheduleBuilder;
import org.fairgrid.solver.ConicSolution;

/** Turns the solution of a dispatch program into a schedule in the user's units, without the solver's noise around zero. */
final class ScheduleReader {
    private final DispatchProgram model;
    private final ConicSolution solution;
    private final PerUnitSystem system;

    ScheduleReader(DispatchProgram model, ConicSolution solution) {
        this.model = model;
        this.solution = solution;
        system = model.task.system;
    }

    Schedule read() {
        ScheduleBuilder schedule = new ScheduleBuilder();
        for (int k = 0; k < model.fleet.resources.size(); k++) {
            model.fleet.resources.get(k).addPlan(solution, mvar(k), schedule);
        }
        List<Series> voltages = new ArrayList<>();
        for (int bus : system.network.regulatedBuses(system.leader)) {
            voltages.add(series(t -> Math.sqrt(solution.value(model.periods.get(t).flow.voltageSquared[bus]))));
        }
        Series lossMw = series(t -> system.baseMw * solution.value(model.periods.get(t).flow.loss));
        return schedule.build(model.task.loadMw, shedMw(), voltages, lossMw);
    }

    /** The importers of an area shed equal shares of their loads, and its exporters lose equal shares of their exports. */
    private List<Series> shedMw() {
        List<Series> ofImports = new ArrayList<>();
        List<Series> ofExports = new ArrayList<>();
        for (int a = 0; a < system.loadMap.areas.size(); a++) {
            int area = a;
            Series unserved = series(t -> solution.value(model.periods.get(t).shed[area])
                    - solution.value(model.periods.get(t).cutOff[area]));
            List<AreaLoads> loads = model.task.areaLoads;
            ofImports.add(series(t -> share(unserved.get(t), loads.get(t).imports(area))));
            ofExports.add(series(t -> share(-unserved.get(t), loads.get(t).exports(area))));
        }
        List<Series> shed = new ArrayList<>();
        for (Series load : model.task.loadMw) {
            int area = system.loadMap.areaOfFollower[shed.size()];
            shed.add(ofImports
                    .get(area)
                    .times(load.positivePart())
                    .minus(ofExports.get(area).times(load.negativePart())));
        }
        return shed;
    }

    private double share(double part, double whole) {
        double wholeMw = system.baseMw * whole;
        return wholeMw > 0 ? system.base.toMw(Math.max(0, part), 0, wholeMw) / wholeMw : 0;
    }

    private Series mvar(int resource) {
        return series(t -> system.base.toMw(solution.value(model.periods.get(t).reactive[resource]), 0, 0));
    }

    private Series series(IntToDoubleFunction valueAt) {
        return Series.generate(system.periods, valueAt);
    }
}
