package org.fairgrid.agents.internal.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairgrid.agents.Status;
import org.fairgrid.agents.internal.equilibrium.Verdicts;
import org.fairgrid.agents.internal.outcome.Percent;
import org.fairgrid.agents.internal.protocol.Content;
import org.fairgrid.agents.internal.roles.Sequel;
import org.fairgrid.grid.Series;
import org.fairgrid.scenarios.GameSettings;

/** How a search ended, in words for the user. It says of each condition whether it is met, and if not, by how much. */
final class SearchVerdicts {
    /** A search that loses more schedules than this is not just overshooting. */
    private static final int FEW_LOSSES = 3;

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
        List<Content.Dispatched> schedules = inUse(settled, settledMixture);
        Optional<String> violation = Stream.concat(
                        schedules.stream(), inUse(found.leader(), found.probabilities()).stream())
                .map(Content.Dispatched::violation)
                .filter(Objects::nonNull)
                .findFirst();
        boolean finished = Collections.max(found.regrets()) <= settings.tolerance()
                && (Certificate.isWithinGap(found.leader(), settings)
                        || found.leader().gapCause() != null);
        Content.Pool weaker = gap(found.leader()) >= gap(settled) ? found.leader() : settled;

        List<String> sentences = new ArrayList<>();
        playEnded(handover).ifPresent(sentences::add);
        sentences.add(ending(found, finished));
        sentences.add(followersCondition(setup, found.regrets()));
        if (schedules.size() < inUse(found.leader(), found.probabilities()).size()) {
            sentences.add("For the loads delivered, the leader gave up that mixture, so the prices posted are not"
                    + " those of its emissions.");
        }
        sentences.add(leaderCondition(settings, weaker, schedules));
        sentences.add(violation
                .map(fault -> "The grid's condition is unmet, since it did not approve a schedule: " + fault + ".")
                .orElse("The grid approved " + (schedules.size() == 1 ? "the schedule." : "every schedule.")));
        if (!finished && found.schedulesLost() > FEW_LOSSES) {
            sentences.add(
                    "Again and again, the followers answered a schedule with loads that it could not serve, such as"
                            + " loads below its units' minMw. There may be no equilibrium.");
        }
        return new Content.Verdict(
                status(settings, finished, violation.isEmpty(), weaker), String.join(" ", sentences), 0);
    }

    private static Status status(GameSettings settings, boolean finished, boolean approved, Content.Pool leader) {
        if (!finished) {
            return Status.ROUND_LIMIT;
        }
        if (!approved) {
            return Status.GRID_VIOLATION;
        }
        if (Certificate.isWithinGap(leader, settings)) {
            return Status.CONVERGED;
        }
        return gap(leader) <= settings.acceptGap() ? Status.APPROXIMATE : Status.GAP_LIMIT;
    }

    private static Optional<String> playEnded(Sequel.Handover handover) {
        return Optional.ofNullable(handover.playEnded())
                .map(reason -> "Play was left after round " + handover.played().size() + ", because "
                        + switch (reason) {
                            case "cycle" -> "loads and prices went round in a cycle.";
                            case "commitment-cycle" -> "the loads that answer each commitment made another cheaper.";
                            case "too-slow" -> "it was not on course to settle within game.maxRounds.";
                            case "short-run-prices" -> "it had come to rest at prices far from those of the long run.";
                            case "stalled-proof" -> "the leader's proof had stopped short of game.mipGap.";
                            case "infeasible" -> "the leader could not serve the replies.";
                            default -> "it had not settled by then (game.maxRounds).";
                        });
    }

    private static String ending(Certificate found, boolean finished) {
        String rounds = found.round() + (found.round() == 1 ? " round" : " rounds");
        int schedules = inUse(found.leader(), found.probabilities()).size();
        return finished
                ? "The search settled in " + rounds + ", on a "
                        + (schedules == 1 ? "pure strategy." : "mixed strategy of " + schedules + " schedules.")
                : "The search had not finished after " + rounds + " (game.maxSearchRounds).";
    }

    private static String followersCondition(SearchSetup setup, List<Double> regrets) {
        double regret = Collections.max(regrets);
        String tolerance = Percent.of(setup.settings().tolerance());
        return regret <= setup.settings().tolerance()
                ? "No follower's promise costs it over " + tolerance
                        + " more than its best plan, at the long-run prices as it sees them."
                : "The followers' condition is unmet: " + setup.followers().get(regrets.indexOf(regret))
                        + " has a regret of " + Percent.of(regret) + ", against a game.tolerance of " + tolerance + ".";
    }

    private static String leaderCondition(
            GameSettings settings, Content.Pool leader, List<Content.Dispatched> schedules) {
        String cost = (schedules.size() == 1 ? "cost" : "expected cost")
                + (schedules.get(0).corrected() ? ", in the relaxed problem with the grid's corrections," : "");
        String within = Percent.of(Math.max(gap(leader), Verdicts.LEAST_GAP)) + " of the least possible";
        return Certificate.isWithinGap(leader, settings)
                ? "The leader's " + cost + " is proven to be within " + within + "."
                : "The leader's condition is unmet: its " + cost + " is only proven to be within " + within
                        + ", against a game.mipGap of " + Percent.of(settings.mipGap()) + "."
                        + (leader.gapCause() == null ? "" : " " + leader.gapCause());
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
