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
import org.fairgrid.analysis.internal.page.Page;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Schedule;
import org.fairgrid.grid.Series;
import org.fairgrid.market.CarbonFlow;
import org.fairgrid.scenarios.Follower;
import org.fairgrid.scenarios.Scenario;

/** Where the emissions come from and who answers for them. */
final class CarbonFigures {
    private CarbonFigures() {}

    static Page.Section section(Scenario scenario, Settlement settlement) {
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
                        "The intensity at which each follower is billed, and the leader's emissions over all served load"
                                + (scenario.leader().connections().isEmpty() ? "." : " and its exports."));
        List<Figure> figures = new ArrayList<>(List.of(flow(scenario, settlement, names), intensity));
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

    private static List<ChartGroup> sources(Scenario scenario, Settlement settlement) {
        Schedule schedule = settlement.dispatch().schedule();
        int units = schedule.generators().size();
        List<ChartGroup> sources = new ArrayList<>(ChartGroup.generators(scenario, schedule));
        ChartGroup.connections(scenario, schedule).forEach(group -> sources.add(group.after(units)));
        List<Integer> stores = IntStream.range(
                        units + schedule.connections().size(),
                        settlement.carbonFlow().toFollowersT().size())
                .boxed()
                .toList();
        sources.add(new ChartGroup("Stored at first", Palette.PURPLE, stores));
        return sources;
    }

    private static Figure flow(Scenario scenario, Settlement settlement, List<String> names) {
        CarbonFlow flow = settlement.carbonFlow();
        List<ChartGroup> sources = sources(scenario, settlement);
        List<ChartGroup> sinks = new ArrayList<>(
                ChartGroup.of(names, r -> settlement.followers().get(r).emissionsT(), Palette.SERIES, "followers"));
        sinks.add(new ChartGroup("Other load", Palette.GREY, List.of(names.size())));
        sinks.add(new ChartGroup("Left in storage", Palette.PALE_PURPLE, List.of(names.size() + 1)));
        sinks.add(new ChartGroup("Leader's exports", Palette.PALE_BLUE, List.of(names.size() + 2)));
        double[][] tonnes = new double[sources.size()][sinks.size()];
        for (int i = 0; i < sources.size(); i++) {
            for (int g : sources.get(i).members()) {
                List<Series> to = new ArrayList<>(flow.toFollowersT().get(g));
                to.addAll(List.of(
                        flow.toOtherLoadT().get(g),
                        flow.toStorageT().get(g),
                        flow.toExportsT().get(g)));
                for (int j = 0; j < sinks.size(); j++) {
                    for (int r : sinks.get(j).members()) {
                        // What the stores release beyond what they take shows as more carbon from its source.
                        tonnes[i][j] += Math.max(0, to.get(r).sum());
                    }
                }
            }
        }
        return Figure.of(
                new FlowPlot(sources, sinks, tonnes),
                scenario.leader().connections().isEmpty()
                        ? "From generators to followers"
                        : "From the leader's supply to followers",
                "The width of a ribbon is the CO₂ attributed over the whole horizon, "
                        + (flow.busTPerMwh().isEmpty() ? "pro rata." : "along the AC flows."),
                Size.HALF,
                Size.HALF.height + 20,
                List.of());
    }
}
