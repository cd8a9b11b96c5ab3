package org.fairgrid.analysis.internal.chart;

import java.awt.AlphaComposite;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Composite;
import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Paint;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.Stroke;
import java.awt.font.FontRenderContext;
import java.awt.geom.AffineTransform;
import java.awt.geom.PathIterator;
import java.awt.geom.Rectangle2D;
import java.util.Map;
import org.fairgrid.analysis.internal.format.Format;
import org.jfree.chart.plot.Plot;
import org.jfree.chart.text.TextUtils;
import org.jspecify.annotations.Nullable;

/** Writes what a JFreeChart plot draws as SVG, without the platform's fonts or rasteriser. */
final class SvgGraphics extends ShapeGraphics {
    /** A hint whose text becomes the tooltip of the next shape. */
    static final RenderingHints.Key TOOLTIP = new RenderingHints.Key(0) {
        @Override
        public boolean isCompatibleValue(Object value) {
            return value instanceof String;
        }
    };

    private static final FontRenderContext CONTEXT = new FontRenderContext(null, true, true);

    static {
        // Otherwise JFreeChart asks the platform's fonts for the glyphs of rotated labels.
        TextUtils.setUseDrawRotatedStringWorkaround(false);
    }

    private final StringBuilder svg = new StringBuilder();
    private final RenderingHints hints = new RenderingHints(null);
    private AffineTransform transform = new AffineTransform();
    private Color color = Color.BLACK;
    private BasicStroke stroke = new BasicStroke();
    private AlphaComposite composite = AlphaComposite.SrcOver;
    private TableFont font = TableFont.NORMAL;

    private SvgGraphics() {}

    /** An svg element. Plots are drawn without a {@code JFreeChart} around them, since that class starts Swing. */
    static String render(Plot plot, String title, int width, int height) {
        SvgGraphics graphics = new SvgGraphics();
        plot.draw(graphics, new Rectangle2D.Double(0, 0, width, height), null, null, null);
        return "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 " + width + " " + height
                + "\" role=\"img\" aria-label=\"" + Format.markup(title) + "\" font-family=\"" + TableFont.FAMILY
                + "\" stroke-linejoin=\"round\">\n" + graphics.svg + "</svg>";
    }

    @Override
    public void draw(Shape shape) {
        openPath(shape);
        svg.append(" fill=\"none\"");
        paint("stroke");
        attribute("stroke-width", stroke.getLineWidth());
        float[] dashes = stroke.getDashArray();
        if (dashes != null) {
            svg.append(" stroke-dasharray=\"");
            for (float dash : dashes) {
                number(dash).append(' ');
            }
            svg.append('"');
        }
        closePath();
    }

    @Override
    public void fill(Shape shape) {
        openPath(shape);
        paint("fill");
        closePath();
    }

    @Override
    public void drawString(String text, float x, float y) {
        svg.append("<text");
        attribute("x", x);
        attribute("y", y);
        attribute("font-size", font.getSize());
        svg.append(font.heldToWidth(text));
        if (!transform.isIdentity()) {
            double[] matrix = new double[6];
            transform.getMatrix(matrix);
            svg.append(" transform=\"matrix(");
            for (double entry : matrix) {
                svg.append((float) entry).append(' ');
            }
            svg.append(")\"");
        }
        paint("fill");
        svg.append('>').append(Format.markup(text)).append("</text>\n");
    }

    private void openPath(Shape shape) {
        svg.append("<path d=\"");
        double[] points = new double[6];
        for (PathIterator path = shape.getPathIterator(transform); !path.isDone(); path.next()) {
            // Segment types count from 0: move, line, quadratic, cubic, close.
            int type = path.currentSegment(points);
            int coordinates = type == PathIterator.SEG_CLOSE ? 0 : 2 * Math.max(1, type);
            svg.append("MLQCZ".charAt(type));
            for (int i = 0; i < coordinates; i++) {
                svg.append(i == 0 ? "" : " ");
                number(points[i]);
            }
        }
        svg.append('"');
    }

    private void closePath() {
        Object tooltip = hints.remove(TOOLTIP);
        svg.append(tooltip == null ? "/>\n" : "><title>" + Format.markup(tooltip.toString()) + "</title></path>\n");
    }

    private void paint(String name) {
        svg.append(' ').append(name).append("=\"").append(Palette.hex(color)).append('"');
        double opacity = composite.getAlpha() * color.getAlpha() / 255;
        if (opacity < 1) {
            attribute("opacity", opacity);
        }
    }

    private void attribute(String name, double value) {
        svg.append(' ').append(name).append("=\"");
        number(value).append('"');
    }

    /** Writes a coordinate to a tenth of a pixel; more digits would not be visible. */
    private StringBuilder number(double value) {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException("a figure has the coordinate " + value);
        }
        long tenths = Math.round(Math.abs(value) * 10);
        svg.append(value < 0 && tenths > 0 ? "-" : "").append(tenths / 10);
        return tenths % 10 == 0 ? svg : svg.append('.').append(tenths % 10);
    }

    @Override
    public Color getColor() {
        return color;
    }

    @Override
    public void setColor(Color color) {
        this.color = color;
    }

    @Override
    public Paint getPaint() {
        return color;
    }

    @Override
    public void setPaint(Paint paint) {
        color = (Color) paint;
    }

    @Override
    public Stroke getStroke() {
        return stroke;
    }

    @Override
    public void setStroke(Stroke stroke) {
        this.stroke = (BasicStroke) stroke;
    }

    @Override
    public Composite getComposite() {
        return composite;
    }

    @Override
    public void setComposite(Composite composite) {
        this.composite = (AlphaComposite) composite;
    }

    @Override
    public Font getFont() {
        return font;
    }

    @Override
    public void setFont(Font font) {
        this.font = TableFont.of(font);
    }

    @Override
    public FontMetrics getFontMetrics(Font font) {
        return TableFont.of(font).metrics();
    }

    @Override
    public FontRenderContext getFontRenderContext() {
        return CONTEXT;
    }

    @Override
    public AffineTransform getTransform() {
        return new AffineTransform(transform);
    }

    @Override
    public void setTransform(AffineTransform transform) {
        this.transform = new AffineTransform(transform);
    }

    @Override
    public void transform(AffineTransform next) {
        transform.concatenate(next);
    }

    @Override
    public @Nullable Object getRenderingHint(RenderingHints.Key key) {
        return hints.get(key);
    }

    @Override
    public void setRenderingHint(RenderingHints.Key key, @Nullable Object value) {
        if (value == null) {
            hints.remove(key);
        } else {
            hints.put(key, value);
        }
    }

    @Override
    public RenderingHints getRenderingHints() {
        return (RenderingHints) hints.clone();
    }

    @Override
    public void setRenderingHints(Map<?, ?> replacement) {
        hints.clear();
        hints.putAll(replacement);
    }

    @Override
    public void addRenderingHints(Map<?, ?> more) {
        hints.putAll(more);
    }
}
