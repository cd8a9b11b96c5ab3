package org.fairgrid.scenarios.internal.keys;

import java.util.Optional;
import org.fairgrid.grid.Generator;
import org.fairgrid.grid.Horizon;
import org.fairgrid.scenarios.internal.text.Words;

/** Checks that a unit can follow the commitment that the scenario fixes for it. */
public final class FixedSchedule {
    private FixedSchedule() {}

    public static Optional<String> fault(Generator unit, Horizon horizon) {
        return wrongLength(unit, horizon.periods())
                .or(() -> Optional.ofNullable(unit.schedule())
                        .flatMap(schedule ->
                                earlySwitch(unit, schedule, horizon).or(() -> steepStop(unit, schedule, horizon))));
    }

    /** Any length passes if {@code periods} is 0, which means that the number of periods is unknown. */
    static Optional<String> wrongLength(Generator unit, int periods) {
        return Optional.ofNullable(unit.schedule())
                .filter(schedule -> periods > 0 && schedule.length() != periods)
                .map(schedule -> "expected " + periods + " digits, one for each period; found " + schedule.length());
    }

    private static Optional<String> earlySwitch(Generator unit, String schedule, Horizon horizon) {
        boolean online = unit.initial().online();
        long heldUntil = unit.heldPeriods(horizon);
        String since = ", counting initial.hours,";
        for (int t = 0; t < schedule.length(); t++) {
            if ((schedule.charAt(t) == '1') == online) {
                continue;
            }
            if (t < heldUntil) {
                return Optional.of((online ? "stops" : "starts") + " in period " + (t + 1) + ", but "
                        + (online ? "minUpHours" : "minDownHours") + since + " keeps it " + (online ? "on" : "off")
                        + " through period " + Math.min(heldUntil, horizon.periods()));
            }
            online = !online;
            heldUntil = (long) t + horizon.periodsCovering(online ? unit.minUpHours() : unit.minDownHours());
            since = "";
        }
        return Optional.empty();
    }

    /**
     * A unit can shut down only from one ramp step or its minimum output, whichever is larger, and must have time to
     * ramp down to that.
     */
    private static Optional<String> steepStop(Generator unit, String schedule, Horizon horizon) {
        int stop = schedule.indexOf('0');
        double stepMw = unit.rampDownMwPerHour() * horizon.periodHours();
        if (stop < 0 || Double.isInfinite(stepMw)) {
            return Optional.empty();
        }
        double reachMw = stop * stepMw + Math.max(stepMw, unit.minMw());
        if (unit.initial().mw() > reachMw * (1 + 1e-9)) {
            return Optional.of("stops in period " + (stop + 1)
                    + ", which its ramp allows only from an initial.mw of at most " + Words.number(reachMw) + "; found "
                    + Words.number(unit.initial().mw()));
        }
        return Optional.empty();
    }
}
