package org.fairgrid.grid.internal.formulation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.fairgrid.grid.Generator;
import org.fairgrid.grid.internal.time.Durations;

/**
 * The discrete decisions that have been taken, as a character for each period: for a unit 0 or 1, for a store whether it
 * may only {@link #CHARGE} or only {@link #DISCHARGE}. The others are {@link #OPEN}.
 */
public record Decisions(List<String> commitment, List<String> modes) {
    public static final char OPEN = '?';
    static final char CHARGE = 'c';
    static final char DISCHARGE = 'd';

    /** Only what schedules and initial states decide. */
    public static Decisions open(PerUnitSystem plant) {
        List<String> commitment = new ArrayList<>();
        for (Generator unit : plant.leader.generators()) {
            int held = Math.max(
                    unit.heldPeriods(plant.horizon),
                    Durations.periodsToStop(unit, unit.initial().mw(), plant.horizon));
            String free = (unit.initial().online() ? "1" : "0").repeat(held) + openFor(plant.periods - held);
            String schedule = unit.schedule();
            commitment.add(schedule == null ? free : schedule);
        }
        return committed(plant, commitment);
    }

    public static Decisions committed(PerUnitSystem plant, List<String> commitment) {
        return new Decisions(
                List.copyOf(commitment),
                Collections.nCopies(plant.leader.storage().size(), openFor(plant.periods)));
    }

    public boolean allows(List<String> whole) {
        for (int g = 0; g < whole.size(); g++) {
            if (!whole.get(g).matches(commitment.get(g).replace(OPEN, '.'))) {
                return false;
            }
        }
        return true;
    }

    public boolean isCommitted() {
        for (String unit : commitment) {
            if (unit.indexOf(OPEN) >= 0) {
                return false;
            }
        }
        return true;
    }

    private static String openFor(int periods) {
        return String.valueOf(OPEN).repeat(periods);
    }
}
