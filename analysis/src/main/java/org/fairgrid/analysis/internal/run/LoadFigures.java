package org.fairgrid.analysis.internal.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fairgrid.agents.Settlement;
import org.fairgrid.analysis.internal.chart.Chart;
import org.fairgrid.analysis.internal.chart.Figure;
import org.fairgrid.analysis.internal.chart.Figure.Size;
import org.fairgrid.analysis.internal.chart.Palette;
import org.fairgrid.analysis.internal.chart.Points;
import org.fairgrid.analysis.internal.chart.Scale;
import org.fairgrid.analysis.internal.format.DisplayUnit;
import org.fairgrid.analysis.internal.format.Format;
import org.fairgrid.analysis.internal.format.Ranking;
import org.fairgrid.analysis.internal.hub.Hubs;
import org.fairgrid.analysis.internal.page.Page;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Series;
import org.fairgrid.scenarios.Scenario;

/** The followers' loads before and after they respond. */
final class LoadFigures {
    private static final int MOST_PANELS = 24;

    /** A watt. Less is a solver's noise. */
    private static final double NO_POWER_MW = 1e-6;

    private LoadFigures() {}

    /** @param base each follower's baseline */
    static Page.Section section(Scenario scenario, List<Series> base, Settlement settlement) {
        Horizon horizon = scenario.horizon();
        List<Series> net = settlement.followers().stream()
                .map(f -> f.response().netLoadMw())
                .toList();
        int count = base.size();
        List<Figure> figures = new ArrayList<>();
        if (count > 1) {
            String note = count > MOST_PANELS
                    ? " The " + MOST_PANELS + " largest followers are drawn below; loads.csv holds all."
                    : "";
            figures.add(panel(
                    horizon,
                    Series.total(horizon.periods(), base),
                    Series.total(horizon.periods(), net),
                    Size.WIDE,
                    "All " + Format.count(count, "follower"),
                    note));
        }
        Size size = count == 1 ? Size.WIDE : count == 2 || count == 4 ? Size.HALF : Size.THIRD;
        for (int r : Ranking.largest(
                count, i -> Arrays.stream(base.get(i).toArray()).map(Math::abs).sum(), MOST_PANELS)) {
            figures.add(panel(
                    horizon,
                    base.get(r),
                    net.get(r),
                    size,
                    scenario.followers().get(r).name(),
                    ""));
        }
        return new Page.Section(
                "Demand response",
                Hubs.exist(scenario)
                        ? "Each line is a net load, devices included. Before is the baseline: the cheapest plan"
                                + " with no carbon price, no curtailing and no shifting."
                        : "",
                figures,
                List.of());
    }

    private static Figure panel(Horizon horizon, Series baseMw, Series netMw, Size size, String title, String note) {
        DisplayUnit power = DisplayUnit.power(Demand.largestMw(baseMw));
        Points before = Points.steps(horizon, power.of(baseMw));
        Points after = Points.steps(horizon, power.of(netMw));
        String energy = energy(horizon, baseMw, netMw);
        return new Chart(Scale.hours(horizon), power.label(exports(baseMw, netMw) ? "Net load" : "Load"))
                .including(0)
                .band("", Palette.PALE_BLUE, before, after)
                .dashes("Before", Palette.INK, before)
                .line("After", Palette.BLUE, after)
                .figure(
                        size,
                        title,
                        "Peak " + power.show(baseMw.max()) + " → " + power.show(netMw.max()) + energy + note);
    }

    /** A share of the net energy would mislead where exports cancel imports. */
    private static String energy(Horizon horizon, Series baseMw, Series netMw) {
        if (!exports(baseMw, netMw)) {
            return baseMw.sum() > NO_POWER_MW
                    ? "; energy " + Format.percent(netMw.sum() / baseMw.sum()) + " of the baseline."
                    : ".";
        }
        return "; drawn " + change(horizon, baseMw, netMw) + "; fed in "
                + change(horizon, baseMw.times(-1), netMw.times(-1)) + ".";
    }

    private static boolean exports(Series baseMw, Series netMw) {
        return Math.min(baseMw.min(), netMw.min()) < -NO_POWER_MW;
    }

    private static String change(Horizon horizon, Series beforeMw, Series afterMw) {
        double beforeMwh = horizon.periodHours() * beforeMw.positivePart().sum();
        double afterMwh = horizon.periodHours() * afterMw.positivePart().sum();
        DisplayUnit energy = DisplayUnit.energy(Math.max(beforeMwh, afterMwh));
        return energy.show(beforeMwh) + " → " + energy.show(afterMwh);
    }
}
