package org.fairgrid.agents.internal.search;

import java.util.*;
import java.util.function.*;
import java.util.stream.*;
import org.fairgrid.agents.Round;
import org.fairgrid.agents.SearchSummary;
import org.fairgrid.agents.Status;
import org.fairgrid.agents.internal.equilibrium.Convergence;
import org.fairgrid.agents.internal.equilibrium.Observation;
import org.fairgrid.agents.internal.equilibrium.Verdicts;
import org.fairgrid.agents.internal.outcome.Percent;
import org.fairgrid.agents.internal.protocol.Answers;
import org.fairgrid.agents.internal.protocol.Content;
import org.fairgrid.agents.internal.protocol.Message;
import org.fairgrid.agents.internal.protocol.Role;
import org.fairgrid.agents.internal.roles.Bulletins;
import org.fairgrid.agents.internal.roles.MarketOutbox;
import org.fairgrid.agents.internal.roles.MarketRole;
import org.fairgrid.agents.internal.roles.Sequel;
import org.fairgrid.grid.Series;
import org.fairgrid.grid.Horizon;
import org.fairgrid.market.Offer;
import org.fairgrid.market.Posting;
import org.fairgrid.market.PriceFactors;
import org.fairgrid.market.Pull;
import org.fairgrid.market.Supply;
import org.fairgrid.market.internal.carbon.ExpectedSupply;
import org.fairgrid.market.internal.consensus.AndersonWeights;
import org.fairgrid.market.internal.pricing.MarketState;
import org.fairgrid.market.internal.pricing.PriceRule;
import org.fairgrid.scenarios.GameSettings;
import org.jspecify.annotations.Nullable;

/** How a search ended, in words for the user. It says of each condition whether it is met, and if not, by how much. */
final class SearchVerdicts {
    private SearchVerdicts() {}

    /**
     * @param settled the leader's pool for the loads delivered
     * @param settledMixture its probabilities
     */
    static Content.Verdict of(
            SearchSetup setup,
            Sequel.Handover handover,
            Certificate found,
            Content.Pool settled,
            Series settledMixture) {
        GameSettings settings = setup.settings();
        double regret = Collections.max(found.regrets());
        Content.Pool leader = gap(found.leader()) >= gap(settled) ? found.leader() : settled;
        List<Content.Dispatched> schedules = inUse(settled, settledMixture);
        Optional<String> violation = Stream.concat(schedules.stream(), inUse(found.leader(), found.probabilities()).stream())
                .map(Content.Dispatched::violation)
                .filter(Objects::nonNull)
                .findFirst();
        boolean agreed = regret <= settings.tolerance();
        boolean proven = Certificate.isWithinGap(leader, settings);
        boolean stopped = agreed && (proven || leader.gapCause() != null);

        List<String> sentences = new ArrayList<>();
        playEnded(handover).ifPresent(sentences::add);
        String rounds = found.round() + (found.round() == 1 ? " round" : " rounds");
        sentences.add(
                stopped
                        ? "The search settled in " + rounds + " on "
                                + (schedules.size() == 1 ? "one schedule." : "a mixture of " + schedules.size() + " schedules.")
                        : "The search had not finished after " + rounds + " (game.maxSearchRounds).");
        sentences.add(
                agreed
                        ? "No follower could save more than " + Percent.of(settings.tolerance())
                                + " of its cost at the long-run prices as it sees them."
                        : "The followers' condition is unmet: "
                                + setup.followers().get(found.regrets().indexOf(regret)) + " has a regret of "
                                + Percent.of(regret) + ", against a tolerance of " + Percent.of(settings.tolerance())
                                + ".");
        sentences.add(leaderCondition(settings, leader, schedules));
        sentences.add(violation
                .map(fault -> "The grid's condition is unmet, since it did not approve a schedule: " + fault + ".")
                .orElse("The grid approved " + (schedules.size() == 1 ? "the schedule." : "every schedule.")));

        Status status = !stopped
                ? Status.ROUND_LIMIT
                : violation.isPresent()
                        ? Status.GRID_VIOLATION
                        : proven
                                ? Status.CONVERGED
                                : gap(leader) <= settings.acceptGap() ? Status.APPROXIMATE : Status.GAP_LIMIT;
        return new Content.Verdict(status, String.join(" ", sentences), 0);
    }

    private static Optional<String> playEnded(Sequel.Handover handover) {
        return Optional.ofNullable(handover.playEnded())
                .map(reason -> "Play was left after round " + handover.played().size() + ", because "
                        + switch (reason) {
                            case "cycle" -> "loads and prices went round in a cycle.";
                            case "commitment-cycle" -> "the loads that answer each commitment made another cheaper.";
                            case "too-slow" -> "it would not have settled within game.maxRounds.";
                            default -> "it had not settled by then (game.maxRounds).";
                        });
    }

    private static String leaderCondition(GameSettings settings, Content.Pool leader, List<Content.Dispatched> schedules) {
        String cost = (schedules.get(0).corrected() ? "its relaxed problem with the grid's corrections" : schedules.size() == 1 ? "its cost" : "its expected cost");
        String within = " to be within " + Percent.of(Math.max(gap(leader), Verdicts.LEAST_GAP)) + " of the least possible";
        if (Certificate.isWithinGap(leader, settings)) {
            return "The leader has proven " + cost + within + ".";
        }
        return "The leader's condition is unmet: it has proven " + cost + " only" + within + ", against a game.mipGap of "
                + Percent.of(settings.mipGap()) + "." + (leader.gapCause() == null ? "" : " " + leader.gapCause());
    }

    private static double gap(Content.Pool leader) {
        return Objects.requireNonNullElse(leader.gap(), Double.POSITIVE_INFINITY);
    }

    private static List<Content.Dispatched> inUse(Content.Pool leader, Series probabilities) {
        return IntStream.range(0, probabilities.size())
                .filter(j -> probabilities.get(j) > 0)
                .mapToObj(j -> leader.options().get(j).dispatch())
                .toList();
    }
}
