package org.fairgrid.analysis.internal.run;

import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fairgrid.agents.Comparison;
import org.fairgrid.agents.Outcome;
import org.fairgrid.analysis.Text;
import org.fairgrid.analysis.internal.chart.Chart;
import org.fairgrid.analysis.internal.chart.Figure.Size;
import org.fairgrid.analysis.internal.chart.Palette;
import org.fairgrid.analysis.internal.chart.Points;
import org.fairgrid.analysis.internal.chart.Scale;
import org.fairgrid.analysis.internal.format.DisplayUnit;
import org.fairgrid.analysis.internal.format.Format;
import org.fairgrid.analysis.internal.format.Ranking;
import org.fairgrid.analysis.internal.measure.Measures;
import org.fairgrid.analysis.internal.measure.Output;
import org.fairgrid.analysis.internal.measure.Run;
import org.fairgrid.analysis.internal.measure.RunMeasure;
import org.fairgrid.analysis.internal.page.Page;
import org.fairgrid.grid.Series;
import org.fairgrid.scenarios.BehaviourSpec;
import org.fairgrid.scenarios.Follower;

/** A game with deviations beside the all-rational one, in words, tables and figures. */
public final class DeviationFigures {
    private static final int MOST_SHOWN = 24;

    private final Comparison comparison;
    private final Run played;
    private final Run rational;
    private final Measures measures;

    private DeviationFigures(Comparison comparison, Run played, Run rational, Measures measures) {
        this.comparison = comparison;
        this.played = played;
        this.rational = rational;
        this.measures = measures;
    }

    /** Empty unless both games have a settlement. */
    public static Optional<DeviationFigures> of(Run played, Outcome rational, Measures measures) {
        Run rationalRun = new Run(played.scenario().allRational(), rational);
        return Comparison.of(played.scenario(), played.outcome(), rational)
                .map(comparison -> new DeviationFigures(comparison, played, rationalRun, measures));
    }

    /** For a terminal: the totals, then the followers whose costs changed most. */
    public List<String> lines() {
        List<String> lines = new ArrayList<>(List.of("", "Beside the all-rational game"));
        lines.addAll(cautions());
        lines.addAll(aligned(totals()));
        lines.add("");
        List<Comparison.Pair> shown = mostChanged();
        lines.addAll(aligned(followers(shown)));
        int hidden = comparison.followers().size() - shown.size();
        if (hidden > 0) {
            lines.add("  and " + hidden + " more in the report");
        }
        return lines;
    }

    Page.Section section() {
        List<Comparison.Pair> shown = mostChanged();
        String some = shown.size() < comparison.followers().size()
                ? " Shown are the " + shown.size() + " whose costs changed most."
                : "";
        return new Page.Section(
                "Beside the all-rational game",
                String.join(" ", cautions()),
                List.of(
                        bars(shown, Comparison.Pair::gainShare, Palette.BLUE, "Saving (% of its cost)")
                                .figure(
                                        Size.HALF,
                                        "Who gains, and who pays",
                                        "True cost against the all-rational game, after a cartel has split its gain."
                                                + some),
                        bars(shown, pair -> pair.played().regret(), Palette.ORANGE, "Regret (% of its cost)")
                                .figure(
                                        Size.HALF,
                                        "Regret",
                                        "What each could still save if the last prices stood still. One that moves prices can gain and still have regret.")),
                List.of(totals(), followers(comparison.followers())));
    }

    static String behaviour(Follower follower) {
        return follower.behaviour().isEmpty()
                ? "rational"
                : follower.behaviour().stream().map(BehaviourSpec::toString).collect(Collectors.joining(", "));
    }

    /** What else, besides the behaviours, sets the two games apart. */
    private List<String> cautions() {
        List<String> cautions = new ArrayList<>();
        if (!comparison.rationalStatus().isEquilibrium()) {
            cautions.add("The all-rational game is no equilibrium (status: "
                    + comparison.rationalStatus().key() + "); its last round is used.");
        }
        if (played.outcome().search() == null && rational.outcome().search() != null) {
            cautions.add("Only the all-rational game needed the search, whose long-run prices may differ slightly from"
                    + " those of play; game.method: search treats both alike.");
        }
        if (rational.settlement().mixture().isMixed()) {
            cautions.add("In the all-rational game the leader mixes schedules, so its figures are expectations.");
        }
        if (new LeaderStrategy(played.scenario(), played.settlement()).isDrawn()) {
            cautions.add(
                    "This run's figures are those of one schedule drawn by lot, so part of each change is chance.");
        }
        return cautions;
    }

