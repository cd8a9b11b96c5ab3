package org.fairgrid.analysis.rolling;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.fairgrid.agents.Outcome;
import org.fairgrid.agents.Settlement;
import org.fairgrid.agents.Status;
import org.fairgrid.analysis.internal.rolling.DayPlan;
import org.fairgrid.analysis.internal.rolling.Forecasts;
import org.fairgrid.analysis.internal.rolling.Overruling;
import org.fairgrid.analysis.internal.rolling.RollingController;
import org.fairgrid.scenarios.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * A day operated window by window, beside the same day played once with perfect foresight.
 *
 * @param dayAhead the day as it was foreseen the day before
 * @param games in the order of play: perfect foresight, the day ahead, then each window until one cannot be operated
 * @param foresight null unless that game ended in an approved equilibrium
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

    /** How one game ended, and the quota that its leader had. The reason also says if its step was overruled. */
    public record Played(Purpose purpose, Window window, double quotaT, Status status, String reason, int rounds) {}

    /**
     * Operates the day.
     *
     * @param progress hears the number of games played after each one
     */
    public static RollingDay run(RollingPlan plan, Function<Scenario, Outcome> game, IntConsumer progress) {
        Scenario day = plan.day();
        Window whole = new Window(0, 0, day.horizon().periods());
        Forecasts forecasts = new Forecasts(plan);
        Scenario dayAhead = forecasts.knowing(0);
        Games games = new Games(progress);
        Outcome best = game.apply(day);
        Settlement known = games.note(Purpose.FORESIGHT, whole, day, best, null);
        Operation foresight = known != null && best.status().isEquilibrium() ? Operation.of(day, known) : null;
        boolean exact = dayAhead.equals(day)
                || (plan.rules().loadError() == 0 && plan.rules().renewableError() == 0);
        Settlement planned = games.note(Purpose.DAY_AHEAD, whole, dayAhead, exact ? best : game.apply(dayAhead), null);
        if (planned == null) {
            return new RollingDay(plan, dayAhead, games.played, foresight, null, false);
        }
        RollingController operator = new RollingController(day, exact, planned, game);
        boolean going = true;
        for (int k = 0; going && k < plan.windows(); k++) {
            Window window = plan.window(k);
            RollingController.Step step = operator.operate(window, forecasts.knowing(window.next()));
            games.note(Purpose.WINDOW, step.window(), step.scenario(), step.outcome(), step.overruling());
            going = step.carriedOut();
        }
        DayPlan course = operator.course();
        Operation rolled = going ? Operation.rolled(day, course, foresight) : null;
        return new RollingDay(plan, dayAhead, games.played, foresight, rolled, course.revisedShifts());
    }

    private static final class Games {
        private final List<Played> played = new ArrayList<>();
        private final IntConsumer progress;

        Games(IntConsumer progress) {
            this.progress = progress;
        }

        @Nullable
        Settlement note(
                Purpose purpose, Window window, Scenario scenario, Outcome outcome, @Nullable Overruling overruling) {
            played.add(new Played(
                    purpose,
                    window,
                    scenario.leader().carbon().quotaT(),
                    outcome.status(),
                    overruling == null ? outcome.reason() : overruling.after(outcome.reason()),
                    outcome.rounds().size()));
            progress.accept(played.size());
            return outcome.settlement();
        }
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
