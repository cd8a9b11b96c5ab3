package org.fairgrid.grid.internal.commitment;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fairgrid.solver.ConicProgram;
import org.fairgrid.solver.Linear;

/**
 * Cuts that say that capacity comes in whole units. In a period with reserve, the capacity online and the other supply
 * must cover the load and the reserve. A relaxation meets that with a fraction of a unit, which is most of its gap.
 * Mixed-integer rounding of that row (Marchand and Wolsey, 2001) removes the fraction and no whole commitment.
 */
final class CapacityCuts {
    /** A row whose right side is this near to a whole number of steps is not rounded, since noise could decide it. */
    private static final double LEAST_FRACTION = 1e-4;
    /** The least distance from the point to a cut that is worth a row. */
    private static final double LEAST_DEPTH = 2e-3;

    private final double[] capacity;
    private final int[] online;
    private final List<Linear> others;
    private final double[] leastOther;
    private final double[] mostOther;
    private final double need;

    /** The row is Σ capacity·online + Σ others ≥ need. */
    CapacityCuts(ConicProgram program, double[] capacity, int[] online, List<Linear> others, double need) {
        this.capacity = capacity;
        this.online = online;
        this.others = List.copyOf(others);
        this.need = need;
        leastOther = others.stream()
                .mapToDouble(other -> -program.greatest(other.times(-1)))
                .toArray();
        mostOther = others.stream().mapToDouble(program::greatest).toArray();
    }

    /** The deepest cut that a greedy search finds, if the point breaks any. */
    Optional<Linear> violatedAt(double[] point) {
        // Other supply near its most is counted in full. The rest is measured from its least, as a slack.
        Linear slack = new Linear();
        double rest = need;
        for (int k = 0; k < others.size(); k++) {
            boolean full = 2 * others.get(k).valueAt(point) >= leastOther[k] + mostOther[k];
            rest -= full ? mostOther[k] : leastOther[k];
            if (!full) {
                slack.add(1, others.get(k)).add(-leastOther[k]);
            }
        }
        return new Separation(point, slack, rest).deepest();
    }

    /**
     * Σ weights·online + slackWeight·slack ≥ least.
     *
     * @param depth how far the point is on the wrong side
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Rounding(double[] weights, double slackWeight, double least, double depth) {
        static final Rounding NONE = new Rounding(new double[0], 0, 0, Double.NEGATIVE_INFINITY);

        Rounding orDeeper(Rounding other) {
            return other.depth > depth ? other : this;
        }
    }

    /** The search at one point. */
    private final class Separation {
        private final double[] states;
        private final Linear slack;
        private final double slackValue;
        private final double rest;

        Separation(double[] point, Linear slack, double rest) {
            this.slack = slack;
            this.rest = rest;
            states = IntStream.of(online)
                    .mapToDouble(variable -> point[variable])
                    .toArray();
            slackValue = slack.valueAt(point);
        }

        Optional<Linear> deepest() {
            Rounding best = Rounding.NONE;
            for (double size :
                    Arrays.stream(capacity).filter(each -> each > 0).distinct().toArray()) {
                for (int parts = 1; parts <= 3; parts++) {
                    best = best.orDeeper(deepestWithStep(size / parts));
                }
            }
            if (best.depth() < LEAST_DEPTH) {
                return Optional.empty();
            }
            Linear cut = slack.times(best.slackWeight()).add(-best.least());
            for (int g = 0; g < online.length; g++) {
                cut.add(best.weights()[g], online[g]);
            }
            return Optional.of(cut);
        }

        /** Each unit is measured from the state that it is nearer to, unless the other state gives a deeper cut. */
        private Rounding deepestWithStep(double step) {
            boolean[] fromOnline = new boolean[states.length];
            for (int g = 0; g < states.length; g++) {
                fromOnline[g] = states[g] > 0.5;
            }
            Rounding best = round(step, fromOnline);
            for (int g = 0; g < states.length; g++) {
                fromOnline[g] ^= true;
                Rounding other = round(step, fromOnline);
                fromOnline[g] ^= other.depth() <= best.depth();
                best = best.orDeeper(other);
            }
            return best;
        }

        private Rounding round(double step, boolean[] fromOnline) {
            double steps = rest / step;
            for (int g = 0; g < states.length; g++) {
                steps -= fromOnline[g] ? capacity[g] / step : 0;
            }
            double fraction = steps - Math.floor(steps);
            if (fraction < LEAST_FRACTION || fraction > 1 - LEAST_FRACTION) {
                return Rounding.NONE;
            }
            double[] weights = new double[states.length];
            double slackWeight = 1 / (step * fraction);
            double least = Math.ceil(steps);
            double reached = slackWeight * slackValue;
            double squares = 0;
            for (int g = 0; g < states.length; g++) {
                double sign = fromOnline[g] ? -1 : 1;
                double size = sign * capacity[g] / step;
                weights[g] = sign * (Math.floor(size) + Math.min(1, (size - Math.floor(size)) / fraction));
                least += fromOnline[g] ? weights[g] : 0;
                reached += weights[g] * states[g];
                squares += weights[g] * weights[g];
            }
            return new Rounding(weights, slackWeight, least, (least - reached) / Math.sqrt(Math.max(1, squares)));
        }
    }
}
