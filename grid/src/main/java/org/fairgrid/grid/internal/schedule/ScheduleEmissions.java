package org.fairgrid.grid.internal.schedule;

import java.util.List;
import org.fairgrid.grid.PowerSystem;
import org.fairgrid.grid.Schedule;
import org.fairgrid.grid.Series;
import org.fairgrid.grid.internal.plant.Portfolio;
import org.fairgrid.grid.internal.resource.Emissions;

/**
 * What the leader's plants emit in a schedule. A source is a plant of a kind that can emit, even if it emits nothing.
 * The generators are the first sources, in their own order, and the connections follow.
 */
public final class ScheduleEmissions {
    private final int periods;
    private final List<Emissions> sources;

    private ScheduleEmissions(int periods, List<Emissions> sources) {
        this.periods = periods;
        this.sources = sources;
    }

    public static ScheduleEmissions of(PowerSystem system, Schedule schedule) {
        return of(Portfolio.of(system), schedule);
    }

    public static ScheduleEmissions of(Portfolio portfolio, Schedule schedule) {
        return new ScheduleEmissions(
                schedule.lossMw().size(),
                portfolio.plansIn(schedule).stream()
                        .flatMap(plan -> plan.emissions().stream())
                        .toList());
    }

    /** For each source, its tonnes in each period. */
    public List<Series> bySourceT() {
        return sources.stream().map(Emissions::byPeriodT).toList();
    }

    public Series byPeriodT() {
        return Series.total(periods, bySourceT());
    }

    public double totalT() {
        double totalT = 0;
        for (Emissions source : sources) {
            totalT += source.totalT();
        }
        return totalT;
    }
}
