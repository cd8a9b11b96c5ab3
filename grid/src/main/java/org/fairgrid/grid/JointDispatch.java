package org.fairgrid.grid;

import java.util.List;
import java.util.Optional;
import org.fairgrid.grid.internal.dispatch.JointSolver;
import org.fairgrid.grid.internal.plant.Portfolio;
import org.jspecify.annotations.Nullable;

/** The leader's program with {@link FlexibleLoads} in it. */
public final class JointDispatch {
    /**
     * What a search of the commitments found. Costs are the leader's plus those of the loads, with any surcharge.
     *
     * @param best empty if it met no schedule
     * @param lowerBound infinite if there is none
     */
    public record Search(Optional<FlexibleLoads.Optimum> best, double lowerBound) {}

    private JointDispatch() {}

    /**
     * Searches all commitments by plain branch and bound. The bound holds however early the search ends.
     *
     * @param typicalMw any loads of the size to expect
     * @param incumbent a commitment to keep unless the search finds a better one
     */
    public static Search search(
            PowerSystem system,
            List<Series> typicalMw,
            FlexibleLoads loads,
            Corrections corrections,
            @Nullable List<String> incumbent,
            double gap,
            int nodeLimit) {
        return JointSolver.search(Portfolio.of(system), typicalMw, loads, corrections, incumbent, gap, nodeLimit);
    }
}
