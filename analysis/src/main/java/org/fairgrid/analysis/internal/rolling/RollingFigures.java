package org.fairgrid.analysis.internal.rolling;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.fairgrid.analysis.internal.chart.Chart;
import org.fairgrid.analysis.internal.chart.Figure;
import org.fairgrid.analysis.internal.chart.Figure.Size;
import org.fairgrid.analysis.internal.chart.Palette;
import org.fairgrid.analysis.internal.chart.Points;
import org.fairgrid.analysis.internal.chart.Scale;
import org.fairgrid.analysis.internal.format.DisplayUnit;
import org.fairgrid.analysis.internal.format.Ranking;
import org.fairgrid.analysis.rolling.Operation;
import org.fairgrid.analysis.rolling.RollingDay;
import org.fairgrid.grid.CarbonTiers;
import org.fairgrid.grid.Generator;
import org.fairgrid.grid.Schedule;
import org.fairgrid.grid.Series;
import org.fairgrid.grid.Storage;
import org.fairgrid.market.internal.pricing.Mechanisms;
import org.fairgrid.scenarios.Scenario;

/** Draws the day that was carried out beside the day with perfect foresight. */
final class RollingFigures {
    private static final int MOST_STORES = 6;

    private final RollingDay result;
    private final Scenario day;

    RollingFigures(RollingDay result) {
        this.result = result;
        day = result.plan().day();
    }

    /** The forecast, the load and the generation over the day. */
    List<Figure> overTheDay(Operation known, Operation done) {
        Series realMw = RollingTables.residualMw(day);
        DisplayUnit power = DisplayUnit.power(total(known.schedule().loadMw()).max());
        Figure forecast = new Chart(Scale.hours(day.horizon()), power.label("Power"))
                .dashes(
                        "Foreseen the day before",
                        Palette.MUTED,
                        steps(power.of(RollingTables.residualMw(result.dayAhead()))))
                .line("As it turned out", Palette.INK, steps(power.of(realMw)))
                .figure(
                        Size.HALF,
                        "Base load less renewables",
                        "Each window has a newer forecast, which is exact for its first step.");
        return List.of(
                forecast,
                both(
                                known,
                                done,
                                power.label("Load"),
                                o -> steps(power.of(total(o.schedule().loadMw()))))
                        .figure(Size.HALF, "The followers' load", "After curtailing and shifting."),
                both(
                                known,
                                done,
                                power.label("Output"),
                                o -> steps(power.of(total(o.schedule().generators().stream()
                                        .map(Schedule.GeneratorPlan::mw)
                                        .toList()))))
                        .figure(Size.HALF, "Generation", "All units together."),
                both(known, done, power.label("Capacity"), o -> steps(power.of(onlineMw(o.schedule()))))
                        .including(0)
                        .figure(Size.HALF, "Capacity online", "Minimum times and ramps hold across the windows."));
    }

    private Series onlineMw(Schedule schedule) {
        List<Generator> units = day.leader().generators();
        return Series.generate(
                day.horizon().periods(),
                t -> Series.generate(
                                units.size(),
                                g -> schedule.generators().get(g).isOnline(t)
                                        ? units.get(g).maxMw()
                                        : 0)
                        .sum());
    }

    /** What one window hands on to the next: emissions, shifted load and stored energy. */
    List<Figure> carried(Operation known, Operation done) {
        DisplayUnit mass = DisplayUnit.mass(known.emissionsT().sum());
        Chart emitted = both(known, done, mass.label("Emitted"), o -> atEnds(0, mass.of(running(o.emissionsT()))));
        CarbonTiers tiers = Mechanisms.of(day.market()).leaderTiers(day.leader().carbon());
        if (!tiers.pricesPerT().isEmpty()) {
            emitted.level("Quota", Palette.RED, mass.factor() * tiers.quotaT());
        }
        DisplayUnit energy = DisplayUnit.energy(
                Math.max(total(known.owedMwh()).max(), -total(known.owedMwh()).min()));
        List<Figure> figures = new ArrayList<>(List.of(
                emitted.figure(
                        Size.HALF, "Carbon so far", "Each window counts what has been emitted against the quota."),
                both(known, done, energy.label("Owed"), o -> atEnds(0, energy.of(total(o.owedMwh()))))
                        .figure(
                                Size.HALF,
                                "Shifted load still owed",
                                "Below 0, load has been served in advance. The day ends with nothing owed.")));
        List<Storage> stores = day.leader().storage();
        for (int k : Ranking.largest(stores.size(), i -> stores.get(i).capacityMwh(), MOST_STORES)) {
            Storage store = stores.get(k);
            figures.add(
                    both(
                                    known,
                                    done,
                                    "State of charge (%)",
                                    o -> atEnds(
                                            100 * store.initialSoc(),
                                            o.schedule()
                                                    .storage()
                                                    .get(k)
                                                    .energyMwh()
                                                    .times(100 / store.capacityMwh())))
                            .including(0, 100)
                            .figure(
                                    Size.HALF,
                                    "Store " + store.name(),
                                    "Each window plans to leave it as full as the day-ahead game did, unless that would shed load."));
        }
        return figures;
    }

    private Chart both(Operation known, Operation done, String label, Function<Operation, Points> points) {
        return new Chart(Scale.hours(day.horizon()), label)
                .line("Rolling", Palette.ORANGE, points.apply(done))
                .dashes("Perfect foresight", Palette.BLUE, points.apply(known));
    }

    private Series total(List<Series> parts) {
        return Series.total(day.horizon().periods(), parts);
    }

    private Points steps(Series series) {
        return Points.steps(day.horizon(), series);
    }

    /** Points for a state that is known at the start of the day and at the end of each period. */
    private Points atEnds(double first, Series later) {
        return new Points(
                Series.generate(later.size() + 1, t -> t * day.horizon().periodHours())
                        .toArray(),
                Series.generate(later.size() + 1, t -> t == 0 ? first : later.get(t - 1))
                        .toArray());
    }

    private static Series running(Series amounts) {
        double[] sums = amounts.toArray();
        for (int t = 1; t < sums.length; t++) {
            sums[t] += sums[t - 1];
        }
        return Series.of(sums);
    }
}
