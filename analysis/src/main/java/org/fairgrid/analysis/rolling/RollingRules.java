package org.fairgrid.analysis.rolling;

import org.fairgrid.grid.internal.time.Durations;
import org.fairgrid.scenarios.InvalidInputException;

/**
 * How a day is operated, and how well it is foreseen.
 *
 * @param stepMinutes from one game to the next
 * @param horizonHours how far each game looks
 * @param loadError the standard deviation of a distant forecast, as a share of the load that cannot be shifted
 * @param renewableError the same, as a share of the power available
 * @param errorHours the time in which the correlation of errors falls to 1/e
 */
public record RollingRules(
        double stepMinutes, double horizonHours, double loadError, double renewableError, double errorHours) {
    /** Refuses values that make no sense with an {@link InvalidInputException}. */
    public RollingRules {
        require("--step", stepMinutes, stepMinutes > 0 && Double.isFinite(stepMinutes), "minutes above 0");
        require(
                "--horizon",
                horizonHours,
                Durations.exactHours(horizonHours) >= Durations.exactHours(stepMinutes / 60) * (1 - 1e-9),
                "hours that cover at least one --step");
        require("--load-error", loadError, loadError >= 0 && loadError <= 1, "a share from 0 to 1");
        require("--renewable-error", renewableError, renewableError >= 0 && renewableError <= 1, "a share from 0 to 1");
        require("--error-hours", errorHours, errorHours > 0 && Double.isFinite(errorHours), "hours above 0");
    }

    private static void require(String option, double value, boolean holds, String expected) {
        if (!holds) {
            throw InvalidInputException.ofOption(option, "expected " + expected + "; found " + value);
        }
    }
}
