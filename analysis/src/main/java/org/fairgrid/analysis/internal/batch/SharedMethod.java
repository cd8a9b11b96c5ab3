package org.fairgrid.analysis.internal.batch;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.fairgrid.agents.Outcome;
import org.fairgrid.agents.Settlement;
import org.fairgrid.agents.Status;
import org.fairgrid.scenarios.Scenario;
import org.fairgrid.scenarios.SearchSettings.Method;
import org.fairgrid.scenarios.internal.follower.Searchable;

/**
 * The one method by which all the games of a comparison are solved. Play's prices depend on its path and the search's
 * do not, so with {@code auto} deciding game by game, the difference between the methods could pass for a gain.
 *
 * @param method {@code PLAY} or {@code SEARCH}
 * @param checksTies whether the leader chooses a commitment, and a game can be started from given ones
 */
public record SharedMethod(Method method, boolean checksTies) {
    public static final SharedMethod PLAY = new SharedMethod(Method.PLAY, false);

    public static final String TRY_AUTO =
            "With game.method set to auto, the search would look for the equilibria that play did not reach.";

    /** Abandons a comparison by play. */
    private static final class PlayIsNotEnough extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    /**
     * Makes a comparison by the scenario's method. Under {@code auto} it is made by play if every game converges, and on
     * one commitment. As soon as one does not, it is made again by the search.
     *
     * @param comparison is given the method, and the function that must solve its games
     */
    public static <T> T compare(
            Scenario scenario,
            Function<Scenario, Outcome> game,
            BiFunction<SharedMethod, Function<Scenario, Outcome>, T> comparison) {
        Method chosen = scenario.game().search().method();
        if (chosen == Method.PLAY
                || scenario.game().coordination().isCooperative()
                || (chosen == Method.AUTO && !Searchable.byAuto(scenario))) {
            return comparison.apply(PLAY, game);
        }
        SharedMethod search = new SharedMethod(
                Method.SEARCH, scenario.leader().generators().stream().anyMatch(unit -> unit.schedule() == null));
        if (chosen == Method.SEARCH) {
            return comparison.apply(search, game);
        }
        Set<List<String>> commitments = ConcurrentHashMap.newKeySet();
        try {
            return comparison.apply(PLAY, game.andThen(outcome -> requireSettled(outcome, commitments)));
        } catch (PlayIsNotEnough e) {
            return comparison.apply(search, game);
        }
    }

    private static Outcome requireSettled(Outcome outcome, Set<List<String>> commitments) {
        Settlement settlement = outcome.settlement();
        if (outcome.status() == Status.CONVERGED && settlement != null) {
            commitments.add(settlement.dispatch().schedule().commitment());
        }
        if (commitments.size() > 1 || outcome.status() == Status.APPROXIMATE || MethodUsed.searchMayMend(outcome)) {
            throw new PlayIsNotEnough();
        }
        return outcome;
    }

    /** The commitments with which to start a game that is to be compared with this one; none unless ties are checked. */
    public List<List<String>> startLike(Replay.Result other) {
        return checksTies ? other.commitments() : List.of();
    }

    /** The scenario under this method, with the leader starting from these commitments if there are any. */
    public Scenario applyTo(Scenario scenario, List<List<String>> start) {
        return scenario.withSearch(scenario.game().search().withMethod(method).startingFrom(start));
    }

    /** For a verdict on a gain that comes with other commitments, and was not checked for a tie. */
    public String tieWarning() {
        return "Commitments that tie within game.mipGap lead to different prices, so part of such a gain may be chance."
                + (method == Method.PLAY ? " Only the search for an equilibrium can check that; see game.method." : "");
    }

    /** For a verdict: how the games were solved, and of which kind their equilibria are. */
    public String describe(Scenario scenario, List<Replay> games) {
        long mixed = games.stream().filter(game -> game.used().isMixed()).count();
        return "Every game was solved by " + (method == Method.PLAY ? "play" : "the search for an equilibrium")
                + (mixed == 0
                        ? ", and every equilibrium is pure."
                        : ". The equilibrium is mixed in " + mixed + " of them: the leader draws one of several"
                                + " schedules, and costs are "
                                + (scenario.game().days() > 1 ? "those of the last day's draw." : "expectations."));
    }
}
