package org.fairgrid.grid.internal.schedule;

import org.fairgrid.grid.LeaderCosts;
import org.fairgrid.grid.Schedule;
import org.fairgrid.grid.internal.plant.Portfolio;
import org.fairgrid.grid.internal.resource.CostTally;

/** What a schedule costs, computed from the schedule alone. */
public final class ScheduleCosts {
    private ScheduleCosts() {}

    public static LeaderCosts of(Portfolio portfolio, Schedule schedule) {
        CostTally costs = new CostTally();
        portfolio.plansIn(schedule).forEach(plan -> plan.addCostsTo(costs));
        return costs.total(
                portfolio.system(),
                schedule,
                ScheduleEmissions.of(portfolio, schedule).totalT());
    }
}
