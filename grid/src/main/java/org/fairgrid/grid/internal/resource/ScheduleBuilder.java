package org.fairgrid.grid.internal.resource;

import java.util.ArrayList;
import java.util.List;
import org.fairgrid.grid.Schedule;
import org.fairgrid.grid.Series;

/** Collects the plants' plans in the lists of a {@link Schedule}. */
public final class ScheduleBuilder {
    private final List<Schedule.GeneratorPlan> generators = new ArrayList<>();
    private final List<Schedule.StoragePlan> storage = new ArrayList<>();
    private final List<Schedule.RenewablePlan> renewables = new ArrayList<>();
    private final List<Schedule.ConnectionPlan> connections = new ArrayList<>();

    public void add(Schedule.GeneratorPlan plan) {
        generators.add(plan);
    }

    public void add(Schedule.StoragePlan plan) {
        storage.add(plan);
    }

    public void add(Schedule.RenewablePlan plan) {
        renewables.add(plan);
    }

    public void add(Schedule.ConnectionPlan plan) {
        connections.add(plan);
    }

    public Schedule build(List<Series> loadMw, List<Series> shedMw, List<Series> voltagePu, Series lossMw) {
        return new Schedule(loadMw, shedMw, generators, storage, renewables, voltagePu, lossMw, connections);
    }
}
