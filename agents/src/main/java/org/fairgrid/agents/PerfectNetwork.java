package org.fairgrid.agents;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.fairgrid.agents.behaviour.Extensions;
import org.fairgrid.agents.internal.equilibrium.Convergence;
import org.fairgrid.agents.internal.game.ComparedGames;
import org.fairgrid.grid.Series;
import org.fairgrid.scenarios.Communication;
import org.fairgrid.scenarios.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * The same game without the faults of its network.
 *
 * @param replayed false if the market had every answer in every round; the faults then changed no result, so the game
 *     was not played again
 * @param totals null if the game on the perfect network has no dispatch
 * @param loadDistance ‖loads played − these loads‖ / ‖these loads‖; null if either game has no dispatch
 */
public record PerfectNetwork(
        boolean replayed,
        Status status,
        int rounds,
        @Nullable Totals totals,
        @Nullable Double loadDistance) {

    /** Plays the game again if faults may have changed it. Empty if its network was perfect. */
    public static Optional<PerfectNetwork> beside(Scenario scenario, Outcome played, Extensions extensions) {
        return beside(scenario, played, extensions, GameRuntime.JADE);
    }

    /** The same, on the given runtime. */
    public static Optional<PerfectNetwork> beside(
            Scenario scenario, Outcome played, Extensions extensions, GameRuntime runtime) {
        return beside(scenario, played, twin -> Game.play(twin, new GameObserver() {}, extensions, runtime));
    }

    static Optional<PerfectNetwork> beside(Scenario scenario, Outcome played, Function<Scenario, Outcome> game) {
        Communication communication = scenario.communication();
        if (communication.isPerfect()) {
            return Optional.empty();
        }
        // The search waits for every answer, whatever the deadline.
        boolean impatient = played.search() == null
                && (communication.waiting().deadlineMs() != null
                        || communication.waiting().maxStaleness() != null);
        boolean replay = impatient
                || played.status() == Status.TIMEOUT
                || played.days().stream().anyMatch(day -> day.status() == Status.TIMEOUT);
        Outcome perfect = replay ? game.apply(ComparedGames.onPerfectNetwork(scenario)) : played;
        Settlement ours = played.settlement();
        Settlement theirs = perfect.settlement();
        return Optional.of(new PerfectNetwork(
                replay,
                perfect.status(),
                perfect.rounds().size(),
                theirs == null ? null : theirs.totals(),
                ours == null || theirs == null ? null : Convergence.distance(loadMw(ours), loadMw(theirs))));
    }

    private static List<Series> loadMw(Settlement settlement) {
        return settlement.dispatch().schedule().loadMw();
    }
}
