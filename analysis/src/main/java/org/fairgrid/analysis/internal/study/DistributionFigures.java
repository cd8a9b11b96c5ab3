package org.fairgrid.analysis.internal.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.fairgrid.analysis.internal.chart.Chart;
import org.fairgrid.analysis.internal.chart.Figure;
import org.fairgrid.analysis.internal.chart.Figure.Size;
import org.fairgrid.analysis.internal.chart.Overlay;
import org.fairgrid.analysis.internal.chart.Palette;
import org.fairgrid.analysis.internal.chart.Points;
import org.fairgrid.analysis.internal.chart.Scale;
import org.fairgrid.analysis.internal.format.Format;
import org.fairgrid.analysis.internal.measure.Measure;
import org.fairgrid.grid.Series;
import org.fairgrid.scenarios.Draw;
import org.fairgrid.scenarios.Factor;

/** A study's single runs: their distribution, and how they go with the date and with sampled values. */
final class DistributionFigures {
    private static final int MOST_BOXES = 40;
    private static final int MOST_POINTS = 2000;

    private final StudyResults results;
    private final List<Draw> draws;
    private final int cells;

    DistributionFigures(StudyResults results) {
        this.results = results;
        draws = results.file().draws();
        cells = results.file().cells();
    }

    /** Cumulative curves while colours can tell the cells apart, and otherwise box plots. */
    Figure distribution(Measure measure) {
        if (cells > Palette.SERIES.size()) {
            return boxes(measure);
        }
        double[] all = IntStream.range(0, cells)
                .boxed()
                .flatMapToDouble(cell -> Arrays.stream(results.counted(cell, measure.key())))
                .toArray();
        Chart chart = new Chart(
                        Scale.enclosing(measure.label(), StatUtils.min(all), StatUtils.max(all)),
                        "Runs at or below (%)")
                .including(0, 100);
        for (int cell = 0; cell < cells; cell++) {
            double[] sorted =
                    Arrays.stream(results.counted(cell, measure.key())).sorted().toArray();
            double[] x = new double[2 * sorted.length];
            double[] y = new double[x.length];
            for (int i = 0; i < x.length; i++) {
                int below = (i + 1) / 2;
                x[i] = sorted[i / 2];
                y[i] = 100.0 * below / sorted.length;
            }
            chart.line(label(cell, measure), Palette.SERIES.get(cell), new Points(x, y));
        }
        return chart.figure(Size.HALF, "Distribution: " + measure.label(), "Of the runs that ended in an equilibrium.");
    }

    private String label(int cell, Measure measure) {
        String counted = results.equilibria(cell) + " of " + draws.size() + " runs";
        if (cells == 1) {
            return results.isPartial(cell, measure) ? counted : "";
        }
        return results.name(cell) + (results.isPartial(cell, measure) ? " (" + counted + ")" : "");
    }

    private Figure boxes(Measure measure) {
        int count = Math.min(cells, MOST_BOXES);
        List<double[]> values = IntStream.range(0, count)
                .mapToObj(cell -> results.counted(cell, measure.key()))
                .toList();
        DoubleFunction<Series> at =
                percent -> Series.generate(count, cell -> Estimate.percentile(values.get(cell), percent));
        Chart chart = new Chart(
                        Scale.names(IntStream.range(0, count)
                                .mapToObj(results::name)
                                .toList()),
                        measure.label())
                .sideways()
                .bars("Middle half", Palette.PALE_BLUE, Points.atPlaces(at.apply(75)), at.apply(25), 0.6)
                .dots("Median", Palette.BLUE, Points.atPlaces(at.apply(50)));
        values.forEach(chart::including);
        Series medians = at.apply(50);
        chart.annotated(new Overlay(canvas -> {
            for (int cell = 0; cell < count; cell++) {
                double[] own = values.get(cell);
                canvas.whisker(
                        Palette.BLUE, canvas.at(cell + 1, StatUtils.min(own)), canvas.at(cell + 1, StatUtils.max(own)));
                if (results.isPartial(cell)) {
                    canvas.flag(canvas.at(cell + 1, medians.get(cell)));
                }
            }
        }));
        String caption = "Whiskers reach the extremes of the runs that ended in an equilibrium." + shown(count);
        return Overlay.explained(
                chart.figure(Size.HALF, "Distribution: " + measure.label(), caption),
                IntStream.range(0, count).anyMatch(results::isPartial));
    }

    private String shown(int count) {
        return count < cells ? " The first " + count + " of " + cells + " cells." : "";
    }

    /** Draws a measure by date, if the study has several dates. */
    List<Figure> byDate(Measure measure) {
        List<String> dates = draws.stream().map(Draw::date).distinct().toList();
        if (dates.size() < 2) {
            return List.of();
        }
        int each = draws.size() / dates.size();
        int count = Math.min(cells, Palette.SERIES.size());
        List<Scale.Tick> ticks = new ArrayList<>();
        for (int day = 0; day < dates.size(); day += (dates.size() + 5) / 6) {
            ticks.add(new Scale.Tick(day + 1, dates.get(day)));
        }
        double margin = 0.06 * dates.size();
        Chart chart = new Chart(new Scale("Date", 1 - margin, dates.size() + margin, ticks), measure.label());
        for (int cell = 0; cell < count; cell++) {
            double[] values = results.values(cell, measure.key());
            Series means = Series.generate(dates.size(), day -> StatUtils.mean(values, day * each, each));
            chart.markedLine(label(cell, measure), Palette.SERIES.get(cell), Points.atPlaces(means));
        }
        String caption = (each > 1 ? "The mean of each date's runs. " : "")
                + (measure.isShare()
                        ? "Every run counts, as 1 or 0."
                        : "A date on which a run has no equilibrium leaves a gap.")
                + shown(count);
        return List.of(chart.figure(Size.HALF, measure.label() + " by date", caption));
    }

    /** Draws a measure against each sampled key whose values are numbers. */
    List<Figure> bySample(Measure measure) {
        List<Figure> figures = new ArrayList<>();
        int count = Math.min(cells, Palette.SERIES.size());
        List<String> paths = results.file().sampledPaths();
        for (int p = 0; p < paths.size(); p++) {
            int path = p;
            double[] x = draws.stream()
                    .limit(MOST_POINTS)
                    .mapToDouble(draw -> Factor.number(draw.values().get(path)))
                    .toArray();
            if (Arrays.stream(x).allMatch(Double::isFinite)) {
                Chart chart =
                        new Chart(Scale.enclosing(paths.get(p), StatUtils.min(x), StatUtils.max(x)), measure.label());
                for (int cell = 0; cell < count; cell++) {
                    double[] y = Arrays.copyOf(results.values(cell, measure.key()), x.length);
                    chart.dots(label(cell, measure), Palette.SERIES.get(cell), new Points(x, y));
                }
                String caption = (measure.isShare()
                                ? "A point for each run"
                                : "A point for each run with an equilibrium")
                        + (x.length < draws.size() ? ", of the first " + Format.count(x.length, "draw") + "." : ".");
                figures.add(chart.figure(Size.HALF, measure.label() + " by " + paths.get(p), caption + shown(count)));
            }
        }
        return figures;
    }
}
