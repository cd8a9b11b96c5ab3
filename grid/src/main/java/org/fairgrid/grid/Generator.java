package org.fairgrid.grid;

import org.fairgrid.grid.internal.time.Durations;
import org.jspecify.annotations.Nullable;

/**
 * A unit that the leader commits and dispatches.
 *
 * @param rampUpMwPerHour infinite when unlimited
 * @param rampDownMwPerHour infinite when unlimited
 * @param schedule a 0 or 1 for each period that fixes the commitment, or null to leave it to the leader
 */
public record Generator(
        String name,
        int bus,
        double minMw,
        double maxMw,
        double minMvar,
        double maxMvar,
        double rampUpMwPerHour,
        double rampDownMwPerHour,
        Cost cost,
        double emissionTPerMwh,
        double minUpHours,
        double minDownHours,
        Initial initial,
        @Nullable String schedule) {

    /** A length such as 0.083333 hours is taken for the five minutes that it stands for, as in a {@link Horizon}. */
    public Generator {
        minUpHours = Durations.exactHours(minUpHours);
        minDownHours = Durations.exactHours(minDownHours);
    }

    /** An hour online at P MW costs a·P² + b·P + c. */
    public record Cost(double a, double b, double c, double startup) {}

    /** The state before the first period, and for how long it has lasted. */
    public record Initial(boolean online, double hours, double mw) {
        public Initial {
            hours = Durations.exactHours(hours);
        }
    }

    /** The number of periods for which the rest of a minimum up or down time keeps the unit in its initial state. */
    public int heldPeriods(Horizon horizon) {
        double minimumHours = initial.online() ? minUpHours : minDownHours;
        return Math.min(horizon.periods(), horizon.periodsCovering(minimumHours - initial.hours()));
    }
}
