package org.fairgrid.analysis.internal.chart;

import java.awt.Graphics2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.stream.Stream;
import org.fairgrid.analysis.internal.format.Format;
import org.fairgrid.scenarios.Factor;
import org.jfree.chart.plot.Plot;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.PlotState;
import org.jfree.chart.text.TextUtils;
import org.jfree.chart.ui.TextAnchor;

/** A value for each pair of levels of two factors, as colour and, where there is room, in figures. */
public final class HeatPlot extends Plot {
    private static final long serialVersionUID = 1;

    private static final TableFont FONT = TableFont.NORMAL;
    private static final int BAR_STEPS = 40;

    /** A cell without a value is grey. A note, such as "3 of 5", stands under the value; without room, a star does. */
    public record Cell(double value, String note) {}

    private final transient Factor across;
    private final transient Factor up;
    private final transient List<List<Cell>> cells;
    private final transient Scale scale;
    private final transient ColourRamp ramp;

    /** Takes the cells by row from the bottom, then by column; and the scale of the colours. */
    public HeatPlot(Factor across, Factor up, List<List<Cell>> cells, Scale scale, ColourRamp ramp) {
        this.across = across;
        this.up = up;
        this.cells = cells;
        this.scale = scale;
        this.ramp = ramp;
    }

    @Override
    public String getPlotType() {
        return "Heat map";
    }

    @Override
    public void draw(Graphics2D graphics, Rectangle2D area, Point2D anchor, PlotState state, PlotRenderingInfo info) {
        graphics.setFont(FONT);
        List<String> rows = up.levels().stream()
                .map(level -> FONT.fit(level, area.getWidth() / 5))
                .toList();
        double left = 26 + widest(rows.stream());
        double right = area.getWidth() - 48 - widest(scale.ticks().stream().map(Scale.Tick::label));
        Rectangle2D map = new Rectangle2D.Double(left, 10, right - left, area.getHeight() - 50);
        double width = map.getWidth() / across.levels().size();
        double height = map.getHeight() / rows.size();
        int decimals = decimals();
        boolean roomy = height >= 14
                && widest(cells.stream().flatMap(List::stream).map(cell -> Format.fixed(cell.value(), decimals))) + 4
                        < width;
        for (int row = 0; row < rows.size(); row++) {
            double y = map.getMaxY() - (row + 1) * height;
            for (int column = 0; column < across.levels().size(); column++) {
                Rectangle2D box = new Rectangle2D.Double(left + column * width, y, width, height);
                cell(graphics, box, cells.get(row).get(column), decimals, roomy);
            }
            if (row % (int) Math.ceil(14 / height) == 0) {
                text(graphics, rows.get(row), left - 6, y + height / 2, TextAnchor.CENTER_RIGHT);
            }
        }
        int stride = across.isNumeric() ? (int) Math.ceil((widest(across.levels().stream()) + 6) / width) : 1;
        for (int column = 0; column < across.levels().size(); column += stride) {
            String label = FONT.fit(across.levels().get(column), stride * width - 2);
            text(graphics, label, left + (column + 0.5) * width, map.getMaxY() + 11, TextAnchor.CENTER);
        }
        text(
                graphics,
                FONT.fit(across.name(), map.getWidth()),
                map.getCenterX(),
                map.getMaxY() + 30,
                TextAnchor.CENTER);
        upright(graphics, up.name(), 8, area);
        bar(graphics, map);
        upright(graphics, scale.label(), area.getWidth() - 8, area);
    }

    /** Enough decimals to tell the cells apart. */
    private int decimals() {
        boolean whole = cells.stream().flatMap(List::stream).noneMatch(cell -> Math.abs(cell.value() % 1) > 0);
        return whole ? 0 : Math.max(0, Format.decimalsFor(scale.upper() - scale.lower()) - 1);
    }

    private void cell(Graphics2D graphics, Rectangle2D box, Cell cell, int decimals, boolean roomy) {
        boolean known = Double.isFinite(cell.value());
        String value = known ? Format.fixed(cell.value(), decimals) : "n/a";
        graphics.setColor(known ? ramp.at(cell.value()) : Palette.GRID);
        graphics.setRenderingHint(SvgGraphics.TOOLTIP, value + (cell.note().isEmpty() ? "" : ", " + cell.note()));
        graphics.fill(new Rectangle2D.Double(box.getX(), box.getY(), box.getWidth() - 0.7, box.getHeight() - 0.7));
        boolean noted = known && !cell.note().isEmpty();
        boolean twoLines = noted && roomy && box.getHeight() >= 28 && FONT.width(cell.note()) < box.getWidth();
        String shown = (roomy ? value : "") + (noted && !twoLines ? "*" : "");
        graphics.setColor(known ? ramp.inkAt(cell.value()) : Palette.INK);
        float x = (float) box.getCenterX();
        TextUtils.drawAlignedString(
                shown, graphics, x, (float) box.getCenterY() - (twoLines ? 6 : 0), TextAnchor.CENTER);
        if (twoLines) {
            graphics.setFont(TableFont.SMALL);
            TextUtils.drawAlignedString(cell.note(), graphics, x, (float) box.getCenterY() + 7, TextAnchor.CENTER);
            graphics.setFont(FONT);
        }
    }

    private void bar(Graphics2D graphics, Rectangle2D map) {
        double step = map.getHeight() / BAR_STEPS;
        // Each step reaches the bottom, so that no viewer shows seams between them.
        for (int i = BAR_STEPS; i > 0; i--) {
            graphics.setColor(ramp.at(scale.lower() + (scale.upper() - scale.lower()) * (i - 0.5) / BAR_STEPS));
            graphics.fill(new Rectangle2D.Double(map.getMaxX() + 10, map.getMaxY() - i * step, 12, i * step));
        }
        for (Scale.Tick tick : scale.ticks()) {
            double y =
                    map.getMaxY() - map.getHeight() * (tick.value() - scale.lower()) / (scale.upper() - scale.lower());
            text(graphics, tick.label(), map.getMaxX() + 26, y, TextAnchor.CENTER_LEFT);
        }
    }

    private static double widest(Stream<String> labels) {
        return labels.mapToDouble(FONT::width).reduce(0, Math::max);
    }

    private static void text(Graphics2D graphics, String text, double x, double y, TextAnchor anchor) {
        graphics.setColor(Palette.MUTED);
        TextUtils.drawAlignedString(text, graphics, (float) x, (float) y, anchor);
    }

    private static void upright(Graphics2D graphics, String text, double x, Rectangle2D area) {
        graphics.setColor(Palette.MUTED);
        TextUtils.drawRotatedString(
                FONT.fit(text, area.getHeight() - 34),
                graphics,
                (float) x,
                (float) area.getCenterY() - 15,
                TextAnchor.CENTER,
                -Math.PI / 2,
                TextAnchor.CENTER);
    }
}
