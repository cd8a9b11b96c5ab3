package org.fairgrid.analysis.internal.rolling;

import org.fairgrid.grid.Generator;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.internal.time.Durations;

/** Fits an on/off schedule to the state that a unit is really in. */
public final class Commitments {
    private Commitments() {}

    /** The wanted schedule, with each switch put off until the unit's minimum times and its ramp allow it. */
    public static String following(Generator unit, String wanted, Horizon horizon) {
        StringBuilder schedule = new StringBuilder();
        boolean online = unit.initial().online();
        long earliest = Math.max(
                unit.heldPeriods(horizon),
                Durations.periodsToStop(unit, unit.initial().mw(), horizon));
        for (int t = 0; t < horizon.periods(); t++) {
            if ((wanted.charAt(t) == '1') != online && t >= earliest) {
                online = !online;
                earliest = (long) t + horizon.periodsCovering(online ? unit.minUpHours() : unit.minDownHours());
            }
            schedule.append(online ? '1' : '0');
        }
        return schedule.toString();
    }
}
