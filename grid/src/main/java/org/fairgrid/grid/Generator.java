package org.fairgrid.grid;

import java.util.List;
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

    /**
     * An hour online at P MW costs a·P² + b·P + c, or what the points say.
     *
     * @param startup the cost of a start that no entry of {@code startups} covers
     * @param points a convex, piecewise-linear cost in place of a, b and c, by rising MW; or empty
     * @param startups by rising hours. A start costs that of the last entry whose hours off it has reached.
     * @param shutdown the cost of each stop
     */
    public record Cost(
            double a,
            double b,
            double c,
            double startup,
            List<CostPoint> points,
            List<Startup> startups,
            double shutdown) {
        public Cost {
            points = List.copyOf(points);
            startups = List.copyOf(startups);
        }

        /** A quadratic cost, with one price for every start and none for a stop. */
        public Cost(double a, double b, double c, double startup) {
            this(a, b, c, startup, List.of(), List.of(), 0);
        }
    }

    public record CostPoint(double mw, double costPerHour) {}

    /** The cost of a start after at least this long offline. */
    public record Startup(double afterHours, double cost) {
        public Startup {
            afterHours = Durations.exactHours(afterHours);
        }
    }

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
