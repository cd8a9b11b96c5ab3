package org.fairgrid.analysis.internal.batch;

import java.util.Optional;
import java.util.Set;
import org.fairgrid.agents.Outcome;
import org.fairgrid.agents.SearchSummary;
import org.fairgrid.agents.Status;
import org.fairgrid.scenarios.Scenario;
import org.fairgrid.scenarios.SearchSettings;
import org.fairgrid.scenarios.internal.follower.Searchable;

/**
 * Which method ended a game, and what kind of equilibrium it found.
 *
 * @param method {@code play} or {@code search}; empty where the parties cooperated or one of them broke
 * @param kind {@code pure} or {@code mixed}; empty without an equilibrium
 * @param autoWouldSearch whether the game was left to play and failed, where {@code game.method: auto} would search
 */
public record MethodUsed(String method, String kind, int searchRounds, boolean autoWouldSearch) {
    public static final MethodUsed NONE = new MethodUsed("", "", 0, false);

    /** The ends of play that the search can mend. */
    private static final Set<Status> UNSETTLED = Set.of(Status.ROUND_LIMIT, Status.GAP_LIMIT, Status.CYCLE);

    public static MethodUsed of(Scenario scenario, Outcome outcome) {
        if (scenario.game().coordination().isCooperative()) {
            return NONE;
        }
        SearchSummary search = outcome.search();
        return new MethodUsed(
                methodName(search != null),
                kindOf(outcome).orElse(""),
                search == null ? 0 : search.rounds(),
                scenario.game().search().method() == SearchSettings.Method.PLAY
                        && searchMayMend(outcome)
                        && Searchable.byAuto(scenario));
    }

    /** The method's name in results. */
    public static String methodName(boolean searched) {
        return searched ? "search" : "play";
    }

    /** The name in results of an equilibrium's kind. */
    public static String kindName(boolean mixed) {
        return mixed ? "mixed" : "pure";
    }

    /** That name for a game; empty without an equilibrium. */
    public static Optional<String> kindOf(Outcome outcome) {
        return Optional.ofNullable(outcome.settlement())
                .filter(settlement -> outcome.status().isEquilibrium())
                .map(settlement -> kindName(settlement.mixture().isMixed()));
    }

    /** Replies can also overshoot to loads that nothing can serve. If not even the baselines can be, no search helps. */
    static boolean searchMayMend(Outcome played) {
        return UNSETTLED.contains(played.status())
                || (played.status() == Status.INFEASIBLE && !played.rounds().isEmpty());
    }

    public boolean searched() {
        return method.equals(methodName(true));
    }

    public boolean isMixed() {
        return kind.equals(kindName(true));
    }
}
