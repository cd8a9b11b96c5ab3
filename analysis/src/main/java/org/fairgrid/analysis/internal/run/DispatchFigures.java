package org.fairgrid.analysis.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.fairgrid.agents.Settlement;
import org.fairgrid.analysis.internal.chart.Chart;
import org.fairgrid.analysis.internal.chart.ChartGroup;
import org.fairgrid.analysis.internal.chart.Figure;
import org.fairgrid.analysis.internal.chart.Figure.Size;
import org.fairgrid.analysis.internal.chart.Palette;
import org.fairgrid.analysis.internal.chart.Points;
import org.fairgrid.analysis.internal.chart.RangeAndMedian;
import org.fairgrid.analysis.internal.chart.Scale;
import org.fairgrid.analysis.internal.chart.StackedAreas;
import org.fairgrid.analysis.internal.format.DisplayUnit;
import org.fairgrid.analysis.internal.format.Ranking;
import org.fairgrid.analysis.internal.hub.Hubs;
import org.fairgrid.analysis.internal.page.Page;
import org.fairgrid.grid.Dispatch;
import org.fairgrid.grid.Generator;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Leader;
import org.fairgrid.grid.Renewable;
import org.fairgrid.grid.Schedule;
import org.fairgrid.grid.Series;
import org.fairgrid.grid.Storage;
import org.fairgrid.scenarios.Scenario;

/** What the leader runs, and at what marginal price. */
final class DispatchFigures {
    private static final int MOST_UNITS_LISTED = 30;

    /** As a share of the largest load. */
    private static final double NOISE = 1e-5;

    private final Scenario scenario;
    private final Horizon horizon;
    private final Series baseMw;
    private final String baseName;
    private final double largestMw;
    private final DisplayUnit power;

    /** The chart's unit suits the base load, or this much trade if that is more. */
    private DispatchFigures(Scenario scenario, List<Series> baselinesMw, double tradedMw) {
        this.scenario = scenario;
        horizon = scenario.horizon();
        baseMw = Series.total(horizon.periods(), baselinesMw).plus(Demand.otherMw(scenario));
        baseName = Hubs.exist(scenario) ? "Baseline" : "Base load";
        largestMw = Math.max(Demand.largestMw(baseMw), tradedMw);
        power = DisplayUnit.power(largestMw);
    }

    static Page.Section section(Scenario scenario, List<Series> baselinesMw, Settlement settlement) {
        Schedule schedule = settlement.dispatch().schedule();
        DispatchFigures of = new DispatchFigures(
                scenario,
                baselinesMw,
                schedule.connections().stream()
                        .mapToDouble(
                                plan -> plan.importMw().plus(plan.exportMw()).max())
                        .reduce(0, Math::max));
        boolean commits = !schedule.generators().isEmpty();
        boolean stores = !schedule.storage().isEmpty();
        Series reserveMw = scenario.leader().reserveMw();
        int panels = 1 + (commits ? 1 : 0) + (stores ? 1 : 0) + (reserveMw == null ? 0 : 1);
        Size size = panels == 1 ? Size.WIDE : panels == 3 ? Size.THIRD : Size.HALF;
        List<Figure> figures = new ArrayList<>(List.of(of.supply(schedule)));
        if (commits) {
            figures.add(of.commitment(schedule, size));
        }
        if (reserveMw != null) {
            figures.add(of.reserve(schedule, reserveMw, size));
        }
        if (stores) {
            figures.add(of.stateOfCharge(schedule, size));
        }
        figures.add(of.nodalPrices(settlement.dispatch(), size));
        return new Page.Section("Dispatch", figures, List.of());
    }

    /** For a game without a schedule: what was asked for, against what there is. */
    static Page.Section inputs(Scenario scenario, List<Series> baselinesMw) {
        return new Page.Section(
                "Load and capacity", List.of(new DispatchFigures(scenario, baselinesMw, 0).capacity()), List.of());
    }

    private Figure capacity() {
        Leader leader = scenario.leader();
        StackedAreas stack = stack();
        stack.add(
                "Generators",
                Palette.GREY,
                Series.constant(
                        horizon.periods(),
                        leader.generators().stream()
                                .mapToDouble(Generator::maxMw)
                                .sum()));
        stack.add(
                "Connections",
                Palette.PALE_BLUE,
                total(leader.connections(), link -> Series.constant(horizon.periods(), link.maxImportMw())));
        stack.add("Renewables", Palette.RENEWABLES.get(0), total(leader.renewables(), Renewable::availableMw));
        return stack.chart()
                .line(baseName, Palette.INK, steps(baseMw))
                .figure(
                        Size.WIDE,
                        baseName + " against available power",
                        "From the scenario alone: every plant at its maximum, without storage or the network.");
    }

