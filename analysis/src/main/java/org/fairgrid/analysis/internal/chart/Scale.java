package org.fairgrid.analysis.internal.chart;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.fairgrid.analysis.Text;
import org.fairgrid.analysis.internal.format.Format;
import org.fairgrid.grid.Horizon;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;

/** The range of an axis and its ticks. */
public record Scale(String label, double lower, double upper, List<Tick> ticks) {
    public record Tick(double value, String label) {}

    /** Round numbers that enclose the values. A range that is only solver noise is widened, not magnified. */
    public static Scale enclosing(String label, double min, double max) {
        double size = Math.max(Math.abs(min), Math.abs(max));
        if (!(max >= min) || size < 1e-7) {
            return enclosing(label, 0, 1);
        }
        if (max - min < 1e-4 * size) {
            return enclosing(label, min - 0.05 * size, max + 0.05 * size);
        }
        double step = roundStep((max - min) / 7);
        long first = (long) Math.floor(min / step + 1e-4);
        long last = (long) Math.ceil(max / step - 1e-4);
        return new Scale(label, Math.min(min, first * step), Math.max(max, last * step), multiples(step, first, last));
    }

    /** For values that are already base-10 logarithms. */
    public static Scale decades(String label, double min, double max) {
        int first = (int) Math.floor(min - 0.05);
        int last = (int) Math.ceil(max + 0.05);
        List<Tick> ticks = new ArrayList<>();
        for (int exponent = last; exponent >= first; exponent -= 1 + (last - first) / 8) {
            boolean inFull = exponent == 0 || (first >= -2 && last <= 5);
            ticks.add(new Tick(
                    exponent,
                    inFull ? Format.fixed(StrictMath.pow(10, exponent), Math.max(0, -exponent)) : "1e" + exponent));
        }
        return new Scale(label, first, last, ticks);
    }

    /** Hours, in steps that divide a day or are whole days. */
    public static Scale hours(Horizon horizon) {
        double hours = horizon.periods() * horizon.periodHours();
        double least = hours / 8;
        double step = least <= 1 ? roundStep(least) : 24 * Math.ceil(least / 24);
        for (int divisor : new int[] {12, 6, 3, 2}) {
            step = least > 1 && divisor >= least ? divisor : step;
        }
        return new Scale("Hours from the start", 0, hours, multiples(step, 0, (long) (hours / step + 1e-9)));
    }

    /** An axis over the positions 1 to {@code count}, with a label on some of them. */
    public static Scale places(String label, int count, IntFunction<String> name) {
        int step = (int) Math.max(1, roundStep(count / (count < 100 ? 15.0 : 8.0)));
        List<Tick> ticks = new ArrayList<>();
        for (int place = step; place <= count; place += step) {
            ticks.add(new Tick(place, name.apply(place)));
        }
        return new Scale(label, 0.5, count + 0.5, ticks);
    }

    public static Scale rounds(int count) {
        return places("Round", count, Integer::toString);
    }

    public static Scale days(int count) {
        return places("Day", count, Integer::toString);
    }

    /** An axis over the positions 1, 2, 3 and so on, each labelled with its name. */
    public static Scale names(List<String> names) {
        List<Tick> ticks = new ArrayList<>();
        for (String name : names) {
            ticks.add(new Tick(ticks.size() + 1, TableFont.NORMAL.fit(Text.printable(name), 130)));
        }
        return new Scale("", 0.5, names.size() + 0.5, ticks);
    }

    private static double roundStep(double least) {
        double decade = StrictMath.pow(10, Math.floor(StrictMath.log10(least)));
        double ratio = least / decade - 1e-9;
        return decade * (ratio <= 1 ? 1 : ratio <= 2 ? 2 : ratio <= 5 ? 5 : 10);
    }

    private static List<Tick> multiples(double step, long first, long last) {
        int decimals = (int) Math.max(0, -Math.floor(StrictMath.log10(step) + 1e-9));
        List<Tick> ticks = new ArrayList<>();
        for (long k = first; k <= last; k++) {
            ticks.add(new Tick(k * step, Format.fixed(k * step, decimals)));
        }
        return ticks;
    }

    /** The pixels by which a label may reach beyond the upper end of a horizontal axis. */
    double overhang() {
        // No axis is shorter than this.
        double pixelsPerUnit = 150 / (upper - lower);
        return ticks.stream()
                .mapToDouble(tick -> Math.ceil(
                        TableFont.NORMAL.width(tick.label()) / 2 + 1 - (upper - tick.value()) * pixelsPerUnit))
                .reduce(0, Math::max);
    }

    /** The least n for which the labels of every n-th tick fit side by side in this many pixels. */
    private int stride(double width) {
        double widest = ticks.stream()
                .mapToDouble(tick -> TableFont.NORMAL.width(tick.label()))
                .reduce(0, Math::max);
        return (int) Math.max(1, Math.ceil((widest + 6) * (ticks.size() - 1) / width));
    }

    NumberAxis axis() {
        NumberAxis axis = new NumberAxis(label.isEmpty() ? null : label) {
            private static final long serialVersionUID = 1;

            @Override
            public List<NumberTick> refreshTicks(
                    Graphics2D graphics, AxisState state, Rectangle2D area, RectangleEdge edge) {
                TextAnchor anchor = RectangleEdge.isTopOrBottom(edge) ? TextAnchor.TOP_CENTER : TextAnchor.CENTER_RIGHT;
                List<NumberTick> drawn = new ArrayList<>();
                int stride = RectangleEdge.isTopOrBottom(edge) ? stride(area.getWidth()) : 1;
                for (int i = 0; i < ticks.size(); i += stride) {
                    drawn.add(new NumberTick(ticks.get(i).value(), ticks.get(i).label(), anchor, anchor, 0));
                }
                return drawn;
            }
        };
        axis.setRange(lower, upper);
        axis.setLabelFont(TableFont.NORMAL);
        axis.setLabelPaint(Palette.MUTED);
        axis.setTickLabelFont(TableFont.NORMAL);
        axis.setTickLabelPaint(Palette.MUTED);
        axis.setTickLabelInsets(new RectangleInsets(5, 4, 2, 6));
        axis.setAxisLinePaint(Palette.GREY);
        axis.setTickMarkPaint(Palette.GREY);
        return axis;
    }
}
