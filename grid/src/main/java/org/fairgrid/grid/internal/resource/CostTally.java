package org.fairgrid.grid.internal.resource;

import org.fairgrid.grid.Leader;
import org.fairgrid.grid.LeaderCosts;
import org.fairgrid.grid.PowerSystem;
import org.fairgrid.grid.Schedule;
import org.fairgrid.grid.Series;

/** Adds up the plants' costs under the headings of {@link LeaderCosts}. */
public final class CostTally {
    private double generation;
    private double storage;
    private double trade;
    private double curtailedMw;

    public void addGeneration(double money) {
        generation += money;
    }

    public void addStorage(double money) {
        storage += money;
    }

    public void addTrade(double money) {
        trade += money;
    }

    /** Counts power that was available and not used, summed over the periods. */
    public void addCurtailment(double mw) {
        curtailedMw += mw;
    }

    /** Completes the tally with the costs that belong to no plant. */
    public LeaderCosts total(PowerSystem system, Schedule schedule, double emissionsT) {
        Leader leader = system.leader();
        double hours = system.horizon().periodHours();
        double shedMw = Series.total(
                        system.horizon().periods(),
                        schedule.shedMw().stream().map(Series::magnitudes).toList())
                .sum();
        return new LeaderCosts(
                generation,
                storage,
                hours * leader.lossPrice().dot(schedule.lossMw()),
                hours * leader.curtailmentPenalty() * curtailedMw,
                hours * leader.unservedPenalty() * shedMw,
                leader.carbon().cost(emissionsT),
                trade);
    }
}
