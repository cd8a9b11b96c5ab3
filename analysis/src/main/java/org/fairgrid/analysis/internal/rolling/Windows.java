package org.fairgrid.analysis.internal.rolling;

import org.fairgrid.analysis.rolling.Window;
import org.fairgrid.grid.Series;
import org.fairgrid.market.internal.follower.DayParts;

/** Relates a {@link Window} to the periods of the whole day. */
final class Windows {
    private Windows() {}

    /** The number of periods that the window's game sees. */
    static int length(Window window) {
        return window.end() - window.from();
    }

    /** The window's part of a series over the whole day. */
    static Series slice(Window window, Series day) {
        return DayParts.slice(day, window.from(), window.end());
    }
}
