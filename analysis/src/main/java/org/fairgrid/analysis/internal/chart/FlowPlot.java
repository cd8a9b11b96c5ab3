package org.fairgrid.analysis.internal.chart;

import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.List;
import org.fairgrid.analysis.Text;
import org.fairgrid.analysis.internal.format.DisplayUnit;
import org.fairgrid.grid.Series;
import org.jfree.chart.plot.Plot;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.PlotState;
import org.jfree.chart.text.TextUtils;
import org.jfree.chart.ui.TextAnchor;

/** A Sankey diagram of emissions, from sources on the left to sinks on the right. */
public final class FlowPlot extends Plot {
    private static final long serialVersionUID = 1;
    private static final double LABEL_SHARE = 0.27;
    private static final double BAR_WIDTH = 10;

    /** The gap between two bars. It leaves room for one line of text, however thin the bars are. */
    private static final double GAP = 15;

    private static final double TWO_LINES = 14;

    private final transient List<ChartGroup> sources;
    private final transient List<ChartGroup> sinks;
    private final double[][] tonnes;
    private final double totalT;
    private final transient DisplayUnit mass;

    /** Takes the tonnes by source, then by sink. */
    public FlowPlot(List<ChartGroup> sources, List<ChartGroup> sinks, double[][] tonnes) {
        this.sources = sources;
        this.sinks = sinks;
        this.tonnes = tonnes;
        totalT = Arrays.stream(tonnes).flatMapToDouble(Arrays::stream).sum();
        mass = DisplayUnit.mass(totalT);
    }

    @Override
    public String getPlotType() {
        return "Carbon flow";
    }

    @Override
    public void draw(Graphics2D graphics, Rectangle2D area, Point2D anchor, PlotState state, PlotRenderingInfo info) {
        graphics.setFont(TableFont.NORMAL);
        if (totalT < 1e-7) {
            graphics.setColor(Palette.MUTED);
            TextUtils.drawAlignedString(
                    "Nothing was emitted.",
                    graphics,
                    (float) area.getCenterX(),
                    (float) area.getCenterY(),
                    TextAnchor.CENTER);
            return;
        }
        Series out =
                Series.generate(sources.size(), i -> Arrays.stream(tonnes[i]).sum());
        Series in = Series.generate(
                sinks.size(),
                j -> Arrays.stream(tonnes).mapToDouble(row -> row[j]).sum());
        double pixelsPerT = (area.getHeight() - GAP * (1 + Math.max(shown(out), shown(in)))) / totalT;
        double left = area.getMinX() + LABEL_SHARE * area.getWidth() + BAR_WIDTH;
        double right = area.getMaxX() - LABEL_SHARE * area.getWidth() - BAR_WIDTH;
        double[] fromY = column(graphics, area, sources, out, pixelsPerT, left - BAR_WIDTH);
        double[] toY = column(graphics, area, sinks, in, pixelsPerT, right);
        for (int i = 0; i < sources.size(); i++) {
            for (int j = 0; j < sinks.size(); j++) {
                double width = tonnes[i][j] * pixelsPerT;
                if (visible(tonnes[i][j])) {
                    graphics.setColor(Palette.translucent(sources.get(i).color(), 0.5));
                    graphics.setRenderingHint(
                            SvgGraphics.TOOLTIP,
                            sources.get(i).name() + " → " + sinks.get(j).name() + ": " + mass.show(tonnes[i][j]));
                    graphics.fill(ribbon(left, fromY[i], right, toY[j], width));
                }
                fromY[i] += width;
                toY[j] += width;
            }
        }
    }

    /** Draws one side's bars and labels, and returns the top of each bar. */
    private double[] column(
            Graphics2D graphics,
            Rectangle2D area,
            List<ChartGroup> parts,
            Series amounts,
            double pixelsPerT,
            double x) {
        double[] tops = new double[parts.size()];
        double y = area.getCenterY() - (totalT * pixelsPerT + GAP * (shown(amounts) - 1)) / 2;
        for (int i = 0; i < parts.size(); i++) {
            tops[i] = y;
            if (visible(amounts.get(i))) {
                Rectangle2D bar = new Rectangle2D.Double(x, y, BAR_WIDTH, amounts.get(i) * pixelsPerT);
                graphics.setColor(parts.get(i).color());
                graphics.fill(bar);
                label(graphics, area, bar, Text.printable(parts.get(i).name()), mass.show(amounts.get(i)));
                y += bar.getHeight() + GAP;
            }
        }
        return tops;
    }

    private static void label(Graphics2D graphics, Rectangle2D area, Rectangle2D bar, String name, String amount) {
        boolean onLeft = bar.getX() < area.getCenterX();
        double room = LABEL_SHARE * area.getWidth();
        float x = (float) (onLeft ? bar.getMinX() - 6 : bar.getMaxX() + 6);
        float y = (float) bar.getCenterY();
        TextAnchor anchor = onLeft ? TextAnchor.CENTER_RIGHT : TextAnchor.CENTER_LEFT;
        TableFont font = TableFont.NORMAL;
        graphics.setColor(Palette.INK);
        if (bar.getHeight() < TWO_LINES) {
            TextUtils.drawAlignedString(
                    font.fit(name, room - 14 - font.width(amount)) + ": " + amount, graphics, x, y, anchor);
        } else {
            TextUtils.drawAlignedString(font.fit(name, room - 6), graphics, x, y - 7, anchor);
            graphics.setColor(Palette.MUTED);
            TextUtils.drawAlignedString(amount, graphics, x, y + 7, anchor);
        }
    }

    private static Shape ribbon(double left, double leftY, double right, double rightY, double width) {
        double middle = (left + right) / 2;
        Path2D ribbon = new Path2D.Double();
        ribbon.moveTo(left, leftY);
        ribbon.curveTo(middle, leftY, middle, rightY, right, rightY);
        ribbon.lineTo(right, rightY + width);
        ribbon.curveTo(middle, rightY + width, middle, leftY + width, left, leftY + width);
        ribbon.closePath();
        return ribbon;
    }

    private boolean visible(double amountT) {
        return amountT > 1e-6 * totalT;
    }

    private int shown(Series amounts) {
        return (int) Arrays.stream(amounts.toArray()).filter(this::visible).count();
    }
}
