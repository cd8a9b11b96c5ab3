package org.fairgrid.analysis.internal.run;

import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairgrid.agents.Day;
import org.fairgrid.agents.Outcome;
import org.fairgrid.agents.Settlement;
import org.fairgrid.analysis.Csv;
import org.fairgrid.analysis.internal.chart.Chart;
import org.fairgrid.analysis.internal.chart.Figure.Size;
import org.fairgrid.analysis.internal.chart.Palette;
import org.fairgrid.analysis.internal.chart.Points;
import org.fairgrid.analysis.internal.chart.RangeAndMedian;
import org.fairgrid.analysis.internal.chart.Scale;
import org.fairgrid.analysis.internal.format.DisplayUnit;
import org.fairgrid.analysis.internal.format.Format;
import org.fairgrid.analysis.internal.hub.Hubs;
import org.fairgrid.analysis.internal.page.Page;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Offer;
import org.fairgrid.market.Response;
import org.fairgrid.market.internal.follower.FollowerModel;
import org.fairgrid.market.internal.follower.Regret;
import org.fairgrid.market.internal.pricing.Mechanisms;
import org.fairgrid.scenarios.BehaviourSpec;
import org.fairgrid.scenarios.Follower;
import org.fairgrid.scenarios.Scenario;
import org.fairgrid.scenarios.Seeds;
import org.fairgrid.scenarios.internal.follower.FollowerModels;
import org.jspecify.annotations.Nullable;

/** The days of a repeated game. */
public final class LearningCurves {
    private LearningCurves() {}

    public static void write(Scenario scenario, List<Day> days, Csv csv) throws IOException {
        csv.row("day", "follower", "cost", "regret", "status", "rounds", "jointCost", "emissionsT");
        for (Day day : days) {
            for (int r = 0; r < day.followers().size(); r++) {
                Day.Score score = day.followers().get(r);
                csv.row(
                        day.number(),
                        scenario.followers().get(r).name(),
                        score.cost(),
                        score.regret(),
                        day.status().key(),
                        day.rounds(),
                        day.jointCost(),
                        day.emissionsT());
            }
        }
    }

    static String sentence(Scenario scenario, Outcome outcome) {
        List<Day> days = outcome.days();
        long unsettled =
                days.stream().filter(day -> !day.status().isEquilibrium()).count();
        return "This is day " + (days.size() + (outcome.settlement() == null ? 1 : 0)) + " of "
                + scenario.game().days() + "."
                + (unsettled == 0
                        ? ""
                        : " " + Format.count(unsettled, "day") + " ended without an equilibrium; see days.csv.");
    }

    static Page.Section section(Scenario scenario, Outcome outcome) {
        List<Day> days = outcome.days();
        Scale axis = Scale.days(days.size());
        List<Integer> shown = IntStream.range(0, scenario.followers().size())
                .filter(r -> scenario.followers().get(r).deviates() || !scenario.hasDeviations())
                .boxed()
                .toList();
        Chart regret = RangeAndMedian.drawEach(
                new Chart(axis, "Regret (% of its cost)").including(0, 0.01),
                "followers",
                shown.stream().map(r -> label(scenario.followers().get(r))).toList(),
                shown.stream()
                        .map(r -> each(days, day -> 100 * day.followers().get(r).regret()))
                        .toList(),
                Points::atPlaces);
        String caption = "What each could have saved at that day's prices.";
        double blind = blindRegret(scenario, outcome.settlement());
        if (!Double.isNaN(blind)) {
            regret.level("Random plans", Palette.MUTED, 100 * blind);
            caption += " The dashes are the learners' mean regret over " + blindPlans(scenario)
                    + " random plans each, at the last day's prices.";
        }
        Series emissionsT = each(days, Day::emissionsT);
        DisplayUnit mass = DisplayUnit.mass(emissionsT.max());
        return new Page.Section(
                "Learning",
                List.of(
                        regret.figure(Size.WIDE, "Regret by day", caption),
                        new Chart(axis, "Cost")
                                .markedLine("", Palette.BLUE, Points.atPlaces(each(days, Day::jointCost)))
                                .figure(
                                        Size.HALF,
                                        "Joint cost by day",
                                        "The leader's cost and the followers' "
                                                + (Hubs.exist(scenario) ? "own cost" : "cost of responding")
                                                + CooperationFigures.directPrice(scenario)
                                                        .map(price -> ", with " + price)
                                                        .orElse("")
                                                + "."),
                        new Chart(axis, mass.label("CO₂"))
                                .markedLine("", Palette.BLUE, Points.atPlaces(mass.of(emissionsT)))
                                .figure(Size.HALF, "Emissions by day", "As settled.")),
                List.of());
    }

    private static String label(Follower follower) {
        return follower.name()
                + follower.behaviour().stream().map(spec -> ", " + spec.name()).collect(Collectors.joining());
    }

    /**
     * The learners' mean regret if they chose plans at random, as a yardstick for what they have learnt. NaN if nobody
     * learns.
     */
    private static double blindRegret(Scenario scenario, @Nullable Settlement settlement) {
        if (settlement == null || !Mechanisms.of(scenario.market()).followersRespond()) {
            return Double.NaN;
        }
        return IntStream.range(0, scenario.followers().size())
                .boxed()
                .flatMapToDouble(r -> scenario.followers().get(r).behaviour().stream()
                        .filter(BehaviourSpec::learns)
                        .mapToDouble(spec -> blindRegret(
                                scenario,
                                scenario.followers().get(r),
                                (int) spec.number("levels"),
                                settlement.followers().get(r).offer())))
                .average()
                .orElse(Double.NaN);
    }

    private static double blindRegret(Scenario scenario, Follower follower, int levels, Offer offer) {
        FollowerModel problem = FollowerModels.of(follower, scenario.horizon());
        Random random = Seeds.stream(scenario.seed(), "blind plans", follower.name());
        UnaryOperator<Series> blind =
                limitMw -> Series.generate(limitMw.size(), t -> limitMw.get(t) * random.nextInt(levels) / (levels - 1));
        double least = problem.costs(problem.best(offer), offer).total();
        int plans = blindPlans(scenario);
        double sum = 0;
        for (int i = 0; i < plans; i++) {
            Response plan = problem.nearest(lever -> blind.apply(lever.limitMw()));
            sum += Regret.of(problem.costs(plan, offer).total(), least);
        }
        return sum / plans;
    }

    /** Fewer for hubs, since it takes a program to make each of their plans feasible. */
    private static int blindPlans(Scenario scenario) {
        return Hubs.haveDevices(scenario) ? 20 : 200;
    }

    private static Series each(List<Day> days, ToDoubleFunction<Day> value) {
        return Series.of(days.stream().mapToDouble(value).toArray());
    }
}
