package org.fairgrid.analysis.internal.margin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.fairgrid.agents.internal.stability.Settling;
import org.fairgrid.analysis.internal.chart.Chart;
import org.fairgrid.analysis.internal.chart.Figure;
import org.fairgrid.analysis.internal.chart.Palette;
import org.fairgrid.analysis.internal.chart.Points;
import org.fairgrid.analysis.internal.chart.Scale;
import org.fairgrid.analysis.internal.format.Format;
import org.fairgrid.analysis.internal.stability.Linearisation;
import org.fairgrid.analysis.internal.stability.RegionFigure;

/** The figures of a margin's report. */
record MarginFigures(MarginSearch search) {
    /** A value that was played on one of the lines. */
    private record Setting(MarginLine line, Tally tally) {
        List<Double> values() {
            return MarginProblem.values(tally.value(), line.others());
        }
    }

    /** Such as ", at game.damping = 0.5"; empty without a second key. */
    static String held(MarginProblem problem, MarginLine line) {
        return line.others().isEmpty()
                ? ""
                : ", at " + problem.keys().get(1).path() + " = "
                        + VariedKey.plain(line.others().get(0));
    }

    List<Figure> along(MarginLine line) {
        return line.sampled()
                ? List.of(shares(line), contraction(line, Figure.Size.HALF))
                : List.of(contraction(line, Figure.Size.WIDE));
    }

    /** With a margin, so that the dots at the ends of the range are whole. */
    private static Scale axis(VariedKey key) {
        double room = 0.03 * (key.to() - key.from());
        return new Scale(
                key.path(),
                key.from() - room,
                key.to() + room,
                Scale.enclosing("", key.from(), key.to()).ticks().stream()
                        .filter(tick -> tick.value() >= key.from() - room && tick.value() <= key.to() + room)
                        .filter(tick -> !key.whole() || tick.value() % 1 == 0)
                        .toList());
    }

    /** A chart along the first key from 0 to the top, with each threshold's interval behind all else. */
    private Chart chart(MarginLine line, String label, double top) {
        Scale values = Scale.enclosing(label, 0, top);
        Chart chart = new Chart(axis(search.problem().first()), label)
                .on(new Scale(label, -0.03 * top, Math.max(values.upper(), 1.03 * top), values.ticks()));
        for (Threshold found : line.thresholds()) {
            double[] ends = {found.low(), found.high()};
            chart.band(
                    line.sampled() ? "95% interval of the threshold" : "Bracket",
                    Palette.PALE_PURPLE,
                    new Points(ends, new double[2]),
                    new Points(ends, new double[] {top, top}));
        }
        return chart;
    }

    private Figure shares(MarginLine line) {
        Chart chart = chart(line, "Runs that settle (%)", 100).level("", Palette.GREY, 50);
        return RegionFigure.dots(chart, line.tallies(), Tally::value, tally -> 100 * tally.share(), Tally::share)
                .figure(
                        Figure.Size.HALF,
                        "The share of runs that settle" + held(search.problem(), line),
                        "Each dot is " + Format.count(search.problem().seeds(), "run") + " with seeds of their own.");
    }

    private Figure contraction(MarginLine line, Figure.Size size) {
        List<MarginRun> runs = line.tallies().stream()
                .flatMap(tally -> search.runs(new Setting(line, tally).values()).stream())
                .filter(run -> Double.isFinite(run.contraction()))
                .toList();
        SortedMap<Double, Double> predicted = search.predicted(line).contraction();
        double[] factors =
                predicted.values().stream().mapToDouble(factor -> factor).toArray();
        // A large predicted factor would squeeze the measured ones together.
        double top = DoubleStream.concat(
                        Arrays.stream(factors).map(factor -> Math.min(2, factor)),
                        runs.stream().mapToDouble(MarginRun::contraction))
                .reduce(1.1, Math::max);
        Chart chart = chart(line, "Contraction per round", top).level("", Palette.GREY, 1);
        if (!predicted.isEmpty()) {
            chart.line(
                    "Predicted",
                    Palette.GREEN,
                    new Points(
                            predicted.keySet().stream()
                                    .mapToDouble(value -> value)
                                    .toArray(),
                            factors));
        }
        return RegionFigure.dots(
                        chart, runs, run -> run.values().get(0), MarginRun::contraction, run -> run.settles() ? 1 : 0)
                .figure(
                        size,
                        "Contraction" + held(search.problem(), line),
                        "Each dot is a run. A swing stops growing at the followers' limits, so an unstable run ends near 1"
                                + " whatever is predicted."
                                + (predicted.isEmpty()
                                        ? ""
                                        : " The line joins the values at which the prediction was worked out."));
    }

    private List<Setting> settings() {
        return search.lines().stream()
                .flatMap(line -> line.tallies().stream().map(tally -> new Setting(line, tally)))
                .toList();
    }

    Figure boundary() {
        List<VariedKey> keys = search.problem().keys();
        Chart chart = new Chart(axis(keys.get(1)), keys.get(0).path()).on(axis(keys.get(0)));
        chart.line("Measured threshold", Palette.GREY, thresholds(MarginLine::threshold));
        Points predicted = thresholds(line -> search.predicted(line).beside(line));
        if (Arrays.stream(predicted.y).anyMatch(Double::isFinite)) {
            chart.dashes("Predicted threshold", Palette.GREEN, predicted);
        }
        return RegionFigure.dots(
                        chart,
                        settings(),
                        at -> at.line().others().get(0),
                        at -> at.tally().value(),
                        at -> at.tally().share())
                .figure(
                        Figure.Size.WIDE,
                        "Where play settles",
                        "Each dot is a pair of values that was played. The lines join the lowest threshold of each column.");
    }

    private Points thresholds(Function<MarginLine, Optional<Threshold>> which) {
        return new Points(
                search.lines().stream()
                        .mapToDouble(line -> line.others().get(0))
                        .toArray(),
                search.lines().stream()
                        .map(which)
                        .mapToDouble(found -> found.map(Threshold::value).orElse(Double.NaN))
                        .toArray());
    }

    /** Only runs around the same equilibrium belong on the figure. */
    Figure region(Linearisation play) {
        MarginProblem problem = search.problem();
        List<Double> equilibrium = MarginPredictor.equilibriumOf(problem, search.linearisedAt());
        List<RegionFigure.Measured> measured = new ArrayList<>();
        for (Setting setting : settings()) {
            List<MarginRun> runs = search.runs(setting.values()).stream()
                    .filter(run -> run.settles() || run.kind() == Settling.Kind.SWINGS)
                    .filter(run -> Double.isFinite(run.damping()))
                    .toList();
            if (!runs.isEmpty()
                    && MarginPredictor.equilibriumOf(problem, setting.values()).equals(equilibrium)) {
                measured.add(new RegionFigure.Measured(
                        runs.stream().mapToDouble(MarginRun::age).average().orElseThrow(),
                        runs.get(0).damping(),
                        (double) runs.stream().filter(MarginRun::settles).count() / runs.size()));
            }
        }
        return RegionFigure.of(
                play,
                measured,
                search.movesEquilibrium()
                        ? "It is drawn for " + String.join(" and ", problem.settings(search.linearisedAt())) + "."
                        : "");
    }
}