    private List<Comparison.Pair> mostChanged() {
        List<Comparison.Pair> all = comparison.followers();
        return Ranking.largest(all.size(), r -> Math.abs(all.get(r).gainShare()), MOST_SHOWN).stream()
                .map(all::get)
                .toList();
    }

    private static Chart bars(
            List<Comparison.Pair> pairs, ToDoubleFunction<Comparison.Pair> share, Color color, String axis) {
        // Rounded to a thousandth of a percent, so that a solver's noise is not magnified into bars.
        Series percent = Series.generate(pairs.size(), r -> Math.rint(1e5 * share.applyAsDouble(pairs.get(r))) / 1e3);
        return new Chart(
                        Scale.names(pairs.stream()
                                .map(pair -> pair.follower().name())
                                .toList()),
                        axis)
                .sideways()
                .including(0, 0.01)
                .bars("", color, Points.atPlaces(percent), Series.constant(pairs.size(), 0), 0.6);
    }

    private Page.Table totals() {
        List<List<String>> rows = new ArrayList<>();
        for (RunMeasure measure : measures.in(Output.VERSUS_RATIONAL, played.scenario())) {
            double reference = measure.valueOf(rational);
            DisplayUnit unit = measure.quantity().unitFor(reference);
            rows.add(total(
                    unit.label(measure.name()), measure.valueOf(played) * unit.factor(), reference * unit.factor()));
        }
        // Load that is not served emits nothing, so the emissions must not be read without it.
        if (comparison.followers().stream()
                .anyMatch(pair -> pair.played().costs().unserved()
                                + pair.rational().costs().unserved()
                        > 0)) {
            rows.add(total(
                    "Unserved load (MWh)",
                    comparison.played().unservedMwh(),
                    comparison.rational().unservedMwh()));
        }
        return new Page.Table("Totals", Size.WIDE, List.of("Measure", "As played", "All rational", "Change"), rows);
    }

    private static List<String> total(String label, double played, double rational) {
        int decimals = Format.decimalsFor(Math.max(Math.abs(played), Math.abs(rational)));
        String change = rational == 0 ? "n/a" : signed((played - rational) / Math.abs(rational));
        return List.of(label, Format.fixed(played, decimals), Format.fixed(rational, decimals), change);
    }

    private static Page.Table followers(List<Comparison.Pair> pairs) {
        int money = Format.decimalsFor(pairs.stream()
                .mapToDouble(pair -> Math.abs(pair.rational().costs().total()))
                .reduce(0, Math::max));
        boolean cartels =
                pairs.stream().anyMatch(pair -> pair.follower().cartel().isPresent());
        List<String> headings =
                new ArrayList<>(List.of("Follower", "Cost", "All rational", "Saving", "Regret", "Behaviour"));
        if (cartels) {
            headings.add(3, "From its cartel");
        }
        List<List<String>> rows = new ArrayList<>();
        for (Comparison.Pair pair : pairs) {
            List<String> row = new ArrayList<>(List.of(
                    pair.follower().name(),
                    Format.fixed(pair.played().costs().total(), money),
                    Format.fixed(pair.rational().costs().total(), money),
                    signed(pair.gainShare()),
                    Format.percent(pair.played().regret(), 2),
                    behaviour(pair.follower())));
            if (cartels) {
                row.add(3, Format.fixed(pair.transfer(), money));
            }
            rows.add(row);
        }
        return new Page.Table("Followers", Size.WIDE, headings, rows);
    }

    private static String signed(double share) {
        return (share >= 5e-5 ? "+" : "") + Format.percent(share, 2);
    }

    /** A table as lines, with words aligned to the left and numbers to the right. */
    private static List<String> aligned(Page.Table table) {
        List<List<String>> rows = Stream.concat(Stream.of(table.headings()), table.rows().stream())
                .map(row -> row.stream().map(Text::printable).toList())
                .toList();
        List<StringBuilder> lines =
                rows.stream().map(row -> new StringBuilder()).toList();
        for (int c = 0; c < table.headings().size(); c++) {
            int column = c;
            int width = rows.stream().mapToInt(row -> row.get(column).length()).reduce(1, Math::max);
            boolean words = c == 0 || table.headings().get(c).equals("Behaviour");
            for (int i = 0; i < rows.size(); i++) {
                lines.get(i)
                        .append(String.format(
                                Locale.ROOT,
                                "  %" + (words ? "-" : "") + width + "s ",
                                rows.get(i).get(c)));
            }
        }
        return lines.stream().map(line -> line.toString().stripTrailing()).toList();
    }
}
