package org.fairgrid.analysis.internal.chart;

import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.font.FontRenderContext;
import java.awt.font.LineMetrics;

/**
 * A sans-serif font that is measured from a table, so that charts are laid out alike everywhere, even on a machine
 * that has no fonts. The browser draws the glyphs.
 */
public final class TableFont extends Font {
    public static final String FAMILY = "Arial, Helvetica, 'Liberation Sans', sans-serif";
    public static final TableFont NORMAL = new TableFont(12);
    public static final TableFont SMALL = new TableFont(10);

    private static final long serialVersionUID = 1;
    private static final float ASCENT = 0.9f;
    private static final float DESCENT = 0.22f;

    /** Helvetica's advances from space to tilde, in thousandths of the size. */
    private static final short[] ADVANCES = {
        278, 278, 355, 556, 556, 889, 667, 191, 333, 333, 389, 584, 278, 333, 278, 278, 556, 556, 556, 556, 556, 556,
        556, 556, 556, 556, 278, 278, 584, 584, 584, 556, 1015, 667, 667, 722, 722, 667, 611, 778, 722, 278, 500, 667,
        556, 833, 722, 778, 667, 778, 722, 667, 611, 722, 667, 944, 667, 667, 611, 278, 278, 278, 469, 556, 333, 556,
        556, 500, 556, 556, 278, 556, 556, 222, 222, 500, 222, 833, 556, 556, 556, 556, 333, 500, 278, 556, 500, 722,
        500, 500, 500, 334, 260, 334, 584
    };

    private static final int FIRST_FULL_WIDTH = 0x2E80;

    private TableFont(int size) {
        super(SANS_SERIF, PLAIN, size);
    }

    /** The stand-in for any font, JFreeChart's defaults included. */
    static TableFont of(Font font) {
        return font instanceof TableFont table ? table : new TableFont(font.getSize());
    }

    private static boolean isInTable(int c) {
        return c >= ' ' && c <= '~';
    }

    public double width(String text) {
        int thousandths = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            thousandths += isInTable(c) ? ADVANCES[c - ' '] : c >= FIRST_FULL_WIDTH ? 1000 : 600;
        }
        return thousandths * size / 1000.0;
    }

    /**
     * SVG attributes that hold the text to its measured width, so that a wider stand-in font neither shifts nor clips
     * it. None where that width is only a guess.
     */
    public String heldToWidth(String text) {
        return text.chars().allMatch(TableFont::isInTable)
                ? " textLength=\"" + Math.round(10 * width(text)) / 10.0 + "\" lengthAdjust=\"spacingAndGlyphs\""
                : "";
    }

    /** The text, or its two ends around an ellipsis: names often differ only at the end. */
    public String fit(String text, double maxWidth) {
        int[] points = text.codePoints().toArray();
        String shown = text;
        for (int kept = Math.min(points.length / 2, 40); kept > 0 && width(shown) > maxWidth; kept--) {
            shown = new String(points, 0, kept) + "…" + new String(points, points.length - kept, kept);
        }
        return shown;
    }

    FontMetrics metrics() {
        return new FontMetrics(this) {
            private static final long serialVersionUID = 1;

            @Override
            public int stringWidth(String text) {
                return (int) Math.round(width(text));
            }

            @Override
            public int getAscent() {
                return Math.round(ASCENT * size);
            }

            @Override
            public int getDescent() {
                return Math.round(DESCENT * size);
            }
        };
    }

    @Override
    public LineMetrics getLineMetrics(String text, FontRenderContext context) {
        return new Line(text.length(), size);
    }

    private static final class Line extends LineMetrics {
        private final int characters;
        private final float points;

        Line(int characters, float points) {
            this.characters = characters;
            this.points = points;
        }

        @Override
        public int getNumChars() {
            return characters;
        }

        @Override
        public float getAscent() {
            return ASCENT * points;
        }

        @Override
        public float getDescent() {
            return DESCENT * points;
        }

        @Override
        public float getLeading() {
            return 0;
        }

        @Override
        public float getHeight() {
            return getAscent() + getDescent();
        }

        @Override
        public int getBaselineIndex() {
            return ROMAN_BASELINE;
        }

        @Override
        public float[] getBaselineOffsets() {
            return new float[3];
        }

        @Override
        public float getStrikethroughOffset() {
            return -getAscent() / 3;
        }

        @Override
        public float getStrikethroughThickness() {
            return 1;
        }

        @Override
        public float getUnderlineOffset() {
            return getDescent() / 2;
        }

        @Override
        public float getUnderlineThickness() {
            return 1;
        }
    }
}
