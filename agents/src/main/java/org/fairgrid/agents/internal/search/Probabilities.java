package org.fairgrid.agents.internal.search;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.fairgrid.grid.Series;

/** Probabilities of the pool's schedules, as a series in the pool's order. */
final class Probabilities {
    private Probabilities() {}

    /**
     * Scales the weights to a sum of 1, for instance after a schedule has left the pool. If none has any, the first gets
     * all. The leader and the market both apply this rule, so they agree on the mixture.
     */
    static <T> Series among(List<T> schedules, ToDoubleFunction<T> weight) {
        Series weights = Series.generate(schedules.size(), j -> Math.max(0, weight.applyAsDouble(schedules.get(j))));
        double sum = weights.sum();
        return sum > 0 ? Series.generate(weights.size(), j -> weights.get(j) / sum) : only(0, weights.size());
    }

    static Series only(int chosen, int schedules) {
        return Series.generate(schedules, j -> j == chosen ? 1 : 0);
    }

    static int likeliest(Series probabilities) {
        return IntStream.range(0, probabilities.size())
                .filter(j -> probabilities.get(j) == probabilities.max())
                .findFirst()
                .orElseThrow();
    }
}
