package org.fairgrid.analysis.internal.stability;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.fairgrid.agents.internal.stability.ReplyAge;
import org.fairgrid.analysis.internal.chart.Chart;
import org.fairgrid.analysis.internal.chart.Figure;
import org.fairgrid.analysis.internal.chart.Palette;
import org.fairgrid.analysis.internal.chart.Points;
import org.fairgrid.analysis.internal.chart.Scale;
import org.fairgrid.analysis.internal.format.Format;
import org.fairgrid.analysis.internal.page.Page;
import org.fairgrid.grid.Series;
import org.fairgrid.scenarios.Scenario;

/** A linearisation in words, a table and a figure, for one damping. */
public record ModeReport(Linearisation play, Scenario scenario) {
    /** The periods or followers that are named hold at least this share of a mode. */
    private static final double MOST = 0.9;

    private static final int MOST_NAMED = 6;
    private static final List<Integer> AGES = List.of(0, 1, 2, 3, 5, 10);

    /** Automatic damping starts at 0. */
    public double damping() {
        return scenario.game().damping();
    }

    /** The scenario's own age of replies, or 0 where it has no single one. */
    public int age() {
        return ReplyAge.of(scenario).orElse(0);
    }

    /** Those of the table. */
    public List<Integer> ages() {
        return Stream.concat(AGES.stream(), Stream.of(age()))
                .distinct()
                .sorted()
                .toList();
    }

    public Linearisation.Mode mode() {
        return play.firstToFail(damping());
    }

    /** Whether the replies move with the loads at all. Otherwise the mode is the solvers' noise. */
    public boolean hasMode() {
        return mode().gain().abs() >= 1e-3;
    }

    /** The periods that carry the mode, counted from 1, in their order. */
    public List<Integer> periods() {
        return largest(mode().byPeriod()).stream().sorted().map(t -> t + 1).toList();
    }

    /** The followers that carry the mode, the largest part first. */
    public List<String> followers() {
        return largest(mode().byFollower()).stream()
                .map(r -> scenario.followers().get(r).name())
                .toList();
    }

    private static List<Integer> largest(Series shares) {
        List<Integer> order = IntStream.range(0, shares.size())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -shares.get(i)))
                .toList();
        int count = 0;
        for (double sum = 0; sum < MOST && count < order.size(); count++) {
            sum += shares.get(order.get(count));
        }
        return order.subList(0, count);
    }

    public List<String> sentences() {
        List<String> sentences = new ArrayList<>(List.of(limit()));
        double best = play.bestDamping(age());
        sentences.add(
                Double.isNaN(best)
                        ? "No damping makes it stable with " + replies(age()) + "."
                        : "With " + replies(age()) + ", the best damping is " + Format.fixed(best, 3)
                                + ", for a contraction of " + Format.fixed(play.contraction(best, age()), 3) + ".");
        sentences.add(hasMode() ? where() : "Near the equilibrium the replies do not move with the loads.");
        sentences.addAll(play.cautions());
        return sentences;
    }

    private String limit() {
        double largest = play.largestStableAge(damping());
        String at = "At a damping of " + Format.significant(damping(), 4)
                + (scenario.game().autoDamping() ? ", where auto starts" : "") + ", play is predicted to be ";
        if (Double.isInfinite(largest)) {
            return at + "stable however old the replies are.";
        }
        if (largest < 1) {
            return at + (largest < 0 ? "unstable even with replies in time." : "stable only with replies in time.");
        }
        return at + "stable with replies up to " + Format.count((long) largest, "round") + " old.";
    }

    private static String replies(int age) {
        return age == 0 ? "replies in time" : "replies " + Format.count(age, "round") + " old";
    }

    private String where() {
        Complex gain = mode().gain();
        String imaginary = Format.significant(Math.abs(gain.getImaginary()), 3);
        List<Integer> periods = periods();
        List<String> names = followers();
        double hours = scenario.horizon().periodHours();
        return (Double.isInfinite(play.largestStableAge(damping()))
                        ? "The strongest mode"
                        : "The mode that fails first")
                + " has the gain " + Format.significant(gain.getReal(), 3)
                + (gain.getImaginary() == 0 ? "" : " ± " + imaginary + "i")
                + ". It lies mainly in " + (hours == 1 ? "hour" : "period") + (periods.size() == 1 ? " " : "s ")
                + Format.periods(scenario.horizon().periods(), t -> periods.contains(t + 1))
                + (hours == 1 ? "" : " (of " + Format.number(hours) + " h each)")
                + ", in the load of " + String.join(", ", names.subList(0, Math.min(MOST_NAMED, names.size())))
                + (names.size() > MOST_NAMED ? " and " + Format.count(names.size() - MOST_NAMED, "other") : "") + ".";
    }

    public Page.Table table() {
        List<List<String>> rows = new ArrayList<>();
        for (int age : ages()) {
            double best = play.bestDamping(age);
            rows.add(List.of(
                    Integer.toString(age),
                    Format.fixed(play.leastDamping(age), 3),
                    Format.fixed(best, 3),
                    Double.isNaN(best) ? "n/a" : Format.fixed(play.contraction(best, age), 3)));
        }
        return new Page.Table(
                "Predicted damping",
                Figure.Size.HALF,
                List.of("Age of replies (rounds)", "Least damping", "Best damping", "Its contraction"),
                rows);
    }

    /** None where there is no mode to speak of, or only one period for it to lie in. */
    public List<Figure> figures() {
        if (!hasMode() || scenario.horizon().periods() == 1) {
            return List.of();
        }
        Series percent = mode().byPeriod().times(100);
        return List.of(new Chart(Scale.places("Period", percent.size(), Integer::toString), "Share of the mode (%)")
                .bars("", Palette.BLUE, Points.atPlaces(percent), Series.constant(percent.size(), 0), 0.7)
                .figure(
                        Figure.Size.HALF,
                        "Where the least stable mode lies",
                        "Each period's part of the squared swing of the loads."));
    }
}
