package org.fairgrid.analysis.internal.run;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.fairgrid.agents.FollowerOutcome;
import org.fairgrid.agents.Outcome;
import org.fairgrid.agents.SearchSummary;
import org.fairgrid.agents.Settlement;
import org.fairgrid.agents.internal.equilibrium.Convergence;
import org.fairgrid.analysis.internal.batch.MethodUsed;
import org.jspecify.annotations.Nullable;

/**
 * How a game ended, and how near that is to an equilibrium: the object {@code equilibrium} of result.json.
 *
 * @param method {@code play} or {@code search}, whichever gave the result
 * @param kind {@code pure} or {@code mixed}; null unless the game converged
 * @param maxRegret the largest true regret; null without a schedule
 * @param leaderGap that of the whole mixture; null without a proof
 */
public record EquilibriumSummary(
        String method,
        @Nullable String kind,
        @Nullable Double maxRegret,
        @Nullable Double leaderGap,
        @Nullable String playEnded,
        @Nullable Double contraction,
        int searchRounds,
        @Nullable Double perceivedRegret) {
    public static EquilibriumSummary of(Outcome outcome) {
        Settlement settlement = outcome.settlement();
        SearchSummary search = outcome.search();
        return new EquilibriumSummary(
                MethodUsed.methodName(search != null),
                MethodUsed.kindOf(outcome).orElse(null),
                mostRegretful(outcome).map(FollowerOutcome::regret).orElse(null),
                settlement == null ? null : settlement.mixture().gap(),
                search == null ? null : search.playEnded(),
                outcome.contraction(),
                search == null ? 0 : search.rounds(),
                search == null ? null : search.perceivedRegret());
    }

    /** How far the intensities posted are from those billed, as a share. */
    static double intensitiesApart(Settlement settlement) {
        List<FollowerOutcome> followers = settlement.followers();
        return Convergence.distance(
                followers.stream().map(f -> f.offer().intensityTPerMwh()).toList(),
                followers.stream().map(FollowerOutcome::settledIntensityTPerMwh).toList());
    }

    /** The follower with the largest regret; empty without a schedule. */
    static Optional<FollowerOutcome> mostRegretful(Outcome outcome) {
        Settlement settlement = outcome.settlement();
        return settlement == null
                ? Optional.empty()
                : settlement.followers().stream().max(Comparator.comparingDouble(FollowerOutcome::regret));
    }
}
