package org.fairgrid.analysis.internal.rolling;

import java.util.ArrayList;
import java.util.List;
import org.fairgrid.analysis.internal.chart.Figure;
import org.fairgrid.analysis.internal.chart.Figure.Size;
import org.fairgrid.analysis.internal.format.Format;
import org.fairgrid.analysis.internal.hub.Hubs;
import org.fairgrid.analysis.internal.page.Page;
import org.fairgrid.analysis.internal.page.Page.Section;
import org.fairgrid.analysis.internal.page.Page.Table;
import org.fairgrid.analysis.internal.page.ScenarioOutline;
import org.fairgrid.analysis.internal.page.Terminal;
import org.fairgrid.analysis.rolling.Operation;
import org.fairgrid.analysis.rolling.RollingDay;
import org.fairgrid.analysis.rolling.RollingPlan;
import org.fairgrid.analysis.rolling.RollingRules;
import org.fairgrid.grid.Horizon;
import org.fairgrid.scenarios.Scenario;
import org.jspecify.annotations.Nullable;

/** The report of a rolling day, as a page and as lines for a terminal. */
public final class RollingPage {
    private final RollingDay result;
    private final Scenario day;
    private final @Nullable Operation foresight;
    private final @Nullable Operation rolled;

    public RollingPage(RollingDay result) {
        this.result = result;
        day = result.plan().day();
        foresight = result.foresight();
        rolled = result.rolled();
    }

    /** The operation in a line. */
    public static String outline(RollingPlan plan) {
        RollingRules rules = plan.rules();
        Horizon day = plan.day().horizon();
        String reach = day.periodsCovering(rules.horizonHours()) >= day.periods()
                ? "to the day's end"
                : Format.number(rules.horizonHours()) + " h ahead";
        return Format.count(plan.windows(), "window") + ", one every " + Format.number(rules.stepMinutes())
                + " minutes, looking " + reach + ", with forecast errors of " + Format.smallPercent(rules.loadError())
                + " on load and " + Format.smallPercent(rules.renewableError()) + " on renewables";
    }

    public List<String> lines() {
        return Terminal.lines(new RollingVerdict(result).verdict(), tables());
    }

    public String html() {
        List<Section> sections = new ArrayList<>();
        if (foresight != null && rolled != null) {
            RollingFigures figures = new RollingFigures(result);
            sections.add(new Section("The loss", List.of(), tables()));
            sections.add(new Section("The day", figures.overTheDay(foresight, rolled), List.of()));
            sections.add(new Section("What is carried", figures.carried(foresight, rolled), List.of()));
            List<Figure> hubs = figures.ofHubs(foresight, rolled);
            if (!hubs.isEmpty()) {
                sections.add(new Section("Inside the hubs", hubs, List.of()));
            }
        }
        return new Page(
                        "Rolling operation of " + day.name(),
                        ScenarioOutline.of(day) + ". " + outline(result.plan()) + ".",
                        new RollingVerdict(result).verdict(),
                        List.of(),
                        sections,
                        (Hubs.exist(day)
                                        ? "The joint cost is the leader's cost, the followers' own cost, and their emissions on site at the leader's first carbon price. devices.csv and carriers.csv hold the hubs' flows."
                                        : "The joint cost is the leader's cost and the followers' own cost of responding.")
                                + " Money is in the scenario's currency. loss.csv, periods.csv and games.csv hold the numbers.")
                .html();
    }

    private List<Table> tables() {
        if (foresight == null || rolled == null) {
            return List.of();
        }
        List<RollingTables.Measure> all = RollingTables.measures(day);
        if (!Hubs.exist(day)) {
            return List.of(table("Where it arises", all, foresight, rolled));
        }
        // One table would be too long to see at a glance.
        return List.of(
                table(
                        "Where it arises",
                        all.stream().filter(RollingTables.Measure::money).toList(),
                        foresight,
                        rolled),
                table(
                        "Tonnes and energy",
                        all.stream().filter(measure -> !measure.money()).toList(),
                        foresight,
                        rolled));
    }

    private static Table table(
            String title, List<RollingTables.Measure> measures, Operation foresight, Operation rolled) {
        List<List<String>> rows = new ArrayList<>();
        for (RollingTables.Measure measure : measures) {
            double known = measure.value().applyAsDouble(foresight);
            double done = measure.value().applyAsDouble(rolled);
            double size = measure.money() ? Math.abs(foresight.jointCost()) : Math.max(0.01, Math.max(known, done));
            int decimals = Format.decimalsFor(size) + (measure.money() ? 1 : 0);
            rows.add(List.of(
                    measure.label(),
                    Format.fixed(known, decimals),
                    Format.fixed(done, decimals),
                    Format.signed(done - known, decimals)));
        }
        return new Table(title, Size.WIDE, List.of("Measure", "Perfect foresight", "Rolling", "Difference"), rows);
    }
}
