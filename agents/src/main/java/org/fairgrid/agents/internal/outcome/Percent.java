package org.fairgrid.agents.internal.outcome;

import java.util.Locale;

/** Writes a share as a percentage, for the sentences of a verdict. */
public final class Percent {
    private Percent() {}

    public static String of(double share) {
        return String.format(Locale.ROOT, share == 0 || share >= 1 ? "%,.0f%%" : "%.3g%%", 100 * share);
    }
}
