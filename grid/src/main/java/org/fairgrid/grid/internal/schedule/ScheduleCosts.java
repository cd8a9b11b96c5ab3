package org.fairgrid.grid.internal.schedule;

import org.fairgrid.grid.Generator;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Leader;
import org.fairgrid.grid.LeaderCosts;
import org.fairgrid.grid.Schedule;
import org.fairgrid.grid.Series;

/** What a schedule costs and emits, from the schedule alone. */
public final class ScheduleCosts {
    private ScheduleCosts() {}

    public static LeaderCosts of(Horizon horizon, Leader leader, Schedule schedule) {
        double hours = horizon.periodHours();
        double generation = 0;
        for (int g = 0; g < leader.generators().size(); g++) {
            generation += generationCost(
                    horizon, leader.generators().get(g), schedule.generators().get(g));
        }
        double storage = 0;
        for (int s = 0; s < leader.storage().size(); s++) {
            Schedule.StoragePlan plan = schedule.storage().get(s);
            storage += hours
                    * leader.storage().get(s).throughputCostPerMwh()
                    * (plan.chargeMw().sum() + plan.dischargeMw().sum());
        }
        double curtailedMw = 0;
        for (int k = 0; k < leader.renewables().size(); k++) {
            curtailedMw += leader.renewables().get(k).availableMw().sum()
                    - schedule.renewables().get(k).mw().sum();
        }
        double hourlyLossCost = 0;
        for (int t = 0; t < horizon.periods(); t++) {
            hourlyLossCost += leader.lossPrice().get(t) * schedule.lossMw().get(t);
        }
        return new LeaderCosts(
                generation,
                storage,
                hours * hourlyLossCost,
                hours * leader.curtailmentPenalty() * curtailedMw,
                hours
                        * leader.unservedPenalty()
                        * Series.total(horizon.periods(), schedule.shedMw()).sum(),
                leader.carbon().cost(emissionsT(horizon, leader, schedule)));
    }

    public static double emissionsT(Horizon horizon, Leader leader, Schedule schedule) {
        double emissions = 0;
        for (int g = 0; g < leader.generators().size(); g++) {
            emissions += horizon.periodHours()
                    * leader.generators().get(g).emissionTPerMwh()
                    * schedule.generators().get(g).mw().sum();
        }
        return emissions;
    }

    private static double generationCost(Horizon horizon, Generator unit, Schedule.GeneratorPlan plan) {
        Generator.Cost cost = unit.cost();
        double total = 0;
        boolean wasOnline = unit.initial().online();
        for (int t = 0; t < horizon.periods(); t++) {
            if (plan.isOnline(t)) {
                double mw = plan.mw().get(t);
                total += horizon.periodHours() * (cost.a() * mw * mw + cost.b() * mw + cost.c())
                        + (wasOnline ? 0 : cost.startup());
            }
            wasOnline = plan.isOnline(t);
        }
        return total;
    }
}
