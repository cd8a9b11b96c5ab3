package org.fairgrid.analysis.internal.rolling;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.fairgrid.agents.Outcome;
import org.fairgrid.agents.Settlement;
import org.fairgrid.analysis.rolling.Operation;
import org.fairgrid.analysis.rolling.RollingDay;
import org.fairgrid.analysis.rolling.RollingDay.Played;
import org.fairgrid.analysis.rolling.RollingDay.Purpose;
import org.fairgrid.analysis.rolling.RollingPlan;
import org.fairgrid.analysis.rolling.Window;
import org.fairgrid.scenarios.Scenario;
import org.jspecify.annotations.Nullable;

/** Plays the games of a rolling day in order: perfect foresight, the day ahead, and then each window. */
public final class RollingRun {
    private RollingRun() {}

    /**
     * Operates the day.
     *
     * @param windows gives each window of the plan by its index
     */
    public static RollingDay run(
            RollingPlan plan, IntFunction<Window> windows, Function<Scenario, Outcome> solve, IntConsumer progress) {
        Function<Scenario, Outcome> game = scenario -> Lottery.held(scenario, solve.apply(scenario));
        Scenario day = plan.day();
        Window whole = new Window(0, 0, day.horizon().periods());
        Forecasts forecasts = new Forecasts(plan);
        Scenario dayAhead = forecasts.dayAhead();
        Games games = new Games(progress);
        Outcome best = game.apply(day);
        Settlement known = games.record(Purpose.FORESIGHT, whole, day, best, null);
        Operation foresight = known != null && best.status().isEquilibrium() ? OperationReview.of(day, known) : null;
        boolean exact = dayAhead.equals(day)
                || (plan.rules().loadError() == 0 && plan.rules().renewableError() == 0);
        Settlement planned =
                games.record(Purpose.DAY_AHEAD, whole, dayAhead, exact ? best : game.apply(dayAhead), null);
        if (planned == null) {
            return new RollingDay(plan, dayAhead, games.played, foresight, null, false);
        }
        RollingController controller = new RollingController(day, exact, planned, game);
        boolean going = true;
        for (int k = 0; going && k < plan.windows(); k++) {
            Window window = windows.apply(k);
            RollingController.Step step = controller.operate(window, forecasts.knowing(window.next()));
            games.record(Purpose.WINDOW, step.window(), step.scenario(), step.outcome(), step.overruling());
            going = step.carriedOut();
        }
        DayPlan dayPlan = controller.plan();
        Operation rolled = going ? OperationReview.rolled(day, dayPlan, foresight == null ? null : known) : null;
        return new RollingDay(plan, dayAhead, games.played, foresight, rolled, dayPlan.revisedShifts());
    }

    private static final class Games {
        private final List<Played> played = new ArrayList<>();
        private final IntConsumer progress;

        Games(IntConsumer progress) {
            this.progress = progress;
        }

        @Nullable
        Settlement record(
                Purpose purpose, Window window, Scenario scenario, Outcome outcome, @Nullable Overruling overruling) {
            played.add(new Played(
                    purpose,
                    window,
                    scenario.leader().carbon().quotaT(),
                    outcome.status(),
                    overruling == null ? outcome.reason() : overruling.after(outcome.reason()),
                    outcome.rounds().size(),
                    outcome.search() != null,
                    Lottery.result(outcome)));
            progress.accept(played.size());
            return outcome.settlement();
        }
    }
}
