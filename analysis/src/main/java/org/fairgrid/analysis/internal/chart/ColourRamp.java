package org.fairgrid.analysis.internal.chart;

import java.awt.Color;
import java.util.List;

/** Colours spread evenly over the values from lower to upper. */
public record ColourRamp(List<Color> colours, double lower, double upper) {
    private static final List<Color> RISING = List.of(
            new Color(0xf3f9d2), new Color(0xa9dcb8), new Color(0x45b0c2), new Color(0x2166a8), new Color(0x142564));
    private static final List<Color> PARTING = List.of(
            new Color(0x1c5a9c), new Color(0x8fbfdf), new Color(0xfaf8f4), new Color(0xf2b36b), new Color(0xa8480a));

    /** A ramp that darkens steadily, so that it can still be read when printed in grey. */
    public static ColourRamp rising(Scale scale) {
        return new ColourRamp(RISING, scale.lower(), scale.upper());
    }

    /** Blue below a neutral value and orange above it, as deep on either side for the same distance. */
    public static ColourRamp around(double neutral, Scale scale) {
        double reach = Math.max(neutral - scale.lower(), scale.upper() - neutral);
        return new ColourRamp(PARTING, neutral - reach, neutral + reach);
    }

    Color at(double value) {
        double place = Math.max(0, Math.min(1, (value - lower) / (upper - lower))) * (colours.size() - 1);
        int below = Math.min((int) place, colours.size() - 2);
        float[] mixed = colours.get(below).getRGBColorComponents(null);
        float[] above = colours.get(below + 1).getRGBColorComponents(null);
        for (int i = 0; i < mixed.length; i++) {
            mixed[i] += (float) (place - below) * (above[i] - mixed[i]);
        }
        return new Color(mixed[0], mixed[1], mixed[2]);
    }

    /** White or dark text, whichever can be read on the colour of this value. */
    Color inkAt(double value) {
        Color ground = at(value);
        return 0.299 * ground.getRed() + 0.587 * ground.getGreen() + 0.114 * ground.getBlue() < 125
                ? Color.WHITE
                : Palette.INK;
    }
}
