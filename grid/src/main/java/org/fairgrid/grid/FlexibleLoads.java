package org.fairgrid.grid;

import java.util.List;
import org.fairgrid.solver.ConicProgram;
import org.fairgrid.solver.ConicSolution;
import org.fairgrid.solver.Linear;

/** Followers' loads as decisions of the leader's program, with costs of their own. */
public interface FlexibleLoads {
    /**
     * Adds the variables, limits and costs of the loads to a program in which a power of 1 stands for {@code baseMw}, and
     * a cost of 1 for that power held for one period at a price of 1.
     *
     * @return each follower's load in each period
     */
    List<List<Linear>> addTo(ConicProgram program, double baseMw);

    /** The most that a follower can export. Its load is negative while it does, and is held above minus this. */
    default double maxExportMw(int follower) {
        return 0;
    }

    /**
     * The loads that make the leader's cost and their own least.
     *
     * @param cost that sum, with any surcharge of the grid
     * @param lowerBound on that cost, for every commitment that was allowed
     * @param leaderCosts of the leader alone, at these loads
     * @param solution of the program to which the loads were added last
     */
    record Optimum(
            List<Series> loadMw,
            List<String> commitment,
            double cost,
            double lowerBound,
            LeaderCosts leaderCosts,
            double emissionsT,
            ConicSolution solution) {
        public Optimum {
            loadMw = List.copyOf(loadMw);
            commitment = List.copyOf(commitment);
        }
    }
}
