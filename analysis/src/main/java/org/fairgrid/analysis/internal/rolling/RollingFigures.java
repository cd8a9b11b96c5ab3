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
import org.fairgrid.analysis.internal.hub.Hubs;
import org.fairgrid.analysis.internal.hub.SettledHub;
import org.fairgrid.analysis.rolling.Operation;
import org.fairgrid.analysis.rolling.RollingDay;
import org.fairgrid.grid.CarbonTiers;
import org.fairgrid.grid.Generator;
import org.fairgrid.grid.Schedule;
import org.fairgrid.grid.Series;
import org.fairgrid.grid.Storage;
import org.fairgrid.market.hub.Device;
import org.fairgrid.market.internal.hub.HubFlows;
import org.fairgrid.market.internal.pricing.Mechanisms;
import org.fairgrid.scenarios.Scenario;

/** Draws the day that was carried out beside the day with perfect foresight. */
final class RollingFigures {
    private static final int MOST_STORES = 6;
    private static final int MOST_STATES = 12;

    private final RollingDay result;
    private final Scenario day;

    RollingFigures(RollingDay result) {
        this.result = result;
        day = result.plan().day();
    }

    /** The forecast, the load and the generation over the day. */
    List<Figure> overTheDay(Operation known, Operation done) {
        Series realMw = RollingTables.residualMw(day);
        DisplayUnit power = DisplayUnit.power(
                Shortfalls.magnitudes(day, known.schedule().loadMw()).max());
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
        List<Figure> figures = new ArrayList<>(List.of(
                forecast,
                both(
                                known,
                                done,
                                power.label("Load"),
                                o -> steps(power.of(total(o.schedule().loadMw()))))
                        .figure(
                                Size.HALF,
                                "The followers' load",
                                Hubs.exist(day)
                                        ? "After curtailing and shifting, and with the hubs' devices. Exports count below 0."
                                        : "After curtailing and shifting.")));
        if (!day.leader().connections().isEmpty()) {
            figures.add(both(
                            known,
                            done,
                            power.label("Import"),
                            o -> steps(power.of(total(o.schedule().connections().stream()
                                    .map(plan -> plan.importMw().minus(plan.exportMw()))
                                    .toList()))))
                    .figure(
                            Size.HALF,
                            "Trade with the outer grid",
                            "All connections together. Exports count below 0."));
        }
        if (day.leader().generators().isEmpty()) {
            return figures;
        }
        figures.addAll(List.of(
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
                        .figure(Size.HALF, "Capacity online", "Minimum times and ramps hold across the windows.")));
        return figures;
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
        Chart emitted = both(
                known,
                done,
                mass.label("Emitted"),
                o -> atEnds(0, mass.of(running(o.emissionsT().minus(o.directEmissionsT())))));
        CarbonTiers tiers = Mechanisms.of(day.market()).leaderTiers(day.leader().carbon());
        if (!tiers.pricesPerT().isEmpty()) {
            emitted.level("Quota", Palette.RED, mass.factor() * tiers.quotaT());
        }
        DisplayUnit energy = DisplayUnit.energy(
                Math.max(total(known.owedMwh()).max(), -total(known.owedMwh()).min()));
        List<Figure> figures = new ArrayList<>(List.of(
                emitted.figure(
                        Size.HALF,
                        "Carbon so far",
                        "Each window counts what has been emitted against the quota."
                                + (Hubs.exist(day) ? " Emissions on the hubs' sites are left out." : "")),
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

    /** The state of each hub's stores and buildings. */
    List<Figure> ofHubs(Operation known, Operation done) {
        List<SettledHub> foreseen = OperatedHub.flows(day, known);
        List<SettledHub> rolled = OperatedHub.flows(day, done);
        List<Figure> figures = new ArrayList<>();
        for (int h = 0; h < rolled.size(); h++) {
            List<HubFlows.OfDevice> devices = rolled.get(h).flows().devices();
            for (int d = 0; d < devices.size() && figures.size() < MOST_STATES; d++) {
                Series state = devices.get(d).state();
                Series knownState = foreseen.get(h).flows().devices().get(d).state();
                if (state != null && knownState != null) {
                    figures.add(state(rolled.get(h).name(), devices.get(d).device(), knownState, state));
                }
            }
        }
        return figures;
    }

    private Figure state(String hub, Device device, Series known, Series done) {
        String title = hub + ": " + device.name();
        if (device instanceof Device.Store store) {
            DisplayUnit energy = DisplayUnit.energy(store.capacityMwh());
            double first = energy.factor() * store.initialSoc() * store.capacityMwh();
            return both(energy.label("Stored"), atEnds(first, energy.of(known)), atEnds(first, energy.of(done)))
                    .including(0, energy.factor() * store.capacityMwh())
                    .figure(
                            Size.HALF,
                            title,
                            "A store of " + store.carrier()
                                    + ". Each window starts with what the last step left in it.");
        }
        double firstC = ((Device.Building) device).initialC();
        return both("Temperature (°C)", atEnds(firstC, known), atEnds(firstC, done))
                .figure(Size.HALF, title, "Each window starts at the temperature that the last step left.");
    }

    private Chart both(String label, Points known, Points done) {
        return new Chart(Scale.hours(day.horizon()), label)
                .line("Rolling", Palette.ORANGE, done)
                .dashes("Perfect foresight", Palette.BLUE, known);
    }

    private Chart both(Operation known, Operation done, String label, Function<Operation, Points> points) {
        return both(label, points.apply(known), points.apply(done));
    }

    private Series total(List<Series> parts) {
        return Series.total(day.horizon().periods(), parts);
    }

    private Points steps(Series series) {
        return Points.steps(day.horizon(), series);
    }

    /** Points for a state that is known at the start of the day and at the end of each period. */
    private Points atEnds(double first, Series later) {
        return Points.atEnds(day.horizon(), first, later);
    }

    private static Series running(Series amounts) {
        double[] sums = amounts.toArray();
        for (int t = 1; t < sums.length; t++) {
            sums[t] += sums[t - 1];
        }
        return Series.of(sums);
    }
}
