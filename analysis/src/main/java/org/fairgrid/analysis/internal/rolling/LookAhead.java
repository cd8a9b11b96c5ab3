package org.fairgrid.analysis.internal.rolling;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairgrid.analysis.internal.scenario.Copies;
import org.fairgrid.analysis.internal.scenario.ScenarioBuilder;
import org.fairgrid.analysis.rolling.Window;
import org.fairgrid.grid.Dispatch;
import org.fairgrid.grid.Generator;
import org.fairgrid.grid.Leader;
import org.fairgrid.grid.Series;
import org.fairgrid.scenarios.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * Checks the rest of the day before a window's step is carried out. The step stands if the leader can dispatch the rest
 * of the day after it, shedding no more load and filling the stores as well as any fallback would. So every step comes
 * with a plan for the whole rest of the day and, if forecasts are exact, the next step can always fall back on that
 * plan. Cost plays no part: a short-sighted step that is merely expensive is carried out, since that loss is what
 * rolling operation measures.
 */
final class LookAhead {
    /** The plan to carry out and, if it does not have the game's own step, the reason. */
    record Choice(DayPlan plan, @Nullable Overruling overruling) {}

    private final Scenario forecast;
    private final boolean exact;
    private final Window window;
    private final DayPlan standing;
    private final int periods;
    private final double noiseMwh;

    /** @param exact whether the forecast is the one that the standing plan was made for */
    LookAhead(Scenario forecast, boolean exact, Window window, DayPlan standing) {
        this.forecast = forecast;
        this.exact = exact;
        this.window = window;
        this.standing = standing;
        periods = forecast.horizon().periods();
        noiseMwh = Shortfalls.noiseMwh(forecast, standing.schedule());
    }

    /**
     * Chooses the plan to carry out. Empty if the rest of the day is infeasible under the forecast.
     *
     * @param played the standing plan with the window's game in it; null if the game has no schedule
     */
    Optional<Choice> choose(@Nullable DayPlan played, boolean approved) {
        List<DayPlan> onward = new ArrayList<>();
        if (played != null && approved) {
            for (DayPlan units : window.end() == periods ? List.of(played) : unitPlans(played)) {
                Optional<DayPlan> plan =
                        window.end() == periods ? Optional.of(played) : withCommitmentOf(played, window.next(), units);
                if (plan.filter(this::needsNoFallback).isPresent()) {
                    return Optional.of(new Choice(plan.get(), null));
                }
                plan.ifPresent(onward::add);
            }
        }
        List<DayPlan> fallbacks = fallbacks(played == null ? standing : played);
        List<DayPlan> all = Stream.concat(onward.stream(), fallbacks.stream()).toList();
        Overruling cause = played == null || !approved
                ? Overruling.NO_SCHEDULE
                : onward.isEmpty() ? Overruling.DEAD_END : Overruling.SHORTFALL;
        double leastShedMwh = all.stream().mapToDouble(this::shedMwh).min().orElse(0);
        List<DayPlan> best = all.stream()
                .filter(plan -> shedMwh(plan) <= leastShedMwh + noiseMwh)
                .toList();
        return Stream.concat(best.stream().filter(this::fillsStores), best.stream())
                .findFirst()
                .map(plan -> new Choice(plan, onward.contains(plan) ? null : cause));
    }

    /**
     * The plans whose commitments to try for the rest of the day. The standing plan comes first, since a window's game
     * may stop units near its end only because it sees no further.
     */
    private List<DayPlan> unitPlans(DayPlan played) {
        return played.schedule().commitment().equals(standing.schedule().commitment())
                ? List.of(standing)
                : List.of(standing, played);
    }

    private boolean needsNoFallback(DayPlan plan) {
        double allowedMwh = exact ? shedMwh(standing) : 0;
        return shedMwh(plan) <= allowedMwh + noiseMwh && (fillsStores(plan) || (exact && !fillsStores(standing)));
    }

    /**
     * Plans that the leader makes by itself from the present step on. Those that keep more of the game's result come
     * first.
     */
    private List<DayPlan> fallbacks(DayPlan answered) {
        List<DayPlan> found = new ArrayList<>();
        withCommitmentOf(answered, window.from(), standing).ifPresent(found::add);
        boolean free = forecast.leader().generators().stream().anyMatch(unit -> unit.schedule() == null);
        if (free && found.stream().allMatch(plan -> shedMwh(plan) > shedMwh(standing) + noiseMwh)) {
            dispatched(answered, window.from(), rest(answered, window.from())).ifPresent(found::add);
        }
        // Followers are held to their earlier answers only if their new ones leave no feasible plan, or one that is
        // certain to be worse.
        if (!answered.equals(standing)
                && (found.isEmpty() || (exact && found.stream().noneMatch(this::needsNoFallback)))) {
            withCommitmentOf(standing, window.from(), standing).ifPresent(found::add);
        }
        if (exact) {
            found.add(standing);
        }
        return found;
    }

    /**
     * Dispatches a plan again from a period on. The units take up the commitment of the plan {@code units} as soon as
     * they can.
     */
    private Optional<DayPlan> withCommitmentOf(DayPlan plan, int from, DayPlan units) {
        Scenario rest = rest(plan, from);
        Leader leader = rest.leader();
        List<String> wanted = units.schedule().commitment();
        List<Generator> fixed = IntStream.range(0, wanted.size())
                .mapToObj(g -> {
                    Generator unit = leader.generators().get(g);
                    return unit.schedule() != null
                            ? unit
                            : Copies.withState(
                                    unit,
                                    unit.initial(),
                                    Commitments.following(unit, wanted.get(g).substring(from), rest.horizon()));
                })
                .toList();
        return dispatched(
                plan, from, new ScenarioBuilder(rest).generators(fixed).build());
    }

    private Scenario rest(DayPlan plan, int from) {
        return new WindowScenario(forecast, restFrom(from), plan.schedule(), plan.schedule()).scenario();
    }

    private Window restFrom(int from) {
        return new Window(from, from, periods);
    }

    private Optional<DayPlan> dispatched(DayPlan plan, int from, Scenario rest) {
        DayPlan allowed = plan.within(forecast);
        List<Series> loadMw = allowed.loadMw(forecast).stream()
                .map(mw -> Windows.slice(restFrom(from), mw))
                .toList();
        return new StorageTargetRelaxation<>(
                        rest,
                        scenario -> FixedLoadDispatch.dispatch(scenario, loadMw, null)
                                .map(Dispatch::schedule),
                        schedule -> schedule)
                .solve()
                .map(schedule -> allowed.with(from, schedule));
    }

    /** From the present step on. */
    private double shedMwh(DayPlan plan) {
        return forecast.horizon().periodHours()
                * Windows.slice(
                                restFrom(window.from()),
                                Shortfalls.magnitudes(forecast, plan.schedule().shedMw()))
                        .sum();
    }

    private boolean fillsStores(DayPlan plan) {
        return Shortfalls.storesMwh(forecast, plan.schedule()).sum() == 0;
    }
}
