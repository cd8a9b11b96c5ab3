package org.fairgrid.analysis.internal.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jfree.chart.annotations.AbstractXYAnnotation;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.XYPlot;
import org.jspecify.annotations.Nullable;

/** Marks that JFreeChart's renderers lack, drawn at a chart's own coordinates. */
public final class Overlay extends AbstractXYAnnotation {
    private static final long serialVersionUID = 1;

    /** The chart's plotting area, with the way from values to pixels. */
    public record Canvas(Graphics2D graphics, Rectangle2D area, XYPlot plot) {
        public Point2D at(double domain, double value) {
            double along = plot.getDomainAxis().valueToJava2D(domain, area, plot.getDomainAxisEdge());
            double across = plot.getRangeAxis().valueToJava2D(value, area, plot.getRangeAxisEdge());
            return plot.getOrientation().isHorizontal()
                    ? new Point2D.Double(across, along)
                    : new Point2D.Double(along, across);
        }

        void stroke(Color color, Shape shape) {
            graphics.setColor(color);
            graphics.setStroke(new BasicStroke(1.4f));
            graphics.draw(shape);
        }

        /** A line with a cap at each end; nothing if it has no length. */
        public void whisker(Color color, Point2D from, Point2D to) {
            double length = from.distance(to);
            if (length > 0.5) {
                double dx = 3 * (to.getY() - from.getY()) / length;
                double dy = 3 * (to.getX() - from.getX()) / length;
                stroke(color, new Line2D.Double(from, to));
                for (Point2D end : List.of(from, to)) {
                    stroke(
                            color,
                            new Line2D.Double(end.getX() - dx, end.getY() - dy, end.getX() + dx, end.getY() + dy));
                }
            }
        }

        /** Marks a mean from which runs were left out. */
        public void flag(Point2D at) {
            if (Double.isFinite(at.getX() + at.getY())) {
                stroke(Palette.RED, new Rectangle2D.Double(at.getX() - 6, at.getY() - 6, 12, 12));
            }
        }
    }

    private final transient Consumer<Canvas> painter;

    public Overlay(Consumer<Canvas> painter) {
        this.painter = painter;
    }

    /** Adds the legend entry for {@link Canvas#flag} to a figure that has such marks. */
    public static Figure explained(Figure figure, boolean flagged) {
        List<Figure.LegendItem> legend = new ArrayList<>(figure.legend());
        if (flagged) {
            legend.add(
                    new Figure.LegendItem("Leaves out runs without an equilibrium", Palette.RED, Figure.Mark.SQUARE));
        }
        return new Figure(figure.title(), figure.caption(), figure.size(), legend, figure.svg(), figure.phoneSvg());
    }

    @Override
    public void draw(
            Graphics2D graphics,
            XYPlot plot,
            Rectangle2D area,
            ValueAxis domain,
            ValueAxis range,
            int renderer,
            @Nullable PlotRenderingInfo info) {
        painter.accept(new Canvas(graphics, area, plot));
    }
}
