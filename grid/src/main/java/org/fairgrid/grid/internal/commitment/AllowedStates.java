package org.fairgrid.grid.internal.commitment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.fairgrid.grid.internal.formulation.Decisions;
import org.fairgrid.grid.internal.formulation.PerUnitSystem;
import org.fairgrid.grid.internal.plant.GeneratorResource;
import org.fairgrid.grid.internal.resource.Resource;

/**
 * For each period, the states that a node of the {@link PathSearch} still allows. A state has a bit for each unit that
 * is online, and a path has a state for each period.
 */
final class AllowedStates {
    /** The state before the first period. */
    final int initial;

    private final List<GeneratorResource> units;
    private final BitSet[] allowed;

    private AllowedStates(int initial, List<GeneratorResource> units, BitSet[] allowed) {
        this.initial = initial;
        this.units = units;

        this.allowed = allowed;
    }

    static AllowedStates of(PerUnitSystem system, Decisions decisions) {
        List<GeneratorResource> units = system.units;
        int initial = 0;
        for (int g = 0; g < units.size(); g++) {
            initial |= units.get(g).isInitiallyOnline() ? 1 << g : 0;
        }
        BitSet all = new BitSet();
        all.set(0, 1 << units.size());
        BitSet[] allowed = new BitSet[system.periods];
        Arrays.fill(allowed, all);
        AllowedStates states = new AllowedStates(initial, units, allowed);
        for (int g = 0; g < units.size(); g++) {
            for (int t = 0; t < system.periods; t++) {
                char state = decisions.at(g, t);
                states = state == Resource.OPEN ? states : states.fixing(g, t, t + 1, state == '1');
            }
        }
        return states;
    }

    BitSet in(int period) {
        return allowed[period];
    }

    /** Drops each state through which no path is cheaper than the cutoff. */
    AllowedStates below(double cutoff, StatePaths paths) {
        return keeping(0, allowed.length, (t, state) -> paths.through[t][state] < cutoff);
    }

    List<String> commitment(int[] path) {
        List<String> commitment = new ArrayList<>();
        for (int g = 0; g < units.size(); g++) {
            StringBuilder states = new StringBuilder();
            for (int state : path) {
                states.append(state >> g & 1);
            }
            commitment.add(states.toString());
        }
        return commitment;
    }

    /**
     * Branches on the path's first breach of a minimum time. The parts exclude that breach and keep every valid
     * commitment. There are no parts if the path has no breach.
     */
    List<AllowedStates> splitAtBreach(int[] path) {
        for (int g = 0; g < units.size(); g++) {
            for (int t = 0; t < path.length; t++) {
                boolean online = isOnline(path[t], g);
                int end = endOfMinimumTime(path, g, t);
                for (int later = t + 1; later < end; later++) {
                    if (isOnline(path[later], g) != online) {
                        AllowedStates before = fixing(g, t - 1, t, !online);
                        List<AllowedStates> parts = List.of(
                                before.fixing(g, t, end, online),
                                before.fixing(g, t, t + 1, !online),
                                fixing(g, t - 1, t, online));
                        return parts.subList(0, t == 0 ? 2 : 3);
                    }
                }
            }
        }
        return List.of();
    }

    /**
     * Mends a path: a run that is too short is made longer, and a unit stays online through a pause that is too short.
     */
    int[] repaired(int[] path) {
        int[] mended = path.clone();
        for (int g = 0; g < units.size(); g++) {
            for (int t = 0; t < path.length; t++) {
                int end = endOfMinimumTime(mended, g, t);
                boolean starts = isOnline(mended[t], g);
                for (int later = t + 1; later < end; later++) {
                    mended[starts ? later : t] |= mended[starts ? t : later] & 1 << g;
                }
            }
        }
        return mended;
    }

    /**
     * Branches on one unit and period, so that each part holds one of the paths. There are no parts if the paths agree
     * wherever there is still a choice.
     */
    List<AllowedStates> splitBetween(int[] path, int[] other) {
        List<List<AllowedStates>> splits = new ArrayList<>();
        for (int t = 0; t < path.length; t++) {
            int g = Integer.numberOfTrailingZeros(path[t] ^ other[t]);
            if (path[t] != other[t] && allowed[t].get(path[t]) && allowed[t].get(other[t])) {
                splits.add(List.of(fixing(g, t, t + 1, true), fixing(g, t, t + 1, false)));
            }
        }
        return splits.isEmpty() ? List.of() : splits.get(splits.size() / 2);
    }

    /** The period from which a unit may switch again, if it switches in this one. */
    private int endOfMinimumTime(int[] path, int g, int t) {
        boolean online = isOnline(path[t], g);
        if (online == isOnline(t == 0 ? initial : path[t - 1], g)) {
            return t;
        }
        return t + Math.min(path.length - t, units.get(g).minimumPeriods(online));
    }

    private AllowedStates fixing(int g, int from, int to, boolean online) {
        return keeping(Math.max(0, from), to, (t, state) -> isOnline(state, g) == online);
    }

    private interface Filter {
        boolean keeps(int period, int state);
    }

    private AllowedStates keeping(int from, int to, Filter filter) {
        BitSet[] kept = allowed.clone();
        for (int t = from; t < to; t++) {
            kept[t] = new BitSet();
            for (int state = allowed[t].nextSetBit(0); state >= 0; state = allowed[t].nextSetBit(state + 1)) {
                kept[t].set(state, filter.keeps(t, state));
            }
        }
        return new AllowedStates(initial, units, kept);
    }

    static boolean isOnline(int state, int unit) {
        return (state >> unit & 1) == 1;
    }
}
