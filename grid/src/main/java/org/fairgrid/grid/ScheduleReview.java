package org.fairgrid.grid;

import java.util.List;
import java.util.stream.Stream;
import org.fairgrid.grid.internal.plant.Portfolio;
import org.fairgrid.grid.internal.schedule.ScheduleAudit;
import org.fairgrid.grid.internal.schedule.ScheduleCosts;

/**
 * What a schedule costs and which rules it breaks, worked out from the schedule alone, whoever made it.
 *
 * @param faults in words: the rules of units and stores, then the limits of the AC power flow
 */
public record ScheduleReview(LeaderCosts costs, List<String> faults) {
    public ScheduleReview {
        faults = List.copyOf(faults);
    }

    public static ScheduleReview of(PowerSystem system, Schedule schedule) {
        List<Violation> violations = new GridCheck(system).check(schedule).violations();
        return new ScheduleReview(
                ScheduleCosts.of(Portfolio.of(system), schedule),
                Stream.concat(
                                ScheduleAudit.faults(system, schedule).stream(),
                                violations.stream().map(Violation::describe))
                        .toList());
    }
}
