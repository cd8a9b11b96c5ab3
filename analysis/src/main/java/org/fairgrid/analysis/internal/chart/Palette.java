package org.fairgrid.analysis.internal.chart;

import java.awt.Color;
import java.util.List;

/** The colours of all figures, chosen to stay apart under the common kinds of colour blindness. */
public final class Palette {
    public static final Color INK = new Color(0x1c2530);
    public static final Color MUTED = new Color(0x566270);
    public static final Color GREY = new Color(0x9aa4af);
    public static final Color GRID = new Color(0xe9ecef);
    public static final Color BLUE = new Color(0x0b72b5);
    public static final Color PALE_BLUE = new Color(0xbfdcf0);
    public static final Color ORANGE = new Color(0xe8890c);
    public static final Color GREEN = new Color(0x1a9e77);
    public static final Color PALE_GREEN = new Color(0xdcefe3);
    public static final Color PURPLE = new Color(0x8460b5);
    public static final Color PALE_PURPLE = new Color(0xcbb9e4);
    public static final Color RED = new Color(0xc62828);
    public static final Color PALE_RED = new Color(0xeeb4b4);

    /** Tell apart followers, or any other things of one kind. With more of them, figures show the spread. */
    public static final List<Color> SERIES = List.of(
            BLUE,
            ORANGE,
            GREEN,
            new Color(0xcc6fa5),
            new Color(0x56b4e9),
            new Color(0x8c5a2b),
            PURPLE,
            new Color(0xb5b020));

    static final List<Color> GENERATORS = List.of(
            new Color(0x4a5563),
            new Color(0xa9683a),
            new Color(0xe0a06a),
            new Color(0x7f93ab),
            new Color(0x6e3f2a),
            new Color(0xc4bbae));
    static final List<Color> CONNECTIONS = List.of(new Color(0x5b9bd5), new Color(0x2f5f94), new Color(0x9cc3e6));

    public static final List<Color> FUELS =
            List.of(new Color(0xd9622b), new Color(0xe3b93c), new Color(0x8f2d56), new Color(0xe8a798));

    public static final List<Color> RENEWABLES =
            List.of(new Color(0x4fb39a), new Color(0xf2cf4a), new Color(0x7cc4ea), new Color(0xa5cf6b));

    /** Steps of carbon intensity, which darken so that their order survives in grey. */
    public static final List<Color> CLEAN_TO_DIRTY = List.of(
            new Color(0x8fd6b4), new Color(0xe3b93c), new Color(0xdb7a1f), new Color(0xa53a22), new Color(0x3d1a1a));

    private Palette() {}

    static Color translucent(Color color, double opacity) {
        return new Color(color.getRed(), color.getGreen(), color.getBlue(), (int) Math.round(255 * opacity));
    }

    public static String hex(Color color) {
        return "#" + Integer.toHexString(color.getRGB() | 0xff000000).substring(2);
    }
}
