package org.fairgrid.analysis.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.fairgrid.agents.FollowerOutcome;
import org.fairgrid.agents.Settlement;
import org.fairgrid.analysis.internal.chart.Chart;
import org.fairgrid.analysis.internal.chart.ChartGroup;
import org.fairgrid.analysis.internal.chart.Figure;
import org.fairgrid.analysis.internal.chart.Figure.LegendItem;
import org.fairgrid.analysis.internal.chart.Figure.Mark;
import org.fairgrid.analysis.internal.chart.Figure.Size;
import org.fairgrid.analysis.internal.chart.FlowPlot;
import org.fairgrid.analysis.internal.chart.NetworkPlot;
import org.fairgrid.analysis.internal.chart.Palette;
import org.fairgrid.analysis.internal.chart.Points;
import org.fairgrid.analysis.internal.chart.RangeAndMedian;
import org.fairgrid.analysis.internal.chart.Scale;
import org.fairgrid.analysis.internal.format.Format;
import org.fairgrid.analysis.internal.hub.CarbonOrigins.Origin;
import org.fairgrid.analysis.internal.hub.Hubs;
import org.fairgrid.analysis.internal.page.Page;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Series;
import org.fairgrid.market.CarbonFlow;
import org.fairgrid.scenarios.Follower;
import org.fairgrid.scenarios.Scenario;

/** Where the emissions come from and who answers for them. */
final class CarbonFigures {
    private CarbonFigures() {}

    static Page.Section section(Scenario scenario, Settlement settlement, List<Origin> origins) {
        Horizon horizon = scenario.horizon();
        List<String> names = scenario.followers().stream().map(Follower::name).toList();
        Chart chart = new Chart(Scale.hours(horizon), "Tonnes of CO₂ per MWh").including(0);
        List<Series> billed = settlement.followers().stream()
                .map(FollowerOutcome::settledIntensityTPerMwh)
                .toList();
        Figure intensity = RangeAndMedian.drawEach(
                        chart, "followers", names, billed, series -> Points.steps(horizon, series))
                .dashes(
                        "System",
                        Palette.INK,
                        Points.steps(horizon, settlement.carbonFlow().intensityTPerMwh()))
                .figure(
                        Size.HALF,
                        "Carbon intensity",
                        "The intensity at which each follower" + (Hubs.exist(scenario) ? "'s import" : "")
                                + " is billed, and the leader's emissions over all served load"
                                + (scenario.leader().connections().isEmpty() ? "." : " and its exports.")
                                + (Hubs.canBurnFuel(scenario) ? " Fuel burnt on site is billed on top." : ""));
        List<Figure> figures = new ArrayList<>(List.of(flow(scenario, settlement, names, origins), intensity));
        if (!settlement.carbonFlow().busTPerMwh().isEmpty()) {
            figures.add(byBus(scenario, settlement));
        }
        return new Page.Section("Carbon flow", figures, List.of());
    }

    /** Shades each bus by its mean intensity, in equal steps between the cleanest bus and the dirtiest. */
    private static Figure byBus(Scenario scenario, Settlement settlement) {
        LeaderStrategy strategy = new LeaderStrategy(scenario, settlement);
        List<Series> buses = settlement.carbonFlow().busTPerMwh();
        Series means = Series.generate(
                buses.size(), b -> buses.get(b).sum() / buses.get(b).size());
        double least = means.min();
        double range = means.max() - least;
        int steps = range < 0.01 ? 1 : Palette.CLEAN_TO_DIRTY.size();
        List<LegendItem> shades = IntStream.range(0, steps)
                .mapToObj(k -> new LegendItem(
                        Format.fixed(least + range * k / steps, 3) + "–"
                                + Format.fixed(least + range * (k + 1) / steps, 3) + (k == steps - 1 ? " t/MWh" : ""),
                        Palette.CLEAN_TO_DIRTY.get(steps == 1 ? 2 : k),
                        Mark.DOT))
                .toList();
        return NetworkPlot.shaded(
                scenario,
                settlement.grid(),
                new NetworkPlot.Shading(
                        "Carbon intensity on the network",
                        "The mean over the periods of the CO₂ in each bus's power, before that of the losses is shared out. "
                                + (strategy.isMixed() ? "The flows are those of " + strategy.shown() + ". " : ""),
                        shades,
                        b -> shades.get(
                                steps == 1 ? 0 : Math.min(steps - 1, (int) (steps * (means.get(b) - least) / range))),
                        b -> Format.fixed(means.get(b), 3) + " t/MWh, from "
                                + Format.fixed(buses.get(b).min(), 3) + " to "
                                + Format.fixed(buses.get(b).max(), 3)));
    }

    private static Figure flow(Scenario scenario, Settlement settlement, List<String> names, List<Origin> origins) {
        CarbonFlow flow = settlement.carbonFlow();
        List<ChartGroup> sinks = new ArrayList<>(
                ChartGroup.of(names, r -> settlement.followers().get(r).emissionsT(), Palette.SERIES, "followers"));
        sinks.add(new ChartGroup("Other load", Palette.GREY, List.of(names.size())));
        sinks.add(new ChartGroup("Left in storage", Palette.PALE_PURPLE, List.of(names.size() + 1)));
        sinks.add(new ChartGroup("Leader's exports", Palette.PALE_BLUE, List.of(names.size() + 2)));
        double[][] tonnes = new double[origins.size()][sinks.size()];
        for (int i = 0; i < origins.size(); i++) {
            Origin origin = origins.get(i);
            List<Series> to = new ArrayList<>(origin.toFollowersT());
            for (List<Series> bySource : List.of(flow.toOtherLoadT(), flow.toStorageT(), flow.toExportsT())) {
                // What the stores release beyond what they take shows as more carbon from its source.
                to.add(Series.of(
                        origin.onSite()
                                ? 0
                                : origin.group().members().stream()
                                        .mapToDouble(
                                                g -> Math.max(0, bySource.get(g).sum()))
                                        .sum()));
            }
            for (int j = 0; j < sinks.size(); j++) {
                for (int r : sinks.get(j).members()) {
                    tonnes[i][j] += Math.max(0, to.get(r).sum());
                }
            }
        }
        boolean fuels = Hubs.canBurnFuel(scenario);
        String from = scenario.leader().connections().isEmpty() ? "From generators" : "From the leader's supply";
        return Figure.of(
                new FlowPlot(origins.stream().map(Origin::group).toList(), sinks, tonnes),
                from + (fuels ? " and fuels" : "") + " to followers",
                "The width of a ribbon is the CO₂ attributed over the whole horizon, "
                        + (flow.busTPerMwh().isEmpty() ? "pro rata." : "along the AC flows.")
                        + (fuels ? " A fuel's CO₂ stays with the follower that burns it." : ""),
                Size.HALF,
                Size.HALF.height + 20,
                List.of());
    }
}
