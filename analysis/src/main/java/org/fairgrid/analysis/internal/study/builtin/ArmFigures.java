package org.fairgrid.analysis.internal.study.builtin;

import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.fairgrid.analysis.internal.chart.Chart;
import org.fairgrid.analysis.internal.chart.ColourRamp;
import org.fairgrid.analysis.internal.chart.Figure;
import org.fairgrid.analysis.internal.chart.HeatPlot;
import org.fairgrid.analysis.internal.chart.Palette;
import org.fairgrid.analysis.internal.chart.Points;
import org.fairgrid.analysis.internal.chart.Scale;
import org.fairgrid.analysis.internal.measure.Measure;
import org.fairgrid.analysis.internal.study.Estimate;
import org.fairgrid.grid.Series;
import org.fairgrid.scenarios.Factor;

/** Figures over the arms of a built-in study. */
final class ArmFigures {
    private ArmFigures() {}

    /** A bar from 0 for each name. */
    static Figure bars(List<String> names, IntToDoubleFunction value, String label, String caption) {
        return new Chart(Scale.names(names), label)
                .sideways()
                .bars(
                        "",
                        Palette.BLUE,
                        Points.atPlaces(Series.generate(names.size(), value)),
                        Series.constant(names.size(), 0),
                        0.6)
                .figure(Figure.Size.HALF, label, caption);
    }

    /** A heat map of the rows, from the top, by the columns. */
    static Figure map(
            Factor rows,
            Factor columns,
            ToDoubleBiFunction<Integer, Integer> value,
            Function<Scale, ColourRamp> colours,
            String label,
            Figure.Size size,
            String caption) {
        List<String> upwards = new ArrayList<>(rows.levels());
        Collections.reverse(upwards);
        List<List<HeatPlot.Cell>> cells = IntStream.range(0, upwards.size())
                .mapToObj(row -> IntStream.range(0, columns.levels().size())
                        .mapToObj(
                                column -> new HeatPlot.Cell(value.applyAsDouble(upwards.size() - 1 - row, column), ""))
                        .toList())
                .toList();
        DoubleSummaryStatistics range = cells.stream()
                .flatMap(List::stream)
                .mapToDouble(HeatPlot.Cell::value)
                .filter(Double::isFinite)
                .summaryStatistics();
        Scale scale = Scale.enclosing(label, range.getMin(), range.getMax());
        HeatPlot plot = new HeatPlot(columns, new Factor(rows.name(), upwards), cells, scale, colours.apply(scale));
        return Figure.of(plot, label, caption, size, Math.max(300, 60 + 24 * upwards.size()), List.of());
    }

    /** The arms' means over rising x, with their 95% intervals. */
    static Figure line(String across, List<Double> x, List<ArmResults> arms, Measure measure) {
        List<Estimate> all = arms.stream()
                .map(arm -> arm.results().estimate(arm.cell(), measure.key()))
                .toList();
        double[] places = x.stream().mapToDouble(Double::doubleValue).toArray();
        double[] low = all.stream().mapToDouble(Estimate::low).toArray();
        double[] high = all.stream().mapToDouble(Estimate::high).toArray();
        boolean partial = arms.stream().anyMatch(arm -> arm.results().isPartial(arm.cell()));
        return new Chart(Scale.enclosing(across, places[0], places[places.length - 1]), measure.label())
                .band("95% confidence", Palette.PALE_BLUE, new Points(places, low), new Points(places, high))
                .markedLine(
                        "",
                        Palette.BLUE,
                        new Points(
                                places, all.stream().mapToDouble(Estimate::mean).toArray()))
                .figure(Figure.Size.THIRD, measure.label(), partial ? "Runs without an equilibrium are left out." : "");
    }
}
