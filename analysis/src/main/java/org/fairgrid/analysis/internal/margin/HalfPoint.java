package org.fairgrid.analysis.internal.margin;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The value at which half of the runs settle, with its 95% interval. It assumes only that runs are independent, and that
 * the chance of settling moves one way with the key.
 *
 * <p>The shares are fitted by isotonic regression. The interval holds each gap between two values in which the chance
 * could cross one half, by a likelihood-ratio test (after Banerjee and Wellner, 2001).
 */
final class HalfPoint {
    /** The 95% point of χ² with one degree of freedom. Their limit for a fine grid of values is lower. */
    private static final double CRITICAL = 3.841;

    /** Neighbouring values that share one fitted chance. */
    private record Pool(int values, double crossed, double runs) {
        double chance() {
            return crossed / runs;
        }

        /** Of its runs, if each crosses with this chance. */
        double logLikelihood(double chance) {
            return (crossed > 0 ? crossed * StrictMath.log(chance) : 0)
                    + (crossed < runs ? (runs - crossed) * StrictMath.log(1 - chance) : 0);
        }
    }

    private HalfPoint() {}

    /** The tallies rise in value, and their first and last lie on different sides of one half. */
    static Threshold of(List<Tally> tallies) {
        boolean stableBelow = tallies.get(0).mostSettle();
        // A run has crossed if it does what most do at the upper end, so the chance of that rises.
        List<Pool> single = tallies.stream()
                .map(tally -> new Pool(1, stableBelow ? tally.runs() - tally.settled() : tally.settled(), tally.runs()))
                .toList();
        double best = logLikelihood(single, 0, 1);
        int[] possible = IntStream.range(1, single.size())
                .filter(gap -> 2
                                * (best
                                        - logLikelihood(single.subList(0, gap), 0, 0.5)
                                        - logLikelihood(single.subList(gap, single.size()), 0.5, 1))
                        <= CRITICAL)
                .toArray();
        return new Threshold(
                crossing(tallies, rising(single)),
                tallies.get(possible[0] - 1).value(),
                tallies.get(possible[possible.length - 1]).value(),
                stableBelow);
    }

    /** Interpolates between the last value whose fitted chance is below one half and the first above. */
    private static double crossing(List<Tally> tallies, List<Pool> fit) {
        List<Double> chances = fit.stream()
                .flatMap(pool -> Collections.nCopies(pool.values(), pool.chance()).stream())
                .toList();
        int below = Math.max(
                0, (int) chances.stream().filter(chance -> chance < 0.5).count() - 1);
        int above = Math.min(chances.size() - 1, (int)
                chances.stream().filter(chance -> chance <= 0.5).count());
        double part = above == below + 1 ? (0.5 - chances.get(below)) / (chances.get(above) - chances.get(below)) : 0.5;
        return (1 - part) * tallies.get(below).value()
                + part * tallies.get(above).value();
    }

    /** The most that rising chances between these limits can reach. */
    private static double logLikelihood(List<Pool> single, double least, double most) {
        return rising(single).stream()
                .mapToDouble(pool -> pool.logLikelihood(Math.max(least, Math.min(most, pool.chance()))))
                .sum();
    }

    /** Pools adjacent violators. */
    private static List<Pool> rising(List<Pool> single) {
        List<Pool> pools = new ArrayList<>();
        for (Pool next : single) {
            Pool pool = next;
            while (!pools.isEmpty() && pools.get(pools.size() - 1).chance() > pool.chance()) {
                Pool before = pools.remove(pools.size() - 1);
                pool = new Pool(
                        before.values() + pool.values(),
                        before.crossed() + pool.crossed(),
                        before.runs() + pool.runs());
            }
            pools.add(pool);
        }
        return pools;
    }
}
