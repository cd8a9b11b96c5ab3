package org.fairgrid.agents.internal.search;

import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.fairgrid.agents.internal.equilibrium.Convergence;
import org.fairgrid.agents.internal.protocol.Content;
import org.fairgrid.grid.Series;

/**
 * What the followers' answers say about a round of search.
 *
 * @param loadMw the loads that were dispatched
 * @param fuelMw the {@link FuelUse} that was priced with them
 * @param replyFuelMw that of the answers
 */
record Evidence(List<Series> loadMw, Series fuelMw, List<Content.TrialReply> answers, Series replyFuelMw) {
    List<Series> replyMw() {
        return answers.stream().map(answer -> answer.reply().netLoadMw()).toList();
    }

    /** For each probe, all the followers' loads. */
    List<Series> probedMw() {
        return IntStream.range(0, answers.get(0).probedMw().size())
                .mapToObj(j -> Stacked.of(
                        answers.stream().map(answer -> answer.probedMw().get(j)).toList()))
                .toList();
    }

    double residual() {
        return Convergence.distance(List.of(Stacked.of(replyMw()), replyFuelMw), List.of(Stacked.of(loadMw), fuelMw));
    }

    /** Each follower's regret, or none if the loads were not the followers' own plans. */
    List<Double> regrets() {
        return answers.stream()
                .map(Content.TrialReply::regret)
                .filter(Objects::nonNull)
                .toList();
    }

    boolean regretsAreWithin(double tolerance) {
        return !regrets().isEmpty() && Collections.max(regrets()) <= tolerance;
    }
}