    private Figure supply(Schedule schedule) {
        List<Renewable> plants = scenario.leader().renewables();
        IntFunction<Series> renewableMw = w -> schedule.renewables().get(w).mw();
        StackedAreas stack = stack();
        for (ChartGroup part : ChartGroup.generators(scenario, schedule)) {
            stack.add(
                    part.name(),
                    part.color(),
                    part.total(
                            horizon.periods(), g -> schedule.generators().get(g).mw()));
        }
        for (ChartGroup part : ChartGroup.connections(scenario, schedule)) {
            stack.add(
                    part.name() + ", imported",
                    part.color(),
                    part.total(
                            horizon.periods(),
                            c -> schedule.connections().get(c).importMw()));
        }
        for (ChartGroup part : ChartGroup.of(
                plants.stream().map(Renewable::name).toList(),
                w -> renewableMw.apply(w).sum(),
                Palette.RENEWABLES,
                "renewables")) {
            stack.add(part.name(), part.color(), part.total(horizon.periods(), renewableMw));
        }
        stack.add("Storage discharging", Palette.PURPLE, total(schedule.storage(), Schedule.StoragePlan::dischargeMw));
        stack.add("Unserved", Palette.RED, total(schedule.shedMw(), Series::positivePart));
        Series usedMw = total(schedule.renewables(), Schedule.RenewablePlan::mw);
        stack.add(
                "Renewables curtailed",
                Palette.PALE_GREEN,
                total(plants, Renewable::availableMw).minus(usedMw));
        stack.addBelowZero(
                "Storage charging", Palette.PALE_PURPLE, total(schedule.storage(), Schedule.StoragePlan::chargeMw));
        stack.addBelowZero(
                "Exported by the leader",
                Palette.PALE_BLUE,
                total(schedule.connections(), Schedule.ConnectionPlan::exportMw));
        stack.addBelowZero(
                "Followers' exports cut off", Palette.PALE_RED, total(schedule.shedMw(), mw -> mw.negativePart()));
        boolean followersExport = visible(total(schedule.loadMw(), mw -> mw.negativePart()));
        return stack.chart()
                .dashes(baseName, Palette.INK, steps(baseMw))
                .line("Load after response", Palette.INK, steps(Demand.scheduledMw(scenario, schedule)))
                .figure(
                        Size.WIDE,
                        "Supply and load",
                        "Supply above the load line charges storage"
                                + (schedule.connections().isEmpty() ? "" : " or is exported")
                                + " (drawn below zero) or is lost in the network."
                                + (followersExport ? " The load is net of the followers' exports." : ""));
    }

    private Figure commitment(Schedule schedule, Size size) {
        List<Generator> units = scenario.leader().generators();
        List<Integer> shown = Ranking.largest(
                units.size(), g -> schedule.generators().get(g).mw().sum(), MOST_UNITS_LISTED);
        Chart chart = new Chart(
                        Scale.names(shown.stream().map(g -> units.get(g).name()).toList()), "")
                .on(Scale.hours(horizon))
                .sideways();
        Series ends = Series.constant(shown.size(), horizon.periods() * horizon.periodHours());
        chart.bars("Off", Palette.GRID, Points.atPlaces(ends), ends.times(0), 0.6);
        for (int row = 0; row < shown.size(); row++) {
            String online = schedule.generators().get(shown.get(row)).online() + "0";
            for (int start = online.indexOf('1'); start >= 0; start = online.indexOf('1', online.indexOf('0', start))) {
                Points end = new Points(
                        new double[] {row + 1}, new double[] {online.indexOf('0', start) * horizon.periodHours()});
                chart.bars("Online", Palette.BLUE, end, Series.of(start * horizon.periodHours()), 0.6);
            }
        }
        return chart.figure(
                size,
                "Commitment",
                shown.size() < units.size()
                        ? "The " + shown.size() + " generators that produce most."
                        : "When each generator runs.");
    }

    private Figure reserve(Schedule schedule, Series requiredMw, Size size) {
        List<Generator> units = scenario.leader().generators();
        Series spareMw = Series.generate(
                horizon.periods(),
                t -> Series.generate(units.size(), g -> {
                            Schedule.GeneratorPlan plan = schedule.generators().get(g);
                            return plan.isOnline(t)
                                    ? units.get(g).maxMw() - plan.mw().get(t)
                                    : 0;
                        })
                        .sum());
        return new Chart(Scale.hours(horizon), power.label("Power"))
                .including(0)
                .band("Held", Palette.PALE_BLUE, steps(spareMw.times(0)), steps(spareMw))
                .dashes("Required", Palette.INK, steps(requiredMw))
                .figure(size, "Reserve", "What the generators online could still add.");
    }

    private Figure stateOfCharge(Schedule schedule, Size size) {
        List<Storage> stores = scenario.leader().storage();
        List<Series> percent = new ArrayList<>();
        for (Storage store : stores) {
            Series energyMwh = schedule.storage().get(percent.size()).energyMwh();
            percent.add(Series.generate(
                    horizon.periods() + 1,
                    t -> 100 * (t == 0 ? store.initialSoc() : energyMwh.get(t - 1) / store.capacityMwh())));
        }
        Chart chart = new Chart(Scale.hours(horizon), "Share of capacity (%)").including(0, 100);
        return RangeAndMedian.drawEach(
                        chart,
                        "stores",
                        stores.stream().map(Storage::name).toList(),
                        percent,
                        series -> Points.atEnds(horizon, series))
                .figure(size, "State of charge", "The energy that each store holds.");
    }

    private Figure nodalPrices(Dispatch dispatch, Size size) {
        return RangeAndMedian.of(dispatch.nodalPrices())
                .draw(
                        new Chart(Scale.hours(horizon), "Price per MWh").including(0),
                        "buses",
                        series -> Points.steps(horizon, series))
                .figure(size, "Nodal prices", "The leader's cost of one more MWh at a bus, with the commitment fixed.");
    }

    private <T> Series total(List<T> items, Function<T, Series> series) {
        return Series.total(horizon.periods(), items.stream().map(series).toList());
    }

    private boolean visible(Series mw) {
        return mw.max() > NOISE * largestMw;
    }

    private Points steps(Series mw) {
        return Points.steps(horizon, power.of(mw));
    }

    private StackedAreas stack() {
        return new StackedAreas(horizon, "Power", power, NOISE * largestMw);
    }
}
