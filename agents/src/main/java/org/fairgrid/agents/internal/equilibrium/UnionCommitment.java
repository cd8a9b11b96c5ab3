package org.fairgrid.agents.internal.equilibrium;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fairgrid.grid.Generator;
import org.fairgrid.grid.PowerSystem;

/**
 * A commitment to try when every commitment of a cycle has too large a gap. Followers leave the hours in which a dirty
 * unit runs and crowd into hours in which it is off, so each commitment of the cycle may shed load. Their union runs
 * the unit whenever any of them does, and wastes a little fuel instead.
 */
public interface UnionCommitment {
    UnionCommitment NONE = (cycle, bestGap) -> Optional.empty();

    Optional<List<String>> between(List<List<String>> cycle, double bestGap);

    static UnionCommitment beyond(double acceptGap, PowerSystem system) {
        List<Generator> units = system.leader().generators();
        return (cycle, bestGap) -> bestGap <= acceptGap
                ? Optional.empty()
                : Optional.of(IntStream.range(0, units.size())
                        .mapToObj(g -> union(
                                cycle.stream().map(each -> each.get(g)).toList(),
                                units.get(g).initial().online(),
                                system.horizon().periodsCovering(units.get(g).minDownHours())))
                        .toList());
    }

    /**
     * The unit is on wherever any of the schedules has it on, and also through any pause that would be shorter than its
     * minimum down time.
     */
    static String union(List<String> schedules, boolean startsOnline, int minDownPeriods) {
        StringBuilder union = new StringBuilder();
        int pause = 0;
        boolean hasRun = startsOnline;
        for (int t = 0; t < schedules.get(0).length(); t++) {
            int period = t;
            if (schedules.stream().anyMatch(schedule -> schedule.charAt(period) == '1')) {
                union.append((hasRun && pause < minDownPeriods ? "1" : "0").repeat(pause))
                        .append('1');
                pause = 0;
                hasRun = true;
            } else {
                pause++;
            }
        }
        return union.append("0".repeat(pause)).toString();
    }
}
