package org.fairgrid.scenarios.internal.topology;

import java.util.List;
import org.fairgrid.grid.Branch;

/** Identifies branches by their two buses, as a scenario does, and changes their ratings. */
public final class Branches {
    private Branches() {}

    /** The two buses in rising order, which is the same for parallel branches whichever way they point. */
    public static List<Integer> ends(int from, int to) {
        return List.of(Math.min(from, to), Math.max(from, to));
    }

    public static Branch rated(Branch branch, double mva) {
        return new Branch(
                branch.from(),
                branch.to(),
                branch.resistancePu(),
                branch.reactancePu(),
                branch.chargingPu(),
                mva,
                branch.tap(),
                branch.shiftDeg(),
                branch.minAngleDeg(),
                branch.maxAngleDeg());
    }
}
