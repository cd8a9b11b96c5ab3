package org.fairgrid.analysis.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.fairgrid.agents.Mixture;
import org.fairgrid.analysis.Text;
import org.fairgrid.analysis.internal.chart.Chart;
import org.fairgrid.analysis.internal.chart.Figure;
import org.fairgrid.analysis.internal.chart.Palette;
import org.fairgrid.analysis.internal.chart.Points;
import org.fairgrid.analysis.internal.chart.RangeAndMedian;
import org.fairgrid.analysis.internal.chart.Scale;
import org.fairgrid.analysis.internal.format.DisplayUnit;
import org.fairgrid.analysis.internal.format.Format;
import org.fairgrid.analysis.internal.hub.Hubs;
import org.fairgrid.analysis.internal.page.Page;
import org.fairgrid.grid.Dispatch;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Schedule;
import org.fairgrid.grid.Series;
import org.fairgrid.grid.internal.schedule.ScheduleEmissions;
import org.fairgrid.scenarios.Scenario;

/** The schedules that the leader mixes, and how they differ. */
final class MixtureFigures {
    private final LeaderStrategy strategy;
    private final Scenario scenario;
    private final Mixture mixture;

    private MixtureFigures(LeaderStrategy strategy) {
        this.strategy = strategy;
        scenario = strategy.scenario();
        mixture = strategy.settlement().mixture();
    }

    static Page.Section section(LeaderStrategy strategy) {
        MixtureFigures of = new MixtureFigures(strategy);
        return new Page.Section("Mixed strategy", List.of(of.emissions()), List.of(of.table()));
    }

    /** For a terminal. */
    static List<String> lines(LeaderStrategy strategy) {
        Page.Table table = new MixtureFigures(strategy).table();
        List<List<String>> rows = new ArrayList<>(table.rows());
        rows.add(0, table.headings());
        return rows.stream()
                .map(row -> Text.printable(String.format(Locale.ROOT, "  %-9s %11s %13s %15s   %s", row.toArray()))
                        .stripTrailing())
                .toList();
    }

    private Page.Table table() {
        double cost = mixture.expectedCosts().total();
        double tonnes = mixture.expected(Dispatch::emissionsT);
        DisplayUnit mass = DisplayUnit.mass(tonnes);
        // The costs tie to within the gap, so they need more digits than elsewhere to be told apart.
        int money = Format.decimalsFor(mixture.gapScale() / 10);
        int decimals = Format.decimalsFor(tonnes * mass.factor());
        List<List<String>> rows = new ArrayList<>();
        for (Mixture.Part part : mixture.parts()) {
            rows.add(List.of(
                    Integer.toString(rows.size() + 1),
                    Format.smallPercent(part.probability()),
                    Format.fixed(part.dispatch().costs().total(), money),
                    Format.fixed(part.dispatch().emissionsT() * mass.factor(), decimals),
                    rows.isEmpty() ? "" : difference(part.dispatch().schedule())));
        }
        rows.add(
                List.of("Expected", "", Format.fixed(cost, money), Format.fixed(tonnes * mass.factor(), decimals), ""));
        return new Page.Table(
                "The leader's schedules",
                Figure.Size.WIDE,
                List.of(
                        "Schedule",
                        "Probability",
                        "Leader cost",
                        mass.label(Hubs.canBurnFuel(scenario) ? "Leader CO₂" : "Emissions"),
                        "Unlike schedule 1"),
                rows);
    }

    private String difference(Schedule schedule) {
        Schedule likeliest = mixture.parts().get(0).dispatch().schedule();
        List<String> changes = new ArrayList<>();
        for (int g = 0; g < schedule.generators().size(); g++) {
            Schedule.GeneratorPlan ours = schedule.generators().get(g);
            Schedule.GeneratorPlan theirs = likeliest.generators().get(g);
            String unit = scenario.leader().generators().get(g).name();
            changes.addAll(when(unit + " on", t -> ours.isOnline(t) && !theirs.isOnline(t)));
            changes.addAll(when(unit + " off", t -> !ours.isOnline(t) && theirs.isOnline(t)));
        }
        return changes.isEmpty() ? "the same commitment, dispatched differently" : String.join("; ", changes);
    }

    /** Empty if it holds in no period. */
    private List<String> when(String change, IntPredicate holds) {
        int periods = scenario.horizon().periods();
        long count = IntStream.range(0, periods).filter(holds).count();
        return count == 0
                ? List.of()
                : List.of(change + (count == 1 ? " in period " : " in periods ") + Format.periods(periods, holds));
    }

    private Figure emissions() {
        Horizon horizon = scenario.horizon();
        Function<Schedule, Series> tonnes = schedule ->
                ScheduleEmissions.of(scenario.powerSystem(), schedule).byPeriodT();
        Series expectedT = strategy.expected(mixture, tonnes);
        DisplayUnit mass = DisplayUnit.mass(expectedT.max());
        return RangeAndMedian.drawEach(
                        new Chart(Scale.hours(horizon), mass.label("CO₂ in the period")).including(0),
                        "schedules",
                        IntStream.rangeClosed(1, mixture.parts().size())
                                .mapToObj(number -> "Schedule " + number)
                                .toList(),
                        mixture.parts().stream()
                                .map(part ->
                                        mass.of(tonnes.apply(part.dispatch().schedule())))
                                .toList(),
                        series -> Points.steps(horizon, series))
                .dashes("Expected", Palette.INK, Points.steps(horizon, mass.of(expectedT)))
                .figure(
                        Figure.Size.WIDE,
                        "Emissions of each schedule",
                        "The market prices the expected emissions."
                                + (Hubs.canBurnFuel(scenario)
                                        ? " The followers' direct emissions are the same under each, and are left out."
                                        : ""));
    }
}
