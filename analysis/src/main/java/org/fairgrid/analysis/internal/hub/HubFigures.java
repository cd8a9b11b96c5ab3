package org.fairgrid.analysis.internal.hub;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.fairgrid.analysis.internal.chart.Chart;
import org.fairgrid.analysis.internal.chart.ChartGroup;
import org.fairgrid.analysis.internal.chart.Figure;
import org.fairgrid.analysis.internal.chart.Figure.Size;
import org.fairgrid.analysis.internal.chart.Palette;
import org.fairgrid.analysis.internal.chart.Points;
import org.fairgrid.analysis.internal.chart.Scale;
import org.fairgrid.analysis.internal.chart.StackedAreas;
import org.fairgrid.analysis.internal.format.DisplayUnit;
import org.fairgrid.analysis.internal.format.Format;
import org.fairgrid.analysis.internal.hub.CarbonOrigins.Origin;
import org.fairgrid.analysis.internal.page.Page;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Series;
import org.fairgrid.market.hub.Device;
import org.fairgrid.market.internal.hub.HubFlows;

/** One hub's section of a report: its carriers, stores and buildings, and the origins of its carbon. */
final class HubFigures {
    /** A figure of this size is drawn once. A wider one is drawn again for phones. */
    private static final Size SIZE = Size.THIRD;

    private static final int MOST_STATES_DRAWN = 12;

    private final Horizon horizon;
    private final SettledHub hub;
    private final List<HubFlows.OfDevice> devices;
    private final List<ChartGroup> colours;
    private final double noiseMw;

    HubFigures(Horizon horizon, SettledHub hub) {
        this.horizon = horizon;
        this.hub = hub;
        devices = hub.flows().devices();
        noiseMw = hub.noiseMw();
        colours = ChartGroup.of(
                devices.stream().map(flows -> flows.device().name()).toList(),
                d -> hub.carriers().stream()
                        .mapToDouble(carrier -> hub.usedMw(devices.get(d), carrier)
                                .plus(hub.givenMw(devices.get(d), carrier))
                                .sum())
                        .sum(),
                Palette.SERIES,
                "devices");
    }

    Page.Section section(List<Origin> origins) {
        List<Figure> figures = new ArrayList<>();
        List<String> notes = new ArrayList<>();
        for (String carrier : hub.carriers()) {
            if (hub.balance(carrier).suppliedMw().max() > noiseMw) {
                figures.add(carrier(carrier));
            } else {
                notes.add("No " + carrier + " flows.");
            }
        }
        List<HubFlows.OfDevice> stateful =
                devices.stream().filter(flows -> flows.state() != null).toList();
        stateful.stream().limit(MOST_STATES_DRAWN).forEach(flows -> figures.add(state(flows)));
        if (stateful.size() > MOST_STATES_DRAWN) {
            notes.add(
                    "Only its first " + MOST_STATES_DRAWN + " stores and buildings are drawn; devices.csv holds all.");
        }
        figures.add(carbon(origins));
        return new Page.Section("Hub " + hub.name(), String.join(" ", notes), figures, List.of());
    }

    private Figure carrier(String carrier) {
        SettledHub.Balance balance = hub.balance(carrier);
        StackedAreas stack = new StackedAreas(
                horizon,
                "Used and supplied",
                DisplayUnit.power(balance.suppliedMw().max()),
                noiseMw);
        stack.add("Imported", Palette.PALE_BLUE, balance.importMw());
        stack.add("Bought", Palette.PALE_BLUE, balance.boughtMw());
        stack.addBelowZero("Demand", Palette.GREY, balance.demandMw());
        for (ChartGroup group : colours) {
            stack.add(group.name(), group.color(), total(group, flows -> hub.givenMw(flows, carrier)));
            stack.addBelowZero(group.name(), group.color(), total(group, flows -> hub.usedMw(flows, carrier)));
        }
        stack.addBelowZero("Exported", Palette.PALE_PURPLE, balance.exportMw());
        stack.addBelowZero("Dumped", Palette.PALE_RED, balance.dumpedMw());
        return stack.chart()
                .level("", Palette.INK, 0)
                .figure(SIZE, hub.name() + ": " + carrier, "Supply is above zero, and use below." + unused(carrier));
    }

