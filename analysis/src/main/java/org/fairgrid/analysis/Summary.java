package org.fairgrid.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.fairgrid.agents.Anarchy;
import org.fairgrid.agents.Comparison;
import org.fairgrid.agents.Day;
import org.fairgrid.agents.Outcome;
import org.fairgrid.agents.PerfectNetwork;
import org.fairgrid.agents.Round;
import org.fairgrid.agents.Settlement;
import org.fairgrid.agents.Totals;
import org.fairgrid.analysis.internal.chart.DisplayUnit;
import org.fairgrid.analysis.internal.page.Verdict;
import org.fairgrid.analysis.internal.run.CooperationFigures;
import org.fairgrid.analysis.internal.run.Deviations;
import org.fairgrid.analysis.internal.run.NetworkFigures;
import org.fairgrid.scenarios.Coordination;
import org.fairgrid.scenarios.Scenario;

/** A game in a few lines of plain text, for a terminal or a log. */
public final class Summary {
    public record Measure(String label, String value) {}

    private Summary() {}

    /** The scenario's size and scheme, on one line. */
    public static String of(Scenario scenario) {
        return Text.printable(scenario.name()) + ": " + outline(scenario);
    }

    /** A round, on one line. */
    public static String of(Round round) {
        Double prices = round.priceResidual();
        return String.format(
                Locale.ROOT,
                "round %3d   load residual %.1e   price residual %7s   leader cost %s   emissions %s",
                round.number(),
                round.loadResidual(),
                prices == null ? "-" : String.format(Locale.ROOT, "%.1e", prices),
                Text.number(round.leaderCost()),
                mass(round.emissionsT()));
    }

    /** A day of a repeated game, on one line. */
    public static String of(Day day) {
        double regret = day.followers().stream().mapToDouble(Day.Score::regret).reduce(0, Math::max);
        return String.format(
                Locale.ROOT,
                "day %5d   %-11s  largest regret %5.2f%%   joint cost %s   emissions %s",
                day.number(),
                day.status().key(),
                100 * regret,
                Text.number(day.jointCost()),
                mass(day.emissionsT()));
    }

    /** A game with deviations beside the outcome of {@link Scenario#allRational()}. */
    public static List<String> beside(Scenario scenario, Outcome outcome, Outcome rational) {
        return Comparison.of(scenario, outcome, rational)
                .map(both -> new Deviations(both).lines())
                .orElse(List.of(
                        "",
                        "With every follower rational, the status is "
                                + rational.status().key() + "."));
    }

    /** What the faults of the network did to a game. */
    public static List<String> beside(Outcome outcome, PerfectNetwork perfect) {
        return NetworkFigures.lines(outcome, perfect);
    }

    /** A cooperative benchmark beside the game. */
    public static List<String> beside(Outcome outcome, Anarchy anarchy) {
        return List.of("", CooperationFigures.sentence(outcome, anarchy));
    }

    /** The verdict, then the main measures. */
    public static List<String> of(Scenario scenario, Outcome outcome) {
        Verdict verdict = Verdict.of(scenario, outcome);
        List<String> lines = new ArrayList<>();
        lines.add(verdict.headline() + " (status: " + outcome.status().key() + ").");
        verdict.details().forEach(sentence -> lines.add(Text.printable(sentence)));
        if (outcome.settlement() != null) {
            lines.add("");
        }
        for (Measure measure : measures(scenario, outcome)) {
            lines.add(String.format(Locale.ROOT, "  %-26s %14s", measure.label(), measure.value()));
        }
        return lines;
    }

    public static String outline(Scenario scenario) {
        Coordination coordination = scenario.game().coordination();
        return String.join(
                ", ",
                Text.count(scenario.network().buses().size(), "bus", "buses"),
                Text.count(scenario.leader().generators().size(), "generator"),
                Text.count(scenario.followers().size(), "follower"),
                Text.count(scenario.horizon().periods(), "period") + " of "
                        + Text.number(scenario.horizon().periodHours()) + " h",
                "scheme " + scenario.market().mechanism()
                        + (coordination.isCooperative() ? ", " + CooperationFigures.name(coordination) : ""),
                "seed " + scenario.seed());
    }

    public static List<Measure> measures(Scenario scenario, Outcome outcome) {
        Settlement settlement = outcome.settlement();
        if (settlement == null) {
            return List.of();
        }
        Totals totals = settlement.totals();
        return List.of(
                new Measure("Leader cost", Text.number(totals.leaderCost())),
                new Measure("Resource cost", Text.number(totals.resourceCost())),
                new Measure("Emissions", mass(totals.emissionsT())),
                new Measure(
                        "Renewables used",
                        scenario.leader().renewables().isEmpty() ? "none built" : Text.percent(totals.renewableUse())),
                new Measure("Network loss", DisplayUnit.energy(totals.lossMwh()).show(totals.lossMwh())),
                new Measure(
                        "Unserved load",
                        settlement.shedsLoad()
                                ? DisplayUnit.energy(totals.unservedMwh()).show(totals.unservedMwh())
                                : "none"),
                new Measure(
                        "Peak to valley",
                        DisplayUnit.power(totals.peakValleyMw()).show(totals.peakValleyMw())),
                new Measure("Satisfaction", Text.percent(totals.satisfaction())),
                new Measure(
                        "Jain index, Shapley values",
                        Text.fixed(totals.fairness().jainShapley(), 3)),
                new Measure(
                        "Jain index, bill per tonne",
                        Text.fixed(totals.fairness().jainBurden(), 3)));
    }

    private static String mass(double tonnes) {
        return DisplayUnit.mass(tonnes).show(tonnes);
    }
}
