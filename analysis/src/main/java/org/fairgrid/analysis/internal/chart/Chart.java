package org.fairgrid.analysis.internal.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Ellipse2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fairgrid.analysis.internal.chart.Figure.LegendItem;
import org.fairgrid.analysis.internal.chart.Figure.Mark;
import org.fairgrid.analysis.internal.chart.Figure.Size;
import org.fairgrid.grid.Series;
import org.jfree.chart.annotations.XYAnnotation;
import org.jfree.chart.plot.DatasetRenderingOrder;
import org.jfree.chart.plot.PlotOrientation;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.DeviationRenderer;
import org.jfree.chart.renderer.xy.StandardXYBarPainter;
import org.jfree.chart.renderer.xy.XYBarRenderer;
import org.jfree.chart.renderer.xy.XYItemRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.DefaultIntervalXYDataset;
import org.jfree.data.xy.DefaultXYDataset;
import org.jfree.data.xy.XYDataset;
import org.jspecify.annotations.Nullable;

/**
 * Builds a JFreeChart plot in the report's style, layer upon layer. A layer with an empty label has no legend entry.
 */
public final class Chart {
    private static final BasicStroke THIN = new BasicStroke(1);
    private static final BasicStroke SOLID = new BasicStroke(2);
    private static final BasicStroke DASHED =
            new BasicStroke(1.4f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {5, 3}, 0);

    /** The key of a dataset's only series. */
    private static final String SERIES = "series";

    private final XYPlot plot = new XYPlot();
    private final List<LegendItem> legend = new ArrayList<>();
    private final Map<String, Double> dividers = new LinkedHashMap<>();
    private final Scale domain;
    private final String valueLabel;
    private @Nullable Scale range;
    private double min = Double.POSITIVE_INFINITY;
    private double max = Double.NEGATIVE_INFINITY;
    private int layers;

    public Chart(Scale domain, String valueLabel) {
        this.domain = domain;
        this.valueLabel = valueLabel;
    }

    /** Extends the value axis to include these values. */
    public Chart including(double... values) {
        for (double value : values) {
            if (Double.isFinite(value)) {
                min = Math.min(min, value);
                max = Math.max(max, value);
            }
        }
        return this;
    }

    /** Replaces the value axis that would be fitted to the data. */
    public Chart on(Scale values) {
        range = values;
        return this;
    }

    /** Runs the domain down the left side, where names have room. */
    public Chart sideways() {
        plot.setOrientation(PlotOrientation.HORIZONTAL);
        return this;
    }

    public Chart line(String label, Color color, Points points) {
        return curve(new LegendItem(label, color, Mark.LINE), points, SOLID, 0);
    }

    /** A line that marks its points while they are few. */
    public Chart markedLine(String label, Color color, Points points) {
        return curve(new LegendItem(label, color, Mark.LINE), points, SOLID, points.x.length <= 40 ? 2.8 : 0);
    }

    public Chart dashes(String label, Color color, Points points) {
        return curve(new LegendItem(label, color, Mark.DASHES), points, DASHED, 0);
    }

    public Chart level(String label, Color color, double value) {
        return dashes(
                label, color, new Points(new double[] {domain.lower(), domain.upper()}, new double[] {value, value}));
    }

    /** A dashed line across the whole value axis. */
    public Chart divider(String label, double x) {
        dividers.put(label, x);
        return this;
    }

    public Chart dots(String label, Color color, Points points) {
        return curve(new LegendItem(label, color, Mark.DOT), points, SOLID, points.x.length <= 100 ? 3.5 : 1.8);
    }

    private Chart curve(LegendItem key, Points points, BasicStroke stroke, double radius) {
        DefaultXYDataset data = new DefaultXYDataset();
        data.addSeries(SERIES, new double[][] {points.x, points.y});
        XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(key.mark() != Mark.DOT, radius > 0);
        renderer.setDrawSeriesLineAsPath(true);
        renderer.setDrawOutlines(false);
        renderer.setSeriesStroke(0, stroke);
        renderer.setSeriesShape(0, new Ellipse2D.Double(-radius, -radius, 2 * radius, 2 * radius));
        return including(points.y).add(key, data, renderer);
    }

