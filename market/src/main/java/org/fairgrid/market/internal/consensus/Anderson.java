package org.fairgrid.market.internal.consensus;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Anderson acceleration of the second type (Walker and Ni, 2011): the mix of the last plans whose mismatches cancel best.
 * It remembers loads and prices, not scaled multipliers, so its memory holds when ρ changes or an answer is old.
 */
final class Anderson implements Acceleration {
    private static final int MEMORY = 10;
    /**
     * If the mismatch grows to this many times the least so far, the last mix is undone, and plain steps follow until
     * it has fallen.
     */
    private static final double SETBACK = 2;

    private record Step(AdmmIterate leader, AdmmIterate mismatch) {}

    /** The latest first. */
    private final Deque<Step> past = new ArrayDeque<>();

    private @Nullable AdmmIterate least;

    @Override
    public AdmmIterate next(AdmmIterate leader, AdmmIterate mismatch, double[] rho) {
        double size = mismatch.dot(mismatch, rho);
        double leastSize = least == null ? Double.POSITIVE_INFINITY : least.dot(least, rho);
        if (size < leastSize) {
            least = mismatch;
        } else if (size > SETBACK * SETBACK * leastSize) {
            AdmmIterate unmixed = past.size() > 1 ? past.getFirst().leader() : leader;
            past.clear();
            return unmixed;
        }
        List<Step> earlier = List.copyOf(past);
        past.addFirst(new Step(leader, mismatch));
        if (past.size() > MEMORY) {
            past.removeLast();
        }
        return earlier.isEmpty() || size == 0 ? leader : mix(past.getFirst(), earlier, rho);
    }

    private static AdmmIterate mix(Step now, List<Step> earlier, double[] rho) {
        double[] weights = AndersonWeights.of(
                now.mismatch(),
                earlier.stream()
                        .map(step -> now.mismatch().minus(step.mismatch()))
                        .toList(),
                (one, other) -> one.dot(other, rho));
        AdmmIterate mixed = now.leader();
        for (int i = 0; i < weights.length; i++) {
            mixed = mixed.plus(weights[i], earlier.get(i).leader().minus(now.leader()));
        }
        return mixed;
    }
}
