package org.fairgrid.grid.internal.diagnosis;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.fairgrid.grid.PowerSystem;
import org.fairgrid.grid.Schedule;
import org.fairgrid.grid.Series;
import org.fairgrid.grid.Violation;
import org.fairgrid.grid.internal.plant.Portfolio;
import org.fairgrid.grid.internal.schedule.SchedulePowerFlow;

/**
 * Says why a schedule cuts off exports. The relaxation would burn them as false losses and find nothing in the way, so
 * this asks the AC power flow what taking them would break.
 */
final class CutExports {
    private CutExports() {}

    /** A sentence on the period that loses the most. */
    static String explain(PowerSystem system, Schedule schedule) {
        int periods = system.horizon().periods();
        Series cutMw = Series.total(
                periods, schedule.shedMw().stream().map(Series::negativePart).toList());
        int worst = IntStream.range(0, periods)
                .boxed()
                .max(Comparator.comparingDouble(cutMw::get))
                .orElseThrow();
        Schedule uncut = new Schedule(
                schedule.loadMw(),
                schedule.shedMw().stream().map(Series::positivePart).toList(),
                schedule.generators(),
                schedule.storage(),
                schedule.renewables(),
                schedule.voltagePu(),
                schedule.lossMw(),
                schedule.connections());
        // The reference bus takes up the exports in this flow, so its imbalance is no finding.
        List<Violation.Kind> imbalances = List.of(Violation.Kind.IMBALANCE, Violation.Kind.REACTIVE_IMBALANCE);
        return SchedulePowerFlow.of(Portfolio.of(system), uncut).violations().stream()
                .filter(violation -> violation.period() == worst + 1 && !imbalances.contains(violation.kind()))
                .max(Comparator.comparingDouble(Violation::amount))
                .map(violation -> "Taking all exports would break a limit in " + violation.describe() + ".")
                .orElseGet(() -> Breaches.format(
                        "In period %d, the leader finds no use for %.4g MW of exports that keeps its plants' limits"
                                + " (such as maxExportMw, minMw and maxMvar) and costs less than leader.unservedPenalty.",
                        worst + 1, cutMw.get(worst)));
    }
}
