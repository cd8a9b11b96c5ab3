package org.fairgrid.analysis.internal.batch;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.fairgrid.agents.AgentFailureException;
import org.fairgrid.agents.Outcome;
import org.fairgrid.agents.Settlement;
import org.fairgrid.agents.Totals;
import org.fairgrid.grid.Series;
import org.jspecify.annotations.Nullable;

/**
 * What an audit or a leader's search keeps of one game.
 *
 * @param status as in result.json, or {@link #FAILED}
 * @param result null unless the game ended in an approved equilibrium
 */
public record Replay(
        String status, String reason, int rounds, @Nullable Result result) {
    public static final String FAILED = "failed";

    /** Shed load below this share of a follower's load is the solver's noise. */
    private static final double NEGLIGIBLE_SHED = 1e-5;

    /**
     * The outcome of an equilibrium. Each series has one value for each follower.
     *
     * @param cost each follower's true cost
     * @param paid the part of it that goes to the market
     * @param shedShare the share of its load that is not served
     */
    public record Result(Totals totals, Series cost, Series paid, Series shedShare, List<String> commitment) {
        public double cost(List<Integer> group) {
            return Series.generate(group.size(), i -> cost.get(group.get(i))).sum();
        }

        /** Whether any follower loses a larger share of its load in this game than in the other. */
        public boolean shedsMoreThan(Result other) {
            return IntStream.range(0, shedShare.size())
                    .anyMatch(r -> shedShare.get(r) > other.shedShare.get(r) + NEGLIGIBLE_SHED);
        }
    }

    public static Replay of(Outcome outcome) {
        Settlement settlement = outcome.settlement();
        return new Replay(
                outcome.status().key(),
                outcome.reason(),
                outcome.rounds().size(),
                settlement != null && outcome.status().isEquilibrium() ? result(settlement) : null);
    }

    public static Replay failed(AgentFailureException cause) {
        return new Replay(FAILED, String.valueOf(cause.getMessage()), 0, null);
    }

    private static Result result(Settlement settlement) {
        int n = settlement.followers().size();
        Series cost =
                Series.generate(n, r -> settlement.followers().get(r).costs().total());
        List<Series> loadMw = settlement.dispatch().schedule().loadMw();
        List<Series> shedMw = settlement.dispatch().schedule().shedMw();
        return new Result(
                settlement.totals(),
                cost,
                Series.generate(
                        n,
                        r -> cost.get(r)
                                - settlement.followers().get(r).costs().own()
                                - settlement.followers().get(r).costs().unserved()),
                Series.generate(
                        n,
                        r -> loadMw.get(r).sum() > 0
                                ? shedMw.get(r).sum() / loadMw.get(r).sum()
                                : 0),
                settlement.dispatch().schedule().commitment());
    }

    /**
     * The share of its cost in the honest game that a group saves in this one. There is none without an equilibrium.
     */
    public OptionalDouble gain(List<Integer> group, Result honest) {
        Result lied = result;
        if (lied == null) {
            return OptionalDouble.empty();
        }
        double size = Math.abs(honest.cost(group));
        return OptionalDouble.of(size > 0 ? (honest.cost(group) - lied.cost(group)) / size : 0);
    }
}
