package org.fairgrid.analysis.internal.rolling;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fairgrid.agents.AgentFailureException;
import org.fairgrid.agents.FollowerOutcome;
import org.fairgrid.agents.Outcome;
import org.fairgrid.agents.Settlement;
import org.fairgrid.agents.Status;
import org.fairgrid.analysis.rolling.Window;
import org.fairgrid.grid.Generator;
import org.fairgrid.grid.Leader;
import org.fairgrid.grid.Schedule;
import org.fairgrid.grid.Series;
import org.fairgrid.market.DayFactors;
import org.fairgrid.scenarios.Scenario;
import org.fairgrid.scenarios.Seeds;
import org.jspecify.annotations.Nullable;

/**
 * Carries the state from window to window. A window starts from what has been carried out, and takes from the day-ahead
 * game all that it cannot see: how full to leave the stores, the emissions still to come, and the day's price factors.
 */
public final class Operator {
    /** A window's game, and what became of its step. */
    public record Step(
            Window window,
            Scenario scenario,
            Outcome outcome,
            boolean carriedOut,
            @Nullable Overruling overruling) {}

    /** Of the peak load, and a fifth of what the audit of a schedule allows. */
    private static final double EASE = 2e-6;

    private final Function<Scenario, Outcome> game;
    private final boolean exact;
    private final Schedule dayAhead;
    private final DayFactors factors;
    private Course course;

    /** @param exact whether every forecast is the day itself */
    public Operator(Scenario day, boolean exact, Settlement planned, Function<Scenario, Outcome> game) {
        this.game = game;
        this.exact = exact;
        dayAhead = planned.dispatch().schedule();
        int periods = day.horizon().periods();
        factors = new DayFactors(
                Series.total(periods, dayAhead.loadMw()).sum() / periods,
                planned.carbonFlow().intensityTPerMwh().sum() / periods,
                planned.followers().stream().map(FollowerOutcome::factors).toList());
        course = Course.of(day, planned);
    }

    /** Plays the next window under a forecast of the whole day, and carries out a step if any can be. */
    public Step operate(Window window, Scenario forecast) {
        Scenario scenario = scenario(window, forecast, true);
        Outcome outcome = playLoadFirst(scenario);
        boolean revising = outcome.settlement() != null;
        if (!revising) {
            // A game opens with no shifts, though the state that it is given may count on the load that they land.
            outcome = playLoadFirst(eased(scenario(window, forecast, false)));
        }
        Settlement settled = outcome.settlement();
        Course played = settled == null ? null : course.with(window, settled, revising);
        Optional<Outlook.Choice> choice = new Outlook(forecast, exact, window, course)
                .choose(played, settled != null && settled.grid().approved());
        if (choice.isPresent()) {
            course = choice.get().course();
            return new Step(window, scenario, outcome, true, choice.get().overruling());
        }
        // The forecast shows no way through the day, but it may be wrong. Only the present step is known.
        if (played == null && window.end() > window.next()) {
            return operate(new Window(window.from(), window.next(), window.next()), forecast);
        }
        course = played == null ? course : played;
        return new Step(window, scenario, outcome, played != null, null);
    }

    private Outcome playLoadFirst(Scenario scenario) {
        return new LoadFirst<>(
                        scenario,
                        this::play,
                        ended -> Optional.ofNullable(ended.settlement())
                                .map(books -> books.dispatch().schedule()))
                .solve();
    }

    /** A unit that its full ramp just brings down to the load must not fail on the last digits of its output. */
    private Scenario eased(Scenario scenario) {
        double easeMw =
                EASE * Series.total(dayAhead.lossMw().size(), dayAhead.loadMw()).max();
        Leader leader = scenario.leader();
        List<Generator> units = leader.generators().stream()
                .map(unit -> {
                    Generator.Initial state = unit.initial();
                    double mw = Math.min(state.mw(), Math.max(unit.minMw(), state.mw() - easeMw));
                    return Recast.unit(unit, new Generator.Initial(state.online(), state.hours(), mw), unit.schedule());
                })
                .toList();
        return Recast.led(scenario, Recast.leader(leader, units, leader.storage(), leader.renewables()));
    }

    /** A solver that fails in one window need not end the day. The window has no schedule then, and says why. */
    private Outcome play(Scenario scenario) {
        try {
            return game.apply(scenario);
        } catch (AgentFailureException e) {
            if (!e.agent().equals("leader") || !(e.getCause() instanceof IllegalStateException cause)) {
                throw e;
            }
            String reason = "The leader found no schedule: " + cause.getMessage() + ".";
            return new Outcome(
                    Status.GAP_LIMIT, reason, 0, List.of(), 0, new Outcome.MessageCounts(0, 0, 0, 0), null, List.of());
        }
    }

    private Scenario scenario(Window window, Scenario forecast, boolean revising) {
        Scenario cut = new Handover(forecast, window, course.schedule(), dayAhead).scenario();
        long seed = Seeds.stream(forecast.seed(), "window", window.from()).nextLong();
        return Recast.scenario(cut, seed, cut.horizon(), cut.leader())
                .withFollowers(IntStream.range(0, cut.followers().size())
                        .mapToObj(
                                r -> course.entering(window, r, cut.followers().get(r), revising))
                        .toList())
                .withMarket(cut.market().over(cut.market().tariff(), factors));
    }

    /** Once the last window has been operated, this is the day that was carried out. */
    public Course course() {
        return course;
    }
}
