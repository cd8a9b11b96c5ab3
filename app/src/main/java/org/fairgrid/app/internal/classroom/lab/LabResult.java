package org.fairgrid.app.internal.classroom.lab;

import java.util.List;
import java.util.stream.IntStream;
import org.fairgrid.agents.FollowerOutcome;
import org.fairgrid.agents.Outcome;
import org.fairgrid.agents.Settlement;
import org.fairgrid.agents.Totals;
import org.fairgrid.analysis.internal.run.EquilibriumSummary;
import org.fairgrid.analysis.internal.run.RunVerdict;
import org.fairgrid.market.Attribution;
import org.fairgrid.scenarios.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * How a lab's run ended. Without a dispatch there are no totals and no followers.
 *
 * @param equilibrium whether the status is one that result.json calls {@code converged}
 * @param notes what a mixed strategy, and the followers' regret, mean for this result
 * @param kind pure or mixed, as in result.json
 * @param coalitionsT the worth of every coalition, at the index whose bit r says that follower r is in it; empty where
 *     there are too many to show
 * @param basis whether that worth comes from the declared or the delivered response
 */
record LabResult(
        String type,
        String status,
        boolean equilibrium,
        String headline,
        String reason,
        List<String> notes,
        @Nullable String kind,
        int rounds,
        double virtualMs,
        Outcome.MessageCounts messages,
        @Nullable Totals totals,
        List<Row> followers,
        List<Double> coalitionsT,
        String basis) {

    private static final int MAX_EXPLAINED = 6;

    record Row(
            String name,
            double cost,
            double carbonCost,
            double emissionsT,
            double curtailedMwh,
            double regret,
            double shapleyT,
            double shapleyFactor) {}

    static LabResult of(Scenario scenario, Outcome outcome) {
        Settlement books = outcome.settlement();
        double hours = scenario.horizon().periodHours();
        return new LabResult(
                "result",
                outcome.status().key(),
                outcome.status().isEquilibrium(),
                RunVerdict.of(scenario, outcome).headline(),
                outcome.reason(),
                RunVerdict.notes(scenario, outcome),
                EquilibriumSummary.of(outcome).kind(),
                outcome.rounds().size(),
                outcome.virtualMs(),
                outcome.messages(),
                books == null ? null : books.totals(),
                books == null
                        ? List.of()
                        : books.followers().stream().map(one -> row(one, hours)).toList(),
                books == null ? List.of() : coalitions(books),
                Attribution.key(scenario.market().attribution().basis()));
    }

    private static Row row(FollowerOutcome follower, double periodHours) {
        return new Row(
                follower.name(),
                follower.costs().total(),
                follower.costs().carbon(),
                follower.emissionsT(),
                periodHours * follower.response().curtailMw().sum(),
                follower.regret(),
                follower.shapleyT(),
                follower.factors().shapley());
    }

    private static List<Double> coalitions(Settlement books) {
        int followers = books.followers().size();
        return IntStream.range(0, followers > MAX_EXPLAINED ? 0 : 1 << followers)
                .mapToObj(bits -> books.shapley()
                        .game()
                        .valueT(IntStream.range(0, followers)
                                .filter(r -> (bits & (1 << r)) != 0)
                                .boxed()
                                .toList()))
                .toList();
    }
}
