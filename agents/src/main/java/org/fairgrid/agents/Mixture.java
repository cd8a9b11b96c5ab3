package org.fairgrid.agents;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.fairgrid.grid.Dispatch;
import org.fairgrid.grid.LeaderCosts;
import org.jspecify.annotations.Nullable;

/**
 * The leader's strategy: schedules that all serve the same loads, each with its probability. A pure strategy has one.
 *
 * @param parts the likeliest first
 * @param gap (expected cost − a proven lower bound) / the least of the schedules' {@link Dispatch#gapScale()}, or null without a proof
 */
public record Mixture(List<Part> parts, @Nullable Double gap) {
    /** One schedule of the mixture. Its own gap is to the mixture's lower bound. */
    public record Part(double probability, Dispatch dispatch) {}

    public Mixture {
        parts = List.copyOf(parts);
    }

    public static Mixture pure(Dispatch dispatch) {
        return new Mixture(List.of(new Part(1, dispatch)), dispatch.gap());
    }

    public boolean isMixed() {
        return parts.size() > 1;
    }

    /** The mean of a figure over the schedules, weighted by their probabilities. */
    public double expected(ToDoubleFunction<Dispatch> figure) {
        double sum = 0;
        for (Part part : parts) {
            sum += part.probability() * figure.applyAsDouble(part.dispatch());
        }
        return sum;
    }

    public LeaderCosts expectedCosts() {
        return new LeaderCosts(
                expected(dispatch -> dispatch.costs().generation()),
                expected(dispatch -> dispatch.costs().storage()),
                expected(dispatch -> dispatch.costs().loss()),
                expected(dispatch -> dispatch.costs().curtailment()),
                expected(dispatch -> dispatch.costs().unserved()),
                expected(dispatch -> dispatch.costs().carbon()),
                expected(dispatch -> dispatch.costs().trade()));
    }

    /** As {@link Dispatch#gapScale()}, for the expected costs. */
    public double gapScale() {
        double floor = parts.stream()
                .mapToDouble(part -> part.dispatch().gapScale())
                .min()
                .orElseThrow();
        return Math.max(floor, expectedCosts().gapScale());
    }

    /** The schedule that happens, for a random number between 0 and 1. */
    public Dispatch draw(double uniform) {
        double below = 0;
        for (Part part : parts) {
            below += part.probability();
            if (uniform < below) {
                return part.dispatch();
            }
        }
        return parts.get(parts.size() - 1).dispatch();
    }
}
