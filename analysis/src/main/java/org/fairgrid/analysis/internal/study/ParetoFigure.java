package org.fairgrid.analysis.internal.study;

import java.awt.Color;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.fairgrid.analysis.internal.chart.Chart;
import org.fairgrid.analysis.internal.chart.Figure;
import org.fairgrid.analysis.internal.chart.LabelPlacer;
import org.fairgrid.analysis.internal.chart.Overlay;
import org.fairgrid.analysis.internal.chart.Palette;
import org.fairgrid.analysis.internal.chart.Points;
import org.fairgrid.analysis.internal.chart.Scale;
import org.fairgrid.analysis.internal.chart.TableFont;
import org.fairgrid.analysis.internal.measure.Measure;

/** Two measures against each other, with the points that no other beats on both. */
public final class ParetoFigure {
    private static final int MOST_NAMED = 16;

    /** A run or a cell. It is partial if it is a mean that leaves out some runs. */
    public record Point(String name, double x, double y, boolean partial) {}

    private ParetoFigure() {}

    /**
     * Draws each run if the study samples parameters, and otherwise the mean of each cell. There is no figure with
     * fewer than two points.
     */
    static List<Figure> of(StudyResults results, Measure across, Measure up) {
        boolean sampled = !results.file().sampledPaths().isEmpty();
        Stream<Point> all = sampled
                ? results.rows().stream()
                        .filter(StudyRow::equilibrium)
                        .map(row -> new Point(
                                "run " + (row.run() + 1), row.value(across.key()), row.value(up.key()), false))
                : IntStream.range(0, results.file().cells())
                        .mapToObj(cell -> new Point(
                                results.name(cell),
                                results.estimate(cell, across.key()).mean(),
                                results.estimate(cell, up.key()).mean(),
                                results.isPartial(cell)));
        List<Point> points =
                all.filter(point -> Double.isFinite(point.x() + point.y())).toList();
        return points.size() < 2
                ? List.of()
                : List.of(of(
                        points,
                        across,
                        up,
                        sampled
                                ? "A point for each run with an equilibrium, of all cells. Under noise or several dates, the front may be a lucky draw."
                                : "The mean of each cell."));
    }

    public static Figure of(List<Point> points, Measure across, Measure up, String caption) {
        // A mean that leaves out runs may look good only because the hard draws are missing, so it is not ranked
        // against whole ones.
        List<Point> whole = points.stream().filter(point -> !point.partial()).toList();
        boolean mixed = !whole.isEmpty() && whole.size() < points.size();
        List<Point> front = front(mixed ? whole : points, across.moreIsBetter(), up.moreIsBetter());
        Set<Point> best = new HashSet<>(front);
        List<Point> rest =
                points.stream().filter(point -> !best.contains(point)).toList();
        Points everything = coordinates(points);
        Chart chart = new Chart(padded(across, everything.x), up.label()).on(padded(up, everything.y));
        if (!rest.isEmpty()) {
            chart.dots(mixed ? "Others" : "Dominated", Palette.GREY, coordinates(rest));
        }
        chart.dashes("", Palette.BLUE, coordinates(front)).dots("Pareto front", Palette.BLUE, coordinates(front));
        List<Point> named = points.size() <= MOST_NAMED
                ? Stream.concat(front.stream(), rest.stream()).toList()
                : front;
        chart.annotated(new Overlay(canvas -> {
            LabelPlacer labels = new LabelPlacer(canvas.graphics(), canvas.area());
            for (Point point : points) {
                Point2D at = canvas.at(point.x(), point.y());
                labels.avoid(new Rectangle2D.Double(at.getX() - 4, at.getY() - 4, 8, 8));
                if (point.partial()) {
                    canvas.flag(at);
                }
            }
            for (int i = 1; i < front.size(); i++) {
                Point from = front.get(i - 1);
                labels.avoid(new Line2D.Double(
                        canvas.at(from.x(), from.y()),
                        canvas.at(front.get(i).x(), front.get(i).y())));
            }
            for (Point point : named) {
                Color color = best.contains(point) ? Palette.INK : Palette.MUTED;
                labels.offer(
                        TableFont.SMALL.fit(point.name(), 150),
                        TableFont.SMALL,
                        color,
                        canvas.at(point.x(), point.y()),
                        point.partial() ? 9 : 7);
            }
        }));
        return Overlay.explained(
                chart.figure(
                        Figure.Size.HALF,
                        "Pareto front: " + up.label() + " against " + across.label(),
                        caption + " Better is " + (across.moreIsBetter() ? "right" : "left") + " and "
                                + (up.moreIsBetter() ? "up" : "down") + "."
                                + (mixed ? " Cells that leave out runs are not ranked." : "")),
                points.stream().anyMatch(Point::partial));
    }

    /**
     * The points that no other beats on both measures, from the best x to the worst. Equal points do not beat each
     * other.
     */
    static List<Point> front(List<Point> points, boolean moreX, boolean moreY) {
        ToDoubleFunction<Point> badX = point -> (moreX ? -point.x() : point.x()) + 0.0;
        ToDoubleFunction<Point> badY = point -> (moreY ? -point.y() : point.y()) + 0.0;
        List<Point> front = new ArrayList<>();
        for (Point point : points.stream()
                .sorted(Comparator.comparingDouble(badX).thenComparingDouble(badY))
                .toList()) {
            Point last = front.isEmpty() ? point : front.get(front.size() - 1);
            if (badY.applyAsDouble(point) < badY.applyAsDouble(last)
                    || (point.x() == last.x() && point.y() == last.y())) {
                front.add(point);
            }
        }
        return front;
    }

    private static Scale padded(Measure measure, double[] values) {
        double margin = 0.06 * (StatUtils.max(values) - StatUtils.min(values));
        return Scale.enclosing(measure.label(), StatUtils.min(values) - margin, StatUtils.max(values) + margin);
    }

    private static Points coordinates(List<Point> points) {
        return new Points(
                points.stream().mapToDouble(Point::x).toArray(),
                points.stream().mapToDouble(Point::y).toArray());
    }
}
