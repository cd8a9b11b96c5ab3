package org.fairgrid.grid;

import org.fairgrid.grid.internal.time.Durations;

/**
 * The periods of a game, all of one length.
 *
 * @param periodHours a length such as 0.083333 is taken for the five minutes that it stands for
 */
public record Horizon(int periods, double periodHours) {
    public Horizon {
        periodHours = Durations.exactHours(periodHours);
    }

    /** The number of whole periods that cover a duration; rounding noise does not add one. */
    public int periodsCovering(double hours) {
        return Durations.periodsCovering(hours, this);
    }
}
