package org.fairgrid.analysis.internal.chart;

import java.awt.Color;
import java.util.List;
import java.util.Locale;
import org.jfree.chart.plot.Plot;

/**
 * A drawing with its words. The legend stays outside the SVG, where the browser can wrap it. Without a
 * {@code phoneSvg}, phones get the same drawing.
 */
public record Figure(String title, String caption, Size size, List<LegendItem> legend, String svg, String phoneSvg) {
    /** Lays a wide plot out a second time for phones, where shrinking it would leave its text unreadable. */
    public static Figure of(Plot plot, String title, String caption, Size size, int height, List<LegendItem> legend) {
        String phoneSvg = size == Size.THIRD ? "" : SvgGraphics.render(plot, title, Size.THIRD.width, height);
        return new Figure(title, caption, size, legend, SvgGraphics.render(plot, title, size.width, height), phoneSvg);
    }

    /** The share of the page's width that is taken, and the drawing's usual size there in pixels. */
    public enum Size {
        WIDE(1106, 340),
        HALF(528, 270),
        THIRD(335, 200);

        final int width;
        public final int height;

        Size(int width, int height) {
            this.width = width;
            this.height = height;
        }

        public String cssClass() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** The symbol of a legend entry, as an SVG path in a box of 18 by 12. */
    public enum Mark {
        AREA("M1 1h16v10h-16z"),
        LINE("M0 4.5h18v3h-18z"),
        DASHES("M0 5h4v2h-4zM7 5h4v2h-4zM14 5h4v2h-4z"),
        DOT("M4.5 6a4.5 4.5 0 1 0 9 0a4.5 4.5 0 1 0-9 0z"),
        SQUARE("M3 0h12v12h-12zM4.5 1.5v9h9v-9z");

        private final String outline;

        Mark(String outline) {
            this.outline = outline;
        }

        public String outline() {
            return outline;
        }
    }

    public record LegendItem(String label, Color color, Mark mark) {
        public String hex() {
            return Palette.hex(color);
        }
    }
}