    /** Fills the area between two curves that have the same x values. */
    public Chart band(String label, Color color, Points low, Points high) {
        int start = 0;
        for (int end = 0; end <= low.x.length; end++) {
            if (end == low.x.length || Double.isNaN(low.y[end] + high.y[end])) {
                if (end > start) {
                    fill(
                            new LegendItem(label, color, Mark.AREA),
                            Arrays.copyOfRange(low.x, start, end),
                            Arrays.copyOfRange(low.y, start, end),
                            Arrays.copyOfRange(high.y, start, end));
                }
                start = end + 1;
            }
        }
        return this;
    }

    private void fill(LegendItem key, double[] x, double[] low, double[] high) {
        DefaultIntervalXYDataset data = new DefaultIntervalXYDataset();
        data.addSeries(SERIES, new double[][] {x, x, x, high, low, high});
        DeviationRenderer renderer = new DeviationRenderer(false, false);
        renderer.setAlpha(1);
        renderer.setSeriesFillPaint(0, key.color());
        including(low).including(high).add(key, data, renderer);
    }

    /** A bar of the given width at each x, from one value to another. */
    public Chart bars(String label, Color color, Points ends, Series starts, double width) {
        double[] left = Arrays.stream(ends.x).map(x -> x - width / 2).toArray();
        double[] right = Arrays.stream(ends.x).map(x -> x + width / 2).toArray();
        DefaultIntervalXYDataset data = new DefaultIntervalXYDataset();
        data.addSeries(SERIES, new double[][] {ends.x, left, right, ends.y, starts.toArray(), ends.y});
        XYBarRenderer renderer = new XYBarRenderer();
        renderer.setUseYInterval(true);
        renderer.setBarPainter(new StandardXYBarPainter());
        renderer.setShadowVisible(false);
        return including(ends.y)
                .including(starts.toArray())
                .add(new LegendItem(label, color, Mark.AREA), data, renderer);
    }

    /** Draws on top of all layers. */
    public Chart annotated(XYAnnotation annotation) {
        plot.addAnnotation(annotation);
        return this;
    }

    private Chart add(LegendItem key, XYDataset data, XYItemRenderer renderer) {
        renderer.setSeriesPaint(0, key.color());
        plot.setDataset(layers, data);
        plot.setRenderer(layers++, renderer);
        if (!key.label().isEmpty() && !legend.contains(key)) {
            legend.add(key);
        }
        return this;
    }

    public Figure figure(Size size, String title, String caption) {
        boolean sideways = plot.getOrientation().isHorizontal();
        plot.setDomainAxis(domain.axis());
        plot.getDomainAxis().setInverted(sideways);
        Scale values = range == null ? Scale.enclosing(valueLabel, min, max) : range;
        dividers.forEach((label, x) -> dashes(
                label, Palette.PURPLE, new Points(new double[] {x, x}, new double[] {values.lower(), values.upper()})));
        plot.setRangeAxis(values.axis());
        plot.setDatasetRenderingOrder(DatasetRenderingOrder.FORWARD);
        double right = sideways ? Math.max(22, values.overhang()) : Math.max(14, domain.overhang());
        plot.setInsets(new RectangleInsets(12, 0, 0, right));
        plot.setBackgroundPaint(null);
        plot.setOutlineVisible(false);
        plot.setDomainGridlinesVisible(false);
        plot.setRangeGridlinePaint(Palette.GRID);
        plot.setRangeGridlineStroke(THIN);
        int height = sideways ? Math.max(size.height, 60 + 16 * domain.ticks().size()) : size.height;
        return Figure.of(plot, title, caption, size, height, List.copyOf(legend));
    }
}
