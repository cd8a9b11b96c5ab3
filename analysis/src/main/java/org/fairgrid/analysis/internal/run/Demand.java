package org.fairgrid.analysis.internal.run;

import org.fairgrid.grid.Schedule;
import org.fairgrid.grid.Series;
import org.fairgrid.scenarios.Scenario;

/** The load on the whole network. */
final class Demand {
    private Demand() {}

    static Series followersBaseMw(Scenario scenario) {
        return Series.total(
                scenario.horizon().periods(),
                scenario.followers().stream()
                        .map(f -> f.flexibility().baseLoadMw())
                        .toList());
    }

    /** The load of the buses that belong to no follower. */
    static Series otherMw(Scenario scenario) {
        return Series.constant(
                scenario.horizon().periods(), scenario.powerSystem().otherLoadMw());
    }

    static Series baseMw(Scenario scenario) {
        return followersBaseMw(scenario).plus(otherMw(scenario));
    }

    /** The load that a schedule was made for, shed load included. */
    static Series scheduledMw(Scenario scenario, Schedule schedule) {
        return Series.total(scenario.horizon().periods(), schedule.loadMw()).plus(otherMw(scenario));
    }
}
