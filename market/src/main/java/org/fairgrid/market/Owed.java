package org.fairgrid.market;

import org.fairgrid.grid.Series;

/**
 * What a follower brings into a horizon that is only a window on a longer day.
 *
 * @param dayPeriods the length of the whole day. Shifted load wraps around the day's end, not the window's.
 * @param loadMw the load that shifts decided earlier add to each period of the window; negative where they take load out
 */
public record Owed(int dayPeriods, Series loadMw) {}