    /** What its sources could have given and did not, which no area shows. */
    private String unused(String carrier) {
        Series unusedMw = Series.constant(horizon.periods(), 0);
        for (HubFlows.OfDevice flows : devices) {
            if (flows.device() instanceof Device.Source source
                    && source.carrier().equals(carrier)) {
                unusedMw = unusedMw.plus(source.availableMw().minus(hub.givenMw(flows, carrier)));
            }
        }
        double mwh = horizon.periodHours() * unusedMw.sum();
        return unusedMw.max() > noiseMw
                ? " Its sources leave " + DisplayUnit.energy(mwh).show(mwh) + " unused."
                : "";
    }

    private Series total(ChartGroup group, Function<HubFlows.OfDevice, Series> mw) {
        return group.total(horizon.periods(), d -> mw.apply(devices.get(d)));
    }

    private Figure state(HubFlows.OfDevice flows) {
        Series course = Objects.requireNonNull(flows.state());
        String title = hub.name() + ": " + flows.device().name();
        return flows.device() instanceof Device.Store store
                ? energy(store, course, title)
                : temperature((Device.Building) flows.device(), course, title);
    }

    private Figure energy(Device.Store store, Series energyMwh, String title) {
        DisplayUnit unit = DisplayUnit.energy(store.capacityMwh());
        double full = store.capacityMwh() * unit.factor();
        return new Chart(Scale.hours(horizon), unit.label("Energy"))
                .including(0)
                .band(
                        "Allowed",
                        Palette.PALE_GREEN,
                        atEnds(store.minSoc().times(full)),
                        atEnds(store.maxSoc().times(full)))
                .line("Stored", Palette.BLUE, Points.atEnds(horizon, store.initialSoc() * full, unit.of(energyMwh)))
                .figure(SIZE, title, "A store of " + store.carrier() + ", at the end of each period.");
    }

    private Figure temperature(Device.Building building, Series indoorC, String title) {
        Series setpointC = building.setpointC();
        return new Chart(Scale.hours(horizon), "Temperature (°C)")
                .band(
                        "Comfort band",
                        Palette.PALE_GREEN,
                        atEnds(setpointC.minus(building.bandK())),
                        atEnds(setpointC.plus(building.bandK())))
                .dashes("Set point", Palette.INK, atEnds(setpointC))
                .line("Indoor", Palette.RED, Points.atEnds(horizon, building.initialC(), indoorC))
                .figure(
                        SIZE,
                        title,
                        "The indoor temperature at the end of each period. Outdoors it is "
                                + Format.span(building.outdoorC(), 1) + " °C.");
    }

    private Points atEnds(Series values) {
        return Points.atEnds(horizon, values.get(0), values);
    }

    private Figure carbon(List<Origin> origins) {
        Series totalT = Series.total(
                horizon.periods(),
                origins.stream()
                        .map(origin -> origin.toFollowersT().get(hub.index()))
                        .toList());
        double directT = origins.stream()
                .filter(Origin::onSite)
                .mapToDouble(origin -> origin.toFollowersT().get(hub.index()).sum())
                .sum();
        StackedAreas stack = new StackedAreas(
                horizon, "CO₂ in the period", DisplayUnit.mass(totalT.max()), Math.max(1e-9, 1e-4 * totalT.max()));
        origins.forEach(origin -> stack.add(
                origin.group().name(),
                origin.group().color(),
                origin.toFollowersT().get(hub.index())));
        DisplayUnit mass = DisplayUnit.mass(totalT.sum());
        return stack.chart()
                .figure(
                        SIZE,
                        hub.name() + ": where its carbon comes from",
                        mass.show(totalT.sum() - directT) + " with its imports, and " + mass.show(directT)
                                + " from fuel on site.");
    }
}
