package org.fairgrid.agents.internal.equilibrium;

import java.util.List;
import org.fairgrid.grid.Series;

/** How the loads that the leader serves move from one round to the next. One instance serves one game, and may remember. */
public interface UpdateRule {
    /**
     * The next round's loads, in the order of the followers.
     *
     * @param lag how many rounds a reply takes to act; see {@link FeedbackSpeed#lag()}
     */
    List<Series> nextLoads(Observation round, int lag);

    /** The weight of the old loads in the next ones. The tests for noisy play allow for the smoothing that it causes. */
    double damping();

    /** Whether the rule would react to an oscillation by damping more, so that a cycle need not end the game yet. */
    default boolean canDampMore() {
        return false;
    }
}
