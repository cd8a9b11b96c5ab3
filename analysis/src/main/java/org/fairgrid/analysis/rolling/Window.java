package org.fairgrid.analysis.rolling;

import org.fairgrid.grid.Series;

/**
 * The periods of one game, counted from 0.
 *
 * @param next the first that is not carried out, but left to the next game
 * @param end the first that the game does not see
 */
public record Window(int from, int next, int end) {
    public int periods() {
        return end - from;
    }

    public boolean contains(int period) {
        return period >= from && period < end;
    }

    public Series of(Series day) {
        return Series.generate(periods(), t -> day.get(from + t));
    }
}
