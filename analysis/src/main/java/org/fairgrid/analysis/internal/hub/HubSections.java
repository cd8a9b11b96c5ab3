package org.fairgrid.analysis.internal.hub;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.fairgrid.analysis.internal.chart.Figure.Size;
import org.fairgrid.analysis.internal.format.DisplayUnit;
import org.fairgrid.analysis.internal.format.Format;
import org.fairgrid.analysis.internal.format.Ranking;
import org.fairgrid.analysis.internal.hub.CarbonOrigins.Origin;
import org.fairgrid.analysis.internal.page.Page;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Series;
import org.fairgrid.market.hub.Device;
import org.fairgrid.market.internal.hub.HubFlows;

/** The hubs in a run's report: tables that hold them all, and then figures of each, or of the largest. */
public final class HubSections {
    private static final int MOST_DRAWN = 8;

    private final Horizon horizon;
    private final List<SettledHub> hubs;
    private final List<Origin> origins;

    public HubSections(Horizon horizon, List<SettledHub> hubs, List<Origin> origins) {
        this.horizon = horizon;
        this.hubs = hubs;
        this.origins = origins;
    }

    /**
     * None where there is no hub.
     *
     * @param cautions sentences that hold for all of them
     */
    public List<Page.Section> sections(List<String> cautions) {
        if (hubs.isEmpty()) {
            return List.of();
        }
        List<String> notes = new ArrayList<>(cautions);
        if (hubs.size() > MOST_DRAWN) {
            notes.add(
                    "The " + MOST_DRAWN
                            + " hubs with the largest flows are drawn below; carriers.csv and devices.csv hold every period of all.");
        }
        List<Page.Table> tables = Stream.of(energy(), carbon(), stores(), buildings())
                .filter(table -> !table.rows().isEmpty())
                .toList();
        List<Page.Section> sections =
                new ArrayList<>(List.of(new Page.Section("Hubs", String.join(" ", notes), List.of(), tables)));
        for (int h : Ranking.largest(hubs.size(), i -> hubs.get(i).largestMw(), MOST_DRAWN)) {
            sections.add(new HubFigures(horizon, hubs.get(h)).section(origins));
        }
        return sections;
    }

    private Page.Table energy() {
        double largestMwh = hubs.stream()
                .flatMapToDouble(hub -> hub.carriers().stream()
                        .mapToDouble(carrier -> mwh(hub.balance(carrier).suppliedMw())))
                .reduce(0, Math::max);
        DisplayUnit unit = DisplayUnit.energy(largestMwh);
        DoubleFunction<String> cell = cells(unit, largestMwh);
        List<List<String>> rows = new ArrayList<>();
        for (SettledHub hub : hubs) {
            for (String carrier : hub.carriers()) {
                SettledHub.Balance of = hub.balance(carrier);
                rows.add(row(
                        hub.name() + ": " + carrier,
                        Stream.of(
                                        of.importMw().plus(of.boughtMw()),
                                        of.givenMw(),
                                        of.demandMw(),
                                        of.usedMw(),
                                        of.exportMw(),
                                        of.dumpedMw())
                                .map(mw -> cell.apply(mwh(mw)))));
            }
        }
        return new Page.Table(
                unit.label("Energy by carrier"),
                Size.WIDE,
                List.of("Carrier", "Imported or bought", "From devices", "Demand", "To devices", "Exported", "Dumped"),
                rows);
    }

    private Page.Table carbon() {
        double largestT = hubs.stream().mapToDouble(this::totalT).reduce(0, Math::max);
        DisplayUnit unit = DisplayUnit.mass(largestT);
        DoubleFunction<String> cell = cells(unit, largestT);
        List<Origin> shown = origins.stream()
                .filter(origin -> !origin.group().members().isEmpty())
                .toList();
        return new Page.Table(
                unit.label("Where each hub's carbon comes from"),
                Size.WIDE,
                row(
                        "Hub",
                        Stream.concat(
                                shown.stream().map(origin -> origin.group().name()), Stream.of("Total"))),
                hubs.stream()
                        .map(hub -> row(
                                hub.name(),
                                Stream.concat(shown.stream().map(origin -> tonnes(origin, hub)), Stream.of(totalT(hub)))
                                        .map(cell::apply)))
                        .toList());
    }

    private Page.Table stores() {
        List<List<String>> rows = new ArrayList<>();
        for (SettledHub hub : hubs) {
            for (HubFlows.OfDevice flows : hub.flows().devices()) {
                if (flows.device() instanceof Device.Store store) {
                    DisplayUnit unit = DisplayUnit.energy(store.capacityMwh());
                    Series bothMw = StoreNotes.bothMw(hub, flows, store);
                    rows.add(List.of(
                            hub.name() + ": " + store.name(),
                            store.carrier(),
                            unit.show(store.capacityMwh()),
                            store.capacityMwh() > 0
                                    ? Format.span(
                                                    Objects.requireNonNull(flows.state())
                                                            .times(100 / store.capacityMwh()),
                                                    0)
                                            + "%"
                                    : "n/a",
                            unit.show(mwh(hub.usedMw(flows, store.carrier()))),
                            unit.show(mwh(hub.givenMw(flows, store.carrier()))),
                            bothMw.max() > 0 ? Format.periods(bothMw.size(), t -> bothMw.get(t) > 0) : "none"));
                }
            }
        }
        return new Page.Table(
                "Stores",
                Size.WIDE,
                List.of(
                        "Store",
                        "Carrier",
                        "Capacity",
                        "State of charge",
                        "Charged",
                        "Discharged",
                        "Periods with both at once"),
                rows);
    }

    private Page.Table buildings() {
        List<List<String>> rows = new ArrayList<>();
        for (SettledHub hub : hubs) {
            for (HubFlows.OfDevice flows : hub.flows().devices()) {
                if (flows.device() instanceof Device.Building building) {
                    Series indoorC = Objects.requireNonNull(flows.state());
                    rows.add(row(
                            hub.name() + ": " + building.name(),
                            Stream.of(
                                            building.outdoorC(),
                                            building.setpointC(),
                                            indoorC,
                                            indoorC.minus(building.setpointC()),
                                            building.bandK())
                                    .map(values -> Format.span(values, 1))));
                }
            }
        }
        return new Page.Table(
                "Buildings",
                Size.WIDE,
                List.of(
                        "Building",
                        "Outdoor (°C)",
                        "Set point (°C)",
                        "Indoor (°C)",
                        "Indoor less set point (K)",
                        "Band (± K)"),
                rows);
    }

    private double totalT(SettledHub hub) {
        return origins.stream().mapToDouble(origin -> tonnes(origin, hub)).sum();
    }

    private static double tonnes(Origin origin, SettledHub hub) {
        return origin.toFollowersT().get(hub.index()).sum();
    }

    private double mwh(Series mw) {
        return horizon.periodHours() * mw.sum();
    }

    private static DoubleFunction<String> cells(DisplayUnit unit, double largest) {
        int decimals = Format.decimalsFor(largest * unit.factor());
        return amount -> Format.fixed(amount * unit.factor(), decimals);
    }

    private static List<String> row(String name, Stream<String> cells) {
        return Stream.concat(Stream.of(name), cells).toList();
    }
}
