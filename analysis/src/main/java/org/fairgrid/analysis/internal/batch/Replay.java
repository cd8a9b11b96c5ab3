package org.fairgrid.analysis.internal.batch;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.fairgrid.agents.AgentFailureException;
import org.fairgrid.agents.Mixture;
import org.fairgrid.agents.Outcome;
import org.fairgrid.agents.Settlement;
import org.fairgrid.agents.Totals;
import org.fairgrid.grid.Schedule;
import org.fairgrid.grid.Series;
import org.fairgrid.scenarios.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * What an audit or a leader's search keeps of one game.
 *
 * @param status as in result.json, or {@link #FAILED}
 * @param result null unless the game ended in an approved equilibrium
 */
public record Replay(
        String status, String reason, int rounds, @Nullable Result result, MethodUsed used) {
    public static final String FAILED = "failed";

    /** Shed load below this share of a follower's load is the solver's noise. */
    private static final double NEGLIGIBLE_SHED = 1e-5;

    /**
     * The outcome of an equilibrium. Each series has one value for each follower.
     *
     * @param cost each follower's true cost
     * @param paid the part of it that goes to the market
     * @param shedShare the share of its load and exports that is not served
     * @param commitments those of the leader's mixture, each once, in alphabetical order
     */
    public record Result(Totals totals, Series cost, Series paid, Series shedShare, List<List<String>> commitments) {
        public double cost(List<Integer> group) {
            return Series.generate(group.size(), i -> cost.get(group.get(i))).sum();
        }

        /** The share of its cost in the other game that a group saves in this one. */
        public double gainOver(Result other, List<Integer> group) {
            double size = Math.abs(other.cost(group));
            return size > 0 ? (other.cost(group) - cost(group)) / size : 0;
        }

        /**
         * Whether any follower loses a larger share of its load in this game than in the other.
         *
         * @param trace the share that is overlooked in a mixture, whose commitments often tie by a small shortfall
         */
        public boolean shedsMoreThan(Result other, double trace) {
            double overlooked = Math.max(NEGLIGIBLE_SHED, commitments.size() > 1 ? trace : 0);
            return IntStream.range(0, shedShare.size())
                    .anyMatch(r -> shedShare.get(r) > other.shedShare.get(r) + overlooked);
        }
    }

    public static Replay of(Scenario scenario, Outcome outcome) {
        Settlement settlement = outcome.settlement();
        return new Replay(
                outcome.status().key(),
                outcome.reason(),
                outcome.rounds().size(),
                settlement != null && outcome.status().isEquilibrium() ? result(settlement) : null,
                MethodUsed.of(scenario, outcome));
    }

    public static Replay failed(AgentFailureException cause) {
        return new Replay(FAILED, String.valueOf(cause.getMessage()), 0, null, MethodUsed.NONE);
    }

    private static Result result(Settlement settlement) {
        int n = settlement.followers().size();
        Series cost =
                Series.generate(n, r -> settlement.followers().get(r).costs().total());
        Mixture mixture = settlement.mixture();
        return new Result(
                settlement.totals(),
                cost,
                Series.generate(
                        n,
                        r -> cost.get(r)
                                - settlement.followers().get(r).costs().own()
                                - settlement.followers().get(r).costs().unserved()),
                Series.generate(n, r -> mixture.expected(dispatch -> shedShare(dispatch.schedule(), r))),
                mixture.parts().stream()
                        .map(part -> part.dispatch().schedule().commitment())
                        .distinct()
                        .sorted(Comparator.comparing(commitment -> String.join("", commitment)))
                        .toList());
    }

    private static double shedShare(Schedule schedule, int follower) {
        double loadMw = schedule.loadMw().get(follower).magnitudes().sum();
        return loadMw > 0 ? schedule.shedMw().get(follower).magnitudes().sum() / loadMw : 0;
    }
}
