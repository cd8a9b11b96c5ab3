package org.fairgrid.analysis.internal.run;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.fairgrid.analysis.internal.chart.Chart;
import org.fairgrid.analysis.internal.chart.Figure;
import org.fairgrid.analysis.internal.chart.Figure.Size;
import org.fairgrid.analysis.internal.chart.NetworkPlot;
import org.fairgrid.analysis.internal.chart.Palette;
import org.fairgrid.analysis.internal.chart.Points;
import org.fairgrid.analysis.internal.chart.RangeAndMedian;
import org.fairgrid.analysis.internal.chart.Scale;
import org.fairgrid.analysis.internal.page.Page;
import org.fairgrid.grid.Bus;
import org.fairgrid.grid.GridReport;
import org.fairgrid.grid.Series;
import org.fairgrid.grid.Violation;
import org.fairgrid.scenarios.Scenario;

/** What the grid's AC power flow found. */
final class GridFigures {
    private static final int MOST_VIOLATIONS_LISTED = 200;

    private GridFigures() {}

    static Page.Section section(Scenario scenario, GridReport grid) {
        List<Series> voltages = solvedVoltages(grid);
        List<Figure> figures =
                List.of(NetworkPlot.figure(scenario, grid), byBus(scenario, voltages), byPeriod(scenario, voltages));
        return new Page.Section("Network", figures, List.of());
    }

    /** Each bus's voltages, with no number where the power flow had no solution. */
    static List<Series> solvedVoltages(GridReport grid) {
        return grid.voltagePu().stream()
                .map(pu -> Series.generate(pu.size(), t -> pu.get(t) > 0 ? pu.get(t) : Double.NaN))
                .toList();
    }

    private static Figure byBus(Scenario scenario, List<Series> voltages) {
        List<Bus> buses = scenario.network().buses();
        RangeAndMedian spread =
                RangeAndMedian.of(IntStream.range(0, scenario.horizon().periods())
                        .mapToObj(t -> Series.generate(
                                buses.size(), b -> voltages.get(b).get(t)))
                        .toList());
        Chart chart = new Chart(
                Scale.places(
                        "Bus, in the order of the case",
                        buses.size(),
                        place -> Integer.toString(buses.get(place - 1).id())),
                "Voltage (p.u.)");
        if (buses.size() <= 300) {
            spread.draw(chart, "periods", Points::stepsAtPlaces);
        } else {
            chart.band(
                    "Range of periods",
                    Palette.BLUE,
                    Points.stepsAtPlaces(spread.low()),
                    Points.stepsAtPlaces(spread.high()));
        }
        return chart.dashes("Limits", Palette.RED, Points.stepsAtPlaces(limits(buses, Bus::minVoltagePu)))
                .dashes("Limits", Palette.RED, Points.stepsAtPlaces(limits(buses, Bus::maxVoltagePu)))
                .including(
                        limits(buses, Bus::minVoltagePu).min() - 0.002,
                        limits(buses, Bus::maxVoltagePu).max() + 0.002)
                .figure(Size.HALF, "Voltage by bus", "");
    }

    private static Figure byPeriod(Scenario scenario, List<Series> voltages) {
        List<Bus> buses = scenario.network().buses();
        double lowest = limits(buses, Bus::minVoltagePu).min();
        double highest = limits(buses, Bus::maxVoltagePu).max();
        RangeAndMedian spread = RangeAndMedian.of(voltages);
        return spread.draw(
                        new Chart(Scale.hours(scenario.horizon()), "Voltage (p.u.)"),
                        "buses",
                        series -> Points.steps(scenario.horizon(), series))
                .level("Widest limits", Palette.RED, lowest)
                .level("Widest limits", Palette.RED, highest)
                .including(lowest - 0.002, highest + 0.002)
                .figure(
                        Size.HALF,
                        "Voltage by period",
                        Double.isNaN(spread.low().sum()) ? "Periods without an AC solution are left blank." : "");
    }

    private static Series limits(List<Bus> buses, ToDoubleFunction<Bus> limit) {
        return Series.of(buses.stream().mapToDouble(limit).toArray());
    }

    static Page.Table violations(List<Violation> violations) {
        String heading = violations.size() <= MOST_VIOLATIONS_LISTED
                ? "All " + violations.size() + ", by period"
                : "The first " + MOST_VIOLATIONS_LISTED + " of " + violations.size() + "; result.json holds all";
        return new Page.Table(
                "Violations",
                Size.WIDE,
                List.of(heading),
                violations.stream()
                        .limit(MOST_VIOLATIONS_LISTED)
                        .map(v -> List.of(v.describe()))
                        .toList());
    }
}
