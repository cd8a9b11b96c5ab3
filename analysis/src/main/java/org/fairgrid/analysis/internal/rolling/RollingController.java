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
import org.fairgrid.analysis.internal.scenario.Copies;
import org.fairgrid.analysis.internal.scenario.ScenarioBuilder;
import org.fairgrid.analysis.rolling.Window;
import org.fairgrid.grid.Generator;
import org.fairgrid.grid.Leader;
import org.fairgrid.grid.Schedule;
import org.fairgrid.market.DayFactors;
import org.fairgrid.market.internal.carbon.Imports;
import org.fairgrid.scenarios.Scenario;
import org.fairgrid.scenarios.Seeds;
import org.jspecify.annotations.Nullable;

/**
 * Operates a day window by window, and carries the state from each to the next. A window starts from what has been
 * carried out. It takes from the day-ahead game all that it cannot see: how full to leave the stores, the emissions
 * still to come, and the day's price factors.
 */
final class RollingController {
    /** A window's game, and what became of its step. */
    record Step(
            Window window,
            Scenario scenario,
            Outcome outcome,
            boolean carriedOut,
            @Nullable Overruling overruling) {}

    /**
     * How far {@link #eased} lowers a unit's starting output, as a share of the peak load. It is a fifth of the error
     * that the review of a schedule allows.
     */
    private static final double EASE = 2e-6;

    private final Function<Scenario, Outcome> game;
    private final boolean exact;
    private final Schedule dayAhead;
    private final DayFactors factors;
    private DayPlan plan;

    /** @param exact whether every forecast is the day itself */
    RollingController(Scenario day, boolean exact, Settlement planned, Function<Scenario, Outcome> game) {
        this.game = game;
        this.exact = exact;
        dayAhead = planned.dispatch().schedule();
        int periods = day.horizon().periods();
        factors = new DayFactors(
                Imports.total(periods, dayAhead.loadMw()).sum() / periods,
                planned.carbonFlow().intensityTPerMwh().sum() / periods,
                planned.followers().stream().map(FollowerOutcome::factors).toList());
        plan = DayPlan.of(day, planned);
    }

    /** Plays the next window under a forecast of the whole day, and carries out a step if any can be. */
    Step operate(Window window, Scenario forecast) {
        plan = plan.replanned(forecast, window);
        Scenario scenario = scenario(window, forecast, true);
        Outcome outcome = playLoadFirst(scenario);
        boolean revising = outcome.settlement() != null;
        if (!revising) {
            // A game's first round has no shifts. That can be infeasible if the starting state counts on load that
            // planned shifts move into the window, so try again with those shifts held as planned.
            outcome = playLoadFirst(eased(scenario(window, forecast, false)));
        }
        Settlement settled = outcome.settlement();
        DayPlan played = settled == null ? null : plan.with(window, settled, revising);
        Optional<LookAhead.Choice> choice = new LookAhead(forecast, exact, window, plan)
                .choose(played, settled != null && settled.grid().approved());
        if (choice.isPresent()) {
            plan = choice.get().plan();
            return new Step(window, scenario, outcome, true, choice.get().overruling());
        }
        // Under the forecast the rest of the day is infeasible, but the forecast may be wrong. So try the present step
        // alone, for which it is exact.
        if (played == null && window.end() > window.next()) {
            return operate(new Window(window.from(), window.next(), window.next()), forecast);
        }
        plan = played == null ? plan : played;
        return new Step(window, scenario, outcome, played != null, null);
    }

    private Outcome playLoadFirst(Scenario scenario) {
        return new StorageTargetRelaxation<>(
                        scenario,
                        this::play,
                        ended -> Optional.ofNullable(ended.settlement())
                                .map(settlement -> settlement.dispatch().schedule()))
                .solve();
    }

    /**
     * Lowers each unit's starting output slightly. A unit that needs its full ramp to come down to the load would
     * otherwise fail on rounding in that output.
     */
    private Scenario eased(Scenario scenario) {
        double easeMw = EASE
                * Imports.total(dayAhead.lossMw().size(), dayAhead.loadMw()).max();
        Leader leader = scenario.leader();
        List<Generator> units = leader.generators().stream()
                .map(unit -> {
                    Generator.Initial state = unit.initial();
                    double mw = Math.min(state.mw(), Math.max(unit.minMw(), state.mw() - easeMw));
                    return Copies.withState(
                            unit, new Generator.Initial(state.online(), state.hours(), mw), unit.schedule());
                })
                .toList();
        return new ScenarioBuilder(scenario).generators(units).build();
    }

    /**
     * Plays a window. If a party's solver fails, the window gets an outcome with no schedule and the reason, so that
     * the day can go on.
     */
    private Outcome play(Scenario scenario) {
        try {
            return game.apply(scenario);
        } catch (AgentFailureException e) {
            String reason;
            if (e.agent().equals("leader") && e.getCause() instanceof IllegalStateException cause) {
                reason = "The leader found no schedule: " + cause.getMessage() + ".";
            } else if (e.getCause() instanceof ArithmeticException cause) {
                reason = "The solver of " + e.agent() + " failed: " + cause.getMessage() + ".";
            } else {
                throw e;
            }
            return new Outcome(
                    Status.GAP_LIMIT, reason, 0, List.of(), 0, new Outcome.MessageCounts(0, 0, 0, 0), null, List.of());
        }
    }

    private Scenario scenario(Window window, Scenario forecast, boolean revising) {
        Scenario cut = new WindowScenario(forecast, window, plan.schedule(), dayAhead).withStoredCarbon();
        long seed = Seeds.stream(forecast.seed(), "window", window.from()).nextLong();
        return new ScenarioBuilder(cut)
                .seed(seed)
                .build()
                .withFollowers(IntStream.range(0, cut.followers().size())
                        .mapToObj(r -> plan.entering(window, r, cut.followers().get(r), revising))
                        .toList())
                .withMarket(cut.market().over(cut.market().tariff(), factors));
    }

    /** Once the last window has been operated, this is the day that was carried out. */
    DayPlan plan() {
        return plan;
    }
}
