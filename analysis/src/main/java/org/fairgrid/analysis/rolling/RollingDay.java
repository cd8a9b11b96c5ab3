package org.fairgrid.analysis.rolling;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.fairgrid.agents.Outcome;
import org.fairgrid.agents.Status;
import org.fairgrid.analysis.internal.rolling.RollingRun;
import org.fairgrid.scenarios.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * A day operated window by window, beside the same day played once with perfect foresight.
 *
 * @param dayAhead the day as it was foreseen the day before
 * @param games in the order of play: perfect foresight, the day ahead, then each window until one cannot be operated
 * @param foresight null unless that game ended in an approved equilibrium; of a mixed one, the schedule drawn
 * @param rolled null unless a step was carried out in every window
 * @param revisedShifts whether any window was long enough to decide a shift afresh
 */
public record RollingDay(
        RollingPlan plan,
        Scenario dayAhead,
        List<Played> games,
        @Nullable Operation foresight,
        @Nullable Operation rolled,
        boolean revisedShifts) {
    public RollingDay {
        games = List.copyOf(games);
    }

    /** What a game is played for. */
    public enum Purpose {
        FORESIGHT,
        DAY_AHEAD,
        WINDOW
    }

    /**
     * How one game ended, and the carbon quota that its leader had. The reason also says if the leader overruled the
     * game's step.
     *
     * @param searched whether the search for an equilibrium ended the game, and not play
     * @param drawn null unless the equilibrium is mixed
     */
    public record Played(
            Purpose purpose,
            Window window,
            double quotaT,
            Status status,
            String reason,
            int rounds,
            boolean searched,
            @Nullable Drawn drawn) {
        /** Of a game that was only played. */
        public Played(Purpose purpose, Window window, double quotaT, Status status, String reason, int rounds) {
            this(purpose, window, quotaT, status, reason, rounds, false, null);
        }
    }

    /**
     * The schedule that was drawn from a mixed equilibrium.
     *
     * @param schedules how many there were to draw from
     * @param extraCost the leader's cost under this one, less its expected cost
     */
    public record Drawn(int schedules, double probability, double extraCost) {}

    /**
     * Operates the day.
     *
     * @param progress is given the number of games played so far, after each one
     */
    public static RollingDay run(RollingPlan plan, Function<Scenario, Outcome> game, IntConsumer progress) {
        return RollingRun.run(plan, plan::window, game, progress);
    }

    /** The joint cost above that of perfect foresight; empty unless both days are complete. */
    public OptionalDouble loss() {
        return foresight == null || rolled == null
                ? OptionalDouble.empty()
                : OptionalDouble.of(rolled.jointCost() - foresight.jointCost());
    }

    /** Whether every game ended in an approved equilibrium, and the day carried out breaks no rule. */
    public boolean isSound() {
        return rolled != null
                && rolled.faults().isEmpty()
                && games.stream().allMatch(played -> played.status().isEquilibrium());
    }
}
