package org.fairgrid.analysis.internal.stability;

import java.awt.Color;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.fairgrid.analysis.internal.chart.Chart;
import org.fairgrid.analysis.internal.chart.Figure;
import org.fairgrid.analysis.internal.chart.Palette;
import org.fairgrid.analysis.internal.chart.Points;
import org.fairgrid.analysis.internal.chart.Scale;
import org.fairgrid.grid.Series;

/** The region over delay and damping in which play is predicted to be stable, with measured points on it. */
public final class RegionFigure {
    /**
     * The runs of one setting.
     *
     * @param age the mean age of the oldest reply in use
     * @param share of the runs that settled
     */
    public record Measured(double age, double damping, double share) {}

    private static final int LEAST_AGES = 6;
    private static final int MOST_STEPS = 100;

    private RegionFigure() {}

    /** The caption ends with {@code about}, a sentence on the scenario that was linearised, which may be empty. */
    public static Figure of(Linearisation play, List<Measured> measured, String about) {
        int oldest =
                (int) Math.ceil(measured.stream().mapToDouble(Measured::age).reduce(LEAST_AGES, Math::max));
        int stride = 1 + oldest / MOST_STEPS;
        int steps = oldest / stride + 1;
        Points ages = across(steps, stride, age -> 1);
        Scale round = Scale.enclosing("", 0, oldest);
        Scale axis = new Scale(
                "Age of the replies (rounds)",
                ages.x[0],
                ages.x[ages.x.length - 1],
                round.ticks().stream().filter(tick -> tick.value() <= oldest).toList());
        Scale dampings = Scale.enclosing("", 0, 1);
        Chart chart = new Chart(axis, "Damping")
                .on(new Scale("Damping", -0.03, 1, dampings.ticks()))
                .band("Predicted stable", Palette.PALE_GREEN, across(steps, stride, play::leastDamping), ages)
                .dashes("Best damping", Palette.GREEN, across(steps, stride, play::bestDamping));
        return dots(chart, measured, Measured::age, Measured::damping, Measured::share)
                .figure(
                        Figure.Size.WIDE,
                        "The stable region over delay and damping",
                        ("The prediction is for small disturbances, with all replies equally old. A dot stands at the"
                                        + " mean age of the oldest reply in use. " + about)
                                .strip());
    }

    /** A step curve that holds the value of each age from half a round before it to half a round after. */
    private static Points across(int steps, int stride, IntToDoubleFunction value) {
        Points places = Points.stepsAtPlaces(Series.generate(steps, k -> value.applyAsDouble(k * stride)));
        return new Points(Arrays.stream(places.x).map(x -> (x - 1) * stride).toArray(), places.y);
    }

    /** Adds a dot for each item, coloured by whether all, some or none of its runs settled. */
    public static <T> Chart dots(
            Chart chart, List<T> items, ToDoubleFunction<T> x, ToDoubleFunction<T> y, ToDoubleFunction<T> share) {
        List<String> labels = List.of("Does not settle", "Settles in some runs", "Settles");
        List<Color> colours = List.of(Palette.RED, Palette.ORANGE, Palette.BLUE);
        items.stream()
                .collect(Collectors.groupingBy(
                        item -> (int) (Math.ceil(share.applyAsDouble(item)) + Math.floor(share.applyAsDouble(item))),
                        TreeMap::new,
                        Collectors.toList()))
                .forEach((kind, alike) -> chart.dots(
                        labels.get(kind),
                        colours.get(kind),
                        new Points(
                                alike.stream().mapToDouble(x).toArray(),
                                alike.stream().mapToDouble(y).toArray())));
        return chart;
    }
}
