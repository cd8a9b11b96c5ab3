package org.fairgrid.market.internal.carbon;

import java.util.List;
import org.fairgrid.grid.PowerSystem;
import org.fairgrid.grid.Schedule;
import org.fairgrid.grid.Series;
import org.fairgrid.grid.internal.schedule.ScheduleEmissions;
import org.fairgrid.market.CarbonTrace;
import org.fairgrid.market.EmissionCurve;
import org.fairgrid.market.Supply;
import org.jspecify.annotations.Nullable;

/** Makes a {@link Supply}: of a schedule, or of loads that were never dispatched. */
public final class Supplies {
    private Supplies() {}

    public static Supply of(
            PowerSystem system, Schedule schedule, List<EmissionCurve> meritOrder, @Nullable CarbonTrace trace) {
        int periods = system.horizon().periods();
        CarbonSources sources = new CarbonSources(system, schedule);
        return new Supply(
                ScheduleEmissions.of(system, schedule).bySourceT(),
                schedule.loadMw(),
                schedule.shedMw(),
                system.otherLoadMw(),
                meritOrder,
                trace,
                Series.total(
                        periods,
                        schedule.connections().stream()
                                .map(Schedule.ConnectionPlan::exportMw)
                                .toList()),
                Series.generate(
                        periods,
                        t -> sources.firstMwh(t)
                                .map(CarbonSources.Marginal::tonnesPerMwh)
                                .orElse(0.0)));
    }

    /**
     * The supply if the same plants served other loads, with emissions and exports that follow the merit order. All
     * sources are added up, since prices depend on the sum alone.
     *
     * @param trace there is no power flow for these loads, so the caller says what stands for their trace
     */
    public static Supply redispatched(
            Supply supply, List<Series> loadMw, List<Series> shedMw, @Nullable CarbonTrace trace) {
        int periods = supply.exportMw().size();
        Series beforeMw = Series.total(periods, supply.loadMw());
        Series afterMw = Series.total(periods, loadMw);
        double[] emissionsT = Series.total(periods, supply.emissionsT()).toArray();
        double[] exportMw = supply.exportMw().toArray();
        for (int t = 0; t < periods; t++) {
            if (afterMw.get(t) != beforeMw.get(t)) {
                EmissionCurve curve = supply.meritOrder().get(t);
                double addedT = EmissionCurves.tonnesAt(curve, afterMw.get(t))
                        - EmissionCurves.tonnesAt(curve, beforeMw.get(t));
                double addedMw = EmissionCurves.exportMwAt(curve, afterMw.get(t))
                        - EmissionCurves.exportMwAt(curve, beforeMw.get(t));
                emissionsT[t] = Math.max(0, emissionsT[t] + addedT);
                exportMw[t] = Math.max(0, exportMw[t] + addedMw);
            }
        }
        return new Supply(
                List.of(Series.of(emissionsT)),
                loadMw,
                shedMw,
                supply.otherLoadMw(),
                supply.meritOrder(),
                trace,
                Series.of(exportMw),
                supply.firstTPerMwh());
    }
}
