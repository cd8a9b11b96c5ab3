package org.fairgrid.analysis.internal.study;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.fairgrid.analysis.internal.chart.Chart;
import org.fairgrid.analysis.internal.chart.ColourRamp;
import org.fairgrid.analysis.internal.chart.Figure;
import org.fairgrid.analysis.internal.chart.Figure.Size;
import org.fairgrid.analysis.internal.chart.HeatPlot;
import org.fairgrid.analysis.internal.chart.Overlay;
import org.fairgrid.analysis.internal.chart.Palette;
import org.fairgrid.analysis.internal.chart.Points;
import org.fairgrid.analysis.internal.chart.Scale;
import org.fairgrid.analysis.internal.measure.Measure;
import org.fairgrid.scenarios.Factor;

/** The means of a study's cells over its factors. No figure averages over a factor: those not on it are held fixed. */
final class FactorFigures {
    private static final int MOST_PANELS = 4;
    private static final int MOST_ROWS = 40;

    private final StudyResults results;
    private final List<Factor> factors;

    /**
     * The factors that have several levels. Numeric ones come first, and within each kind those with the most levels.
     */
    private final List<Integer> axes;

    FactorFigures(StudyResults results) {
        this.results = results;
        factors = results.file().factors();
        axes = IntStream.range(0, factors.size())
                .filter(f -> size(f) > 1)
                .boxed()
                .sorted(Comparator.comparing((Integer f) -> !factors.get(f).isNumeric())
                        .thenComparing(f -> -size(f)))
                .toList();
    }

    private int size(int factor) {
        return factors.get(factor).levels().size();
    }

    /** Draws lines over the numeric factor with the most levels or, if no factor is numeric, a row for each cell. */
    List<Figure> means(Measure measure) {
        if (axes.isEmpty()) {
            return List.of();
        }
        if (!factors.get(axes.get(0)).isNumeric()) {
            return List.of(rows(measure));
        }
        List<Integer> shown = axes.subList(0, axes.size() > 1 && size(axes.get(1)) <= Palette.SERIES.size() ? 2 : 1);
        return panels(shown).stream()
                .map(corner -> lines(measure, shown, corner))
                .toList();
    }

    List<Figure> maps(Measure measure) {
        double[] means = IntStream.range(0, results.file().cells())
                .mapToDouble(cell -> results.estimate(cell, measure.key()).mean())
                .filter(Double::isFinite)
                .toArray();
        int draws = results.file().draws().size();
        boolean partial = IntStream.range(0, results.file().cells()).anyMatch(cell -> results.isPartial(cell, measure));
        return maps(
                Scale.enclosing(measure.label(), StatUtils.min(means), StatUtils.max(means)),
                cell -> new HeatPlot.Cell(
                        results.estimate(cell, measure.key()).mean(),
                        results.isPartial(cell, measure) ? results.equilibria(cell) + " of " + draws : ""),
                "The mean of each cell."
                        + (partial ? " A count or a star marks one that leaves out runs without an equilibrium." : ""));
    }

    List<Figure> equilibriumMaps() {
        return maps(
                Scale.enclosing("Runs with an equilibrium (%)", 0, 100),
                cell -> new HeatPlot.Cell(
                        100.0
                                * results.equilibria(cell)
                                / results.file().draws().size(),
                        ""),
                "The share of each cell's runs that ended in an equilibrium that the grid approved.");
    }

    /** Draws heat maps over the first two axes. There are none if the study has fewer axes. */
    List<Figure> maps(Scale scale, IntFunction<HeatPlot.Cell> content, String caption) {
        if (axes.size() < 2) {
            return List.of();
        }
        List<Integer> shown = axes.subList(0, 2);
        List<Figure> figures = new ArrayList<>();
        for (int corner : panels(shown)) {
            List<List<HeatPlot.Cell>> cells = along(corner, shown.get(1)).stream()
                    .map(row -> along(row, shown.get(0)).stream()
                            .map(content::apply)
                            .toList())
                    .toList();
            figures.add(Figure.of(
                    new HeatPlot(ordered(shown.get(0)), ordered(shown.get(1)), cells, scale, ColourRamp.rising(scale)),
                    scale.label() + held(shown, corner),
                    caption + omitted(shown),
                    Size.HALF,
                    300,
                    List.of()));
        }
        return figures;
    }

    /** The indices of a factor's levels, in rising order if the levels are numbers. */
    private List<Integer> order(int f) {
        Factor factor = factors.get(f);
        boolean numeric = factor.isNumeric();
        return IntStream.range(0, size(f))
                .boxed()
                .sorted(Comparator.comparingDouble(
                        level -> numeric ? Factor.number(factor.levels().get(level)) : 0))
                .toList();
    }

    private Factor ordered(int f) {
        return new Factor(
                factors.get(f).name(),
                order(f).stream().map(factors.get(f).levels()::get).toList());
    }

    private List<Integer> along(int cell, int factor) {
        return order(factor).stream()
                .map(level -> results.with(cell, factor, level))
                .toList();
    }

    /** A cell for each combination of the factors that are not shown. */
    private List<Integer> panels(List<Integer> shown) {
        return IntStream.range(0, results.file().cells())
                .filter(cell ->
                        shown.stream().allMatch(f -> results.file().levels(cell).get(f) == 0))
                .limit(MOST_PANELS)
                .boxed()
                .toList();
    }

    private String held(List<Integer> shown, int cell) {
        return axes.stream()
                .filter(f -> !shown.contains(f))
                .map(f -> ", " + level(cell, f))
                .collect(Collectors.joining());
    }

