package org.fairgrid.analysis.internal.rolling;

import java.util.List;
import org.fairgrid.grid.LeaderCosts;
import org.fairgrid.grid.Schedule;
import org.fairgrid.grid.ScheduleReview;
import org.fairgrid.grid.Series;
import org.fairgrid.grid.Storage;
import org.fairgrid.scenarios.Scenario;

/** What a schedule leaves undone: load that is shed, and stores that end below their targets. */
final class Shortfalls {
    /** Differences below this share of an energy are the solver's rounding. */
    private static final double NOISE = 1e-6;

    private Shortfalls() {}

    /** Exports that are cut off count as load that is shed. */
    static double shedMwh(Scenario scenario, Schedule schedule) {
        return scenario.horizon().periodHours()
                * magnitudes(scenario, schedule.shedMw()).sum();
    }

    /** The part of {@link #shedMwh} that is exports; 0 if it is only the solver's rounding. */
    static double cutOffMwh(Scenario scenario, Schedule schedule) {
        double mwh = scenario.horizon().periodHours()
                * schedule.shedMw().stream()
                        .mapToDouble(mw -> mw.negativePart().sum())
                        .sum();
        return mwh > noiseMwh(scenario, schedule) ? mwh : 0;
    }

    /** The total in each period, in which one follower's export does not offset another's load. */
    static Series magnitudes(Scenario scenario, List<Series> followersMw) {
        return Series.total(
                scenario.horizon().periods(),
                followersMw.stream().map(Series::magnitudes).toList());
    }

    /** Two amounts of shed load that differ by no more than this are the same. */
    static double noiseMwh(Scenario scenario, Schedule schedule) {
        return NOISE
                * scenario.horizon().periodHours()
                * magnitudes(scenario, schedule.loadMw()).sum();
    }

    /** For each store, the energy by which it ends below its target. */
    static Series storesMwh(Scenario scenario, Schedule schedule) {
        return Series.generate(schedule.storage().size(), k -> {
            Storage store = scenario.leader().storage().get(k);
            Series energyMwh = schedule.storage().get(k).energyMwh();
            double lackMwh = store.finalSoc() * store.capacityMwh() - energyMwh.get(energyMwh.size() - 1);
            return lackMwh > NOISE * store.capacityMwh() ? lackMwh : 0;
        });
    }

    /** The part of a day's storage cost that is charged for what the stores lack, and not for using them. */
    static double storesCharge(Scenario scenario, Schedule schedule, LeaderCosts charged) {
        return storesMwh(scenario, schedule).sum() == 0
                ? 0
                : charged.storage()
                        - ScheduleReview.of(scenario.powerSystem(), schedule)
                                .costs()
                                .storage();
    }
}
