package org.fairgrid.analysis.internal.audit;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.fairgrid.analysis.internal.batch.Replay;
import org.fairgrid.market.Attribution.Basis;

/**
 * The best lie that was found for one follower or cartel under one basis.
 *
 * @param lie {@link Lie#NONE} where honesty is best
 * @param tried each lie that was tried, with its gain; the gain is empty if that game had no equilibrium
 */
record Finding(
        Basis basis,
        List<Integer> group,
        Lie lie,
        double gain,
        Replay.Result honest,
        Replay.Result lied,
        Map<Lie, OptionalDouble> tried) {

    boolean pays() {
        return !lie.equals(Lie.NONE);
    }

    double saving() {
        return honest.cost(group) - lied.cost(group);
    }

    long uncounted() {
        return tried.values().stream().filter(OptionalDouble::isEmpty).count();
    }
}
