package org.fairgrid.analysis;

import java.util.List;
import java.util.Locale;
import org.fairgrid.agents.Anarchy;
import org.fairgrid.agents.Day;
import org.fairgrid.agents.Outcome;
import org.fairgrid.agents.PerfectNetwork;
import org.fairgrid.agents.Round;
import org.fairgrid.analysis.internal.format.DisplayUnit;
import org.fairgrid.analysis.internal.format.Format;
import org.fairgrid.analysis.internal.measure.Measures;
import org.fairgrid.analysis.internal.measure.Run;
import org.fairgrid.analysis.internal.page.ScenarioOutline;
import org.fairgrid.analysis.internal.run.CommunicationFigures;
import org.fairgrid.analysis.internal.run.CooperationFigures;
import org.fairgrid.analysis.internal.run.DeviationFigures;
import org.fairgrid.analysis.internal.run.RunSummary;
import org.fairgrid.scenarios.Scenario;

/** A game in a few lines of plain text, for a terminal or a log. */
public final class Summary {

    private Summary() {}

    /** The scenario's size and scheme, on one line. */
    public static String of(Scenario scenario) {
        return Text.printable(scenario.name()) + ": " + ScenarioOutline.of(scenario);
    }

    /** A round, on one line. Its emissions are the leader's alone. */
    public static String of(Round round) {
        return RunSummary.line(round, false);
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
                Format.number(day.jointCost()),
                mass(day.emissionsT()));
    }

    /** A game with deviations beside the outcome of {@link Scenario#allRational()}. */
    public static List<String> beside(Scenario scenario, Outcome outcome, Outcome rational) {
        return DeviationFigures.of(new Run(scenario, outcome), rational, Measures.STANDARD)
                .map(DeviationFigures::lines)
                .orElse(List.of(
                        "",
                        "With every follower rational, the status is "
                                + rational.status().key() + "."));
    }

    /** What the faults of the network did to a game. */
    public static List<String> beside(Outcome outcome, PerfectNetwork perfect) {
        return CommunicationFigures.lines(outcome, perfect);
    }

    /** A cooperative benchmark beside the game. */
    public static List<String> beside(Outcome outcome, Anarchy anarchy) {
        return List.of("", CooperationFigures.sentence(outcome, anarchy));
    }

    /** The verdict, then the main measures. */
    public static List<String> of(Scenario scenario, Outcome outcome) {
        return RunSummary.lines(new Run(scenario, outcome), Measures.STANDARD);
    }

    private static String mass(double tonnes) {
        return DisplayUnit.mass(tonnes).show(tonnes);
    }
}
