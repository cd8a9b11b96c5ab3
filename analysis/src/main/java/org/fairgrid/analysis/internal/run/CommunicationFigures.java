package org.fairgrid.analysis.internal.run;

import java.util.ArrayList;
import java.util.List;
import org.fairgrid.agents.Outcome;
import org.fairgrid.agents.PerfectNetwork;
import org.fairgrid.agents.Round;
import org.fairgrid.agents.Settlement;
import org.fairgrid.agents.Totals;
import org.fairgrid.analysis.internal.chart.Chart;
import org.fairgrid.analysis.internal.chart.ChartGroup;
import org.fairgrid.analysis.internal.chart.Figure;
import org.fairgrid.analysis.internal.chart.Figure.Size;
import org.fairgrid.analysis.internal.chart.Palette;
import org.fairgrid.analysis.internal.chart.Points;
import org.fairgrid.analysis.internal.chart.Scale;
import org.fairgrid.analysis.internal.format.Format;
import org.fairgrid.analysis.internal.measure.Measures;
import org.fairgrid.analysis.internal.measure.Output;
import org.fairgrid.analysis.internal.measure.RunMeasure;
import org.fairgrid.analysis.internal.page.Page;
import org.fairgrid.grid.Series;
import org.fairgrid.scenarios.Follower;
import org.fairgrid.scenarios.Scenario;

/** What the faults of the communication network did to a game. */
public final class CommunicationFigures {
    private CommunicationFigures() {}

    static Page.Section section(RunResults results, SequenceChart sequence) {
        Scenario scenario = results.run().scenario();
        Outcome outcome = results.run().outcome();
        PerfectNetwork perfect = results.perfect();
        List<Figure> figures = new ArrayList<>();
        sequence.figure().ifPresent(figures::add);
        List<Round> rounds = outcome.rounds();
        if (!rounds.isEmpty()) {
            double[] endsS = rounds.stream()
                    .mapToDouble(round -> round.virtualMs() / 1000)
                    .toArray();
            figures.add(ConvergenceFigures.residuals(
                            rounds, scenario.game().tolerance(), time(endsS[endsS.length - 1]), endsS)
                    .figure(Size.HALF, "Residuals against simulated time", "Each point is the end of a round."));
            figures.add(staleness(scenario, rounds));
        }
        List<Page.Table> tables = new ArrayList<>(List.of(traffic(outcome)));
        if (perfect != null) {
            tables.add(beside(outcome, perfect, results.measures()));
        }
        return new Page.Section("Communication", figures, tables);
    }

    static Scale time(double endS) {
        return Scale.enclosing("Simulated time (s)", 0, endS);
    }

    /** For a terminal. */
    public static List<String> lines(Outcome outcome, PerfectNetwork perfect) {
        Outcome.MessageCounts messages = outcome.messages();
        String traffic =
                "The game took " + seconds(outcome) + " of simulated time; " + Format.fixed((double) messages.lost(), 0)
                        + " of " + Format.count(messages.sent(), "message") + " were lost.";
        if (!perfect.replayed()) {
            return List.of("", traffic, "Every round had every answer, so the figures are those of a perfect network.");
        }
        Double distance = perfect.loadDistance();
        return List.of(
                "",
                traffic,
                "On a perfect network the status is " + perfect.status().key() + " after "
                        + Format.count(perfect.rounds(), "round")
                        + (distance == null ? "." : ", with loads " + Format.smallPercent(distance) + " from these."));
    }

    private static Figure staleness(Scenario scenario, List<Round> rounds) {
        List<String> names = scenario.followers().stream().map(Follower::name).toList();
        List<ChartGroup> parts = ChartGroup.of(
                names,
                r -> rounds.stream().mapToInt(round -> round.staleness().get(r)).sum(),
                Palette.SERIES,
                "followers");
        int most = rounds.stream().flatMap(round -> round.staleness().stream()).reduce(0, Math::max);
        Chart chart = new Chart(Scale.rounds(rounds.size()), "Rounds behind").including(0, Math.max(4, most));
        double width = 0.8 / parts.size();
        for (int p = 0; p < parts.size(); p++) {
            ChartGroup part = parts.get(p);
            double offset = 0.6 + (p + 0.5) * width;
            double[] behind = rounds.stream()
                    .mapToDouble(round ->
                            part.members().stream().map(round.staleness()::get).reduce(0, Math::max))
                    .toArray();
            Points ends =
                    new Points(Series.generate(rounds.size(), k -> k + offset).toArray(), behind);
            chart.bars(part.name(), part.color(), ends, Series.constant(rounds.size(), 0), width);
        }
        return chart.figure(
                Size.HALF,
                "Staleness by round",
                most == 0
                        ? "Every round had every follower's answer to its prices."
                        : "The age of each load that the market used; of a group, the oldest.");
    }

    private static Page.Table traffic(Outcome outcome) {
        Outcome.MessageCounts messages = outcome.messages();
        return new Page.Table(
                "Traffic",
                Size.HALF,
                List.of("Measure", "As played"),
                List.of(
                        List.of("Simulated time", seconds(outcome)),
                        count("Messages sent, with retries", messages.sent()),
                        count("Delivered", messages.delivered()),
                        count("Lost", messages.lost()),
                        count("Second copies", messages.duplicated())));
    }

    private static Page.Table beside(Outcome outcome, PerfectNetwork perfect, Measures measures) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("Status", outcome.status().key(), perfect.status().key(), ""));
        rows.add(List.of("Rounds", Format.fixed(outcome.rounds().size(), 0), Format.fixed(perfect.rounds(), 0), ""));
        Settlement settlement = outcome.settlement();
        Totals theirs = perfect.totals();
        Double distance = perfect.loadDistance();
        if (settlement != null && theirs != null && distance != null) {
            for (RunMeasure measure : measures.in(Output.VERSUS_PERFECT_NETWORK)) {
                rows.add(total(measure, settlement.totals(), theirs));
            }
            rows.add(List.of("Loads", "", "", Format.smallPercent(distance)));
        }
        return new Page.Table(
                "Beside a perfect network" + (perfect.replayed() ? "" : " (the same game: no answer was missed)"),
                Size.HALF,
                List.of("Measure", "As played", "Perfect", "Distance"),
                rows);
    }

    private static List<String> total(RunMeasure measure, Totals played, Totals perfect) {
        double ours = measure.valueOf(played);
        double theirs = measure.valueOf(perfect);
        return List.of(
                measure.measure().label(),
                Format.number(ours),
                Format.number(theirs),
                theirs == 0 ? "n/a" : Format.smallPercent(Math.abs((ours - theirs) / theirs)));
    }

    private static List<String> count(String label, long count) {
        return List.of(label, Format.fixed((double) count, 0));
    }

    private static String seconds(Outcome outcome) {
        return Format.number(outcome.virtualMs() / 1000) + " s";
    }
}