    private String level(int cell, int factor) {
        String label = results.labels(cell).get(factor);
        return factors.get(factor).name().equals("arm")
                ? label
                : factors.get(factor).name() + " = " + label;
    }

    private String omitted(List<Integer> shown) {
        int panels =
                results.file().cells() / shown.stream().mapToInt(this::size).reduce(1, (a, b) -> a * b);
        return panels > MOST_PANELS
                ? " Only the first " + MOST_PANELS + " of " + panels + " such panels are drawn."
                : "";
    }

    private Figure lines(Measure measure, List<Integer> shown, int corner) {
        Factor across = ordered(shown.get(0));
        double[] x = across.levels().stream().mapToDouble(Factor::number).toArray();
        // Levels that span decades at a steady ratio would crowd at one end of a linear axis.
        boolean logarithmic =
                x.length > 2 && x[0] > 0 && x[x.length - 1] >= 100 * x[0] && x[x.length / 2] < 0.2 * x[x.length - 1];
        double[] places = logarithmic ? Arrays.stream(x).map(StrictMath::log10).toArray() : x;
        Chart chart = new Chart(axis(across, places, logarithmic), measure.label());
        List<Integer> starts = shown.size() > 1 ? along(corner, shown.get(1)) : List.of(corner);
        boolean flagged = false;
        boolean random = measure.isShare() || results.isRandom(measure.key());
        for (int i = 0; i < starts.size(); i++) {
            List<Integer> cells = along(starts.get(i), shown.get(0));
            Color color = Palette.SERIES.get(i);
            // Lines are set slightly apart, so that their intervals do not hide one another.
            double shift =
                    random ? (i - (starts.size() - 1) / 2.0) * 0.01 * (places[places.length - 1] - places[0]) : 0;
            double[] shifted = Arrays.stream(places).map(place -> place + shift).toArray();
            Points means = points(shifted, cells, measure, Estimate::mean);
            chart.markedLine(shown.size() > 1 ? level(starts.get(i), shown.get(1)) : "", color, means);
            flagged |= intervals(chart, color, shifted, cells, measure);
        }
        return Overlay.explained(
                chart.figure(
                        Size.HALF,
                        measure.label() + " by " + across.name() + held(shown, corner),
                        caption(measure)
                                + (random && starts.size() > 1 ? " Lines are set slightly apart." : "")
                                + omitted(shown)),
                flagged);
    }

    /** Ticks at the levels themselves if they are few and far enough apart, and a margin for the whiskers. */
    private static Scale axis(Factor factor, double[] places, boolean logarithmic) {
        double first = places[0];
        double last = places[places.length - 1];
        double margin = 0.04 * (last - first);
        boolean apart = IntStream.range(1, places.length).allMatch(i -> places[i] - places[i - 1] > 2 * margin);
        Scale round = logarithmic ? Scale.decades("", first, last) : Scale.enclosing("", first, last);
        List<Scale.Tick> ticks = apart
                ? IntStream.range(0, places.length)
                        .mapToObj(i -> new Scale.Tick(places[i], factor.levels().get(i)))
                        .toList()
                : round.ticks().stream()
                        .filter(tick -> tick.value() >= first - margin && tick.value() <= last + margin)
                        .toList();
        return new Scale(factor.name() + (logarithmic ? " (logarithmic)" : ""), first - margin, last + margin, ticks);
    }

    private Figure rows(Measure measure) {
        int all = results.file().cells();
        List<Integer> cells =
                IntStream.range(0, Math.min(MOST_ROWS, all)).boxed().toList();
        double[] places = cells.stream().mapToDouble(cell -> cell + 1).toArray();
        Chart chart = new Chart(Scale.names(cells.stream().map(results::name).toList()), measure.label())
                .sideways()
                .dots("", Palette.BLUE, points(places, cells, measure, Estimate::mean));
        boolean flagged = intervals(chart, Palette.BLUE, places, cells, measure);
        String caption =
                caption(measure) + (all > MOST_ROWS ? " The first " + MOST_ROWS + " of " + all + " cells." : "");
        return Overlay.explained(chart.figure(Size.HALF, measure.label(), caption), flagged);
    }

    private String caption(Measure measure) {
        if (measure.isShare()) {
            return "Shares of all runs, with 95% confidence intervals.";
        }
        return results.isRandom(measure.key())
                ? "Means, with 95% confidence intervals."
                : results.file().draws().size() > 1 ? "The runs of each cell are alike." : "One run for each point.";
    }

    private Points points(double[] places, List<Integer> cells, Measure measure, ToDoubleFunction<Estimate> part) {
        return new Points(
                places,
                cells.stream()
                        .mapToDouble(cell -> part.applyAsDouble(results.estimate(cell, measure.key())))
                        .toArray());
    }

    /** Adds the whiskers, and flags the means that leave out runs. Returns whether there are such. */
    private boolean intervals(Chart chart, Color color, double[] places, List<Integer> cells, Measure measure) {
        double[] low = points(places, cells, measure, Estimate::low).y;
        double[] high = points(places, cells, measure, Estimate::high).y;
        double[] mean = points(places, cells, measure, Estimate::mean).y;
        chart.including(low).including(high).annotated(new Overlay(canvas -> {
            for (int i = 0; i < places.length; i++) {
                canvas.whisker(color, canvas.at(places[i], low[i]), canvas.at(places[i], high[i]));
                if (results.isPartial(cells.get(i), measure)) {
                    canvas.flag(canvas.at(places[i], mean[i]));
                }
            }
        }));
        return cells.stream().anyMatch(cell -> results.isPartial(cell, measure) && results.equilibria(cell) > 0);
    }
}
