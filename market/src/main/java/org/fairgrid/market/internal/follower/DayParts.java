package org.fairgrid.market.internal.follower;

import org.fairgrid.grid.Series;

/** Takes a window's part out of a series over the whole day, and puts one back. */
public final class DayParts {
    private DayParts() {}

    /** From one period up to but not including another. */
    public static Series slice(Series whole, int from, int end) {
        return Series.generate(end - from, t -> whole.get(from + t));
    }

    /** With the part in place of the values from this period on, for as long as the part lasts. */
    public static Series spliced(Series whole, int from, Series part) {
        return Series.generate(
                whole.size(), t -> t >= from && t < from + part.size() ? part.get(t - from) : whole.get(t));
    }
}
