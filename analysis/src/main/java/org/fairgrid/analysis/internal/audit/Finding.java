package org.fairgrid.analysis.internal.audit;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fairgrid.analysis.internal.batch.Replay;
import org.fairgrid.market.Attribution.Basis;

/**
 * The best lie that was found for one follower or cartel under one basis.
 *
 * @param lie {@link Lie#NONE} where honesty is best
 * @param tried each lie that was tried, with its gain; the gain is empty if that game had no equilibrium
 */
record Finding(Basis basis, List<Integer> group, Lie lie, Gain best, Map<Lie, Optional<Gain>> tried) {
    boolean pays() {
        return !lie.equals(Lie.NONE);
    }

    double gain() {
        return best.share();
    }

    Replay.Result honest() {
        return best.honest();
    }

    Replay.Result lied() {
        return best.lied();
    }

    double saving() {
        return honest().cost(group) - lied().cost(group);
    }

    long uncounted() {
        return tried.values().stream().filter(Optional::isEmpty).count();
    }
}
