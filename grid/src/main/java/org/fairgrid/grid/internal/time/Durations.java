package org.fairgrid.grid.internal.time;

import java.math.BigDecimal;
import org.fairgrid.grid.Generator;
import org.fairgrid.grid.Horizon;

/** Turns hours into periods. Five minutes have no exact decimal form in hours, so 0.083333 has to stand for them. */
public final class Durations {
    /** The relative error of a multiple of a length that was written to six decimals, as in 60 × 0.016667. */
    private static final double DRIFT = 2.5e-5;

    /** The error of floating-point arithmetic, as a share of a period. */
    private static final double ARITHMETIC = 1e-9;

    /** A solver may leave a unit this share above the output from which it can stop. */
    private static final double SOLVER_NOISE = 1e-6;

    private Durations() {}

    /**
     * The length that the user meant. Hours with three or more decimals stand for whole minutes if they are those
     * minutes cut or rounded. Hours with five or more may likewise stand for whole seconds. Any other length is taken
     * as written.
     */
    public static double exactHours(double hours) {
        if (!(hours > 0) || Double.isInfinite(hours) || hours == Math.rint(hours)) {
            return hours;
        }
        double toMinutes = Math.rint(60 * hours) / 60;
        // The commitment search calls this in its inner loop, so the common case avoids counting digits.
        if (Math.abs(hours - toMinutes) <= DRIFT * hours) {
            return toMinutes;
        }
        int decimals = BigDecimal.valueOf(hours).stripTrailingZeros().scale();
        double lastDigit = StrictMath.pow(10, -decimals);
        if (decimals >= 3 && abbreviates(hours, toMinutes, lastDigit)) {
            return toMinutes;
        }
        double toSeconds = Math.rint(3600 * hours) / 3600;
        return decimals >= 5 && abbreviates(hours, toSeconds, lastDigit) ? toSeconds : hours;
    }

    /** Rounding adds at most half of the last digit, and cutting takes less than a whole one. */
    private static boolean abbreviates(double written, double exact, double lastDigit) {
        return written - exact <= 0.5 * lastDigit && exact - written < 0.9 * lastDigit;
    }

    /** The fewest whole periods that last as long. */
    public static int periodsCovering(double hours, Horizon horizon) {
        return (int) Math.max(0, Math.ceil(exactHours(hours) / horizon.periodHours() - ARITHMETIC));
    }

    /** The most whole periods that last no longer. */
    public static int periodsWithin(double hours, Horizon horizon) {
        return (int) Math.floor(exactHours(hours) / horizon.periodHours() + ARITHMETIC);
    }

    /** The periods for which a unit must still run after one at this output, to come down to where it can stop. */
    public static int periodsToStop(Generator unit, double mw, Horizon horizon) {
        double fallMw = unit.rampDownMwPerHour() * horizon.periodHours();
        double excessMw = mw - Math.max(fallMw, unit.minMw()) * (1 + SOLVER_NOISE);
        return excessMw > 0 ? (int) Math.min(horizon.periods(), Math.ceil(excessMw / fallMw - SOLVER_NOISE)) : 0;
    }
}
