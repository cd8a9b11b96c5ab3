package org.fairgrid.analysis.internal.rolling;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairgrid.analysis.rolling.Window;
import org.fairgrid.grid.Dispatch;
import org.fairgrid.grid.Generator;
import org.fairgrid.grid.Leader;
import org.fairgrid.grid.Series;
import org.fairgrid.scenarios.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * Looks beyond a window before its step is carried out. The step stands if the leader can dispatch the rest of the day
 * after it, with no more load shed and the stores as well filled as by any fallback. Every step so comes with a whole plan
 * for the rest, and with no forecast error the next step can always fall back on that plan. Cost plays no part: a
 * short-sighted step that is only dear is carried out, since that loss is what rolling operation measures.
 */
final class LookAhead {
    /** What is to be carried out, and why that is not the game's own step. */
    record Choice(DayPlan course, @Nullable Overruling overruling) {}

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
     * Empty if the forecast leaves no way through the rest of the day.
     *
     * @param played the standing plan with the window's game in it; null if the game has no schedule
     */
    Optional<Choice> choose(@Nullable DayPlan played, boolean approved) {
        List<DayPlan> onward = new ArrayList<>();
        if (played != null && approved) {
            for (DayPlan units : window.end() == periods ? List.of(played) : unitPlans(played)) {
                Optional<DayPlan> course =
                        window.end() == periods ? Optional.of(played) : held(played, window.next(), units);
                if (course.filter(this::needsNoRival).isPresent()) {
                    return Optional.of(new Choice(course.get(), null));
                }
                course.ifPresent(onward::add);
            }
        }
        List<DayPlan> fallbacks = fallbacks(played == null ? standing : played);
        List<DayPlan> all = Stream.concat(onward.stream(), fallbacks.stream()).toList();
        Overruling cause = played == null || !approved
                ? Overruling.NO_SCHEDULE
                : onward.isEmpty() ? Overruling.DEAD_END : Overruling.SHORTFALL;
        double leastShedMwh = all.stream().mapToDouble(this::shedMwh).min().orElse(0);
        List<DayPlan> best = all.stream()
                .filter(course -> shedMwh(course) <= leastShedMwh + noiseMwh)
                .toList();
        return Stream.concat(best.stream().filter(this::fillsStores), best.stream())
                .findFirst()
                .map(course -> new Choice(course, onward.contains(course) ? null : cause));
    }

    /** The standing commitment comes first: a window stops units near its end only because it sees no further. */
    private List<DayPlan> unitPlans(DayPlan played) {
        return played.schedule().commitment().equals(standing.schedule().commitment())
                ? List.of(standing)
                : List.of(standing, played);
    }

    private boolean needsNoRival(DayPlan course) {
        double allowedMwh = exact ? shedMwh(standing) : 0;
        return shedMwh(course) <= allowedMwh + noiseMwh && (fillsStores(course) || (exact && !fillsStores(standing)));
    }

    /** The leader's own plans from the present step on, those that keep most of the game first. */
    private List<DayPlan> fallbacks(DayPlan answered) {
        List<DayPlan> found = new ArrayList<>();
        held(answered, window.from(), standing).ifPresent(found::add);
        boolean free = forecast.leader().generators().stream().anyMatch(unit -> unit.schedule() == null);
        if (free && found.stream().allMatch(course -> shedMwh(course) > shedMwh(standing) + noiseMwh)) {
            dispatched(answered, window.from(), rest(answered, window.from())).ifPresent(found::add);
        }
        // Followers are held to earlier answers only where their new ones leave no way, or a worse one for certain.
        if (!answered.equals(standing)
                && (found.isEmpty() || (exact && found.stream().noneMatch(this::needsNoRival)))) {
            held(standing, window.from(), standing).ifPresent(found::add);
        }
        if (exact) {
            found.add(standing);
        }
        return found;
    }

    /** Dispatches a course again from a period on, with the units following another course as soon as they can. */
    private Optional<DayPlan> held(DayPlan course, int from, DayPlan units) {
        Scenario rest = rest(course, from);
        Leader leader = rest.leader();
        List<String> wanted = units.schedule().commitment();
        List<Generator> fixed = IntStream.range(0, wanted.size())
                .mapToObj(g -> {
                    Generator unit = leader.generators().get(g);
                    return unit.schedule() != null
                            ? unit
                            : Recast.unit(
                                    unit,
                                    unit.initial(),
                                    Commitments.following(unit, wanted.get(g).substring(from), rest.horizon()));
                })
                .toList();
        return dispatched(
                course, from, Recast.led(rest, Recast.leader(leader, fixed, leader.storage(), leader.renewables())));
    }

    private Scenario rest(DayPlan course, int from) {
        return new WindowScenario(forecast, restFrom(from), course.schedule(), course.schedule()).scenario();
    }

    private Window restFrom(int from) {
        return new Window(from, from, periods);
    }

    private Optional<DayPlan> dispatched(DayPlan course, int from, Scenario rest) {
        DayPlan allowed = course.within(forecast);
        List<Series> loadMw =
                allowed.loadMw(forecast).stream().map(restFrom(from)::of).toList();
        return new StorageTargetRelaxation<>(
                        rest,
                        scenario -> FixedLoadDispatch.dispatch(scenario, loadMw, null).map(Dispatch::schedule),
                        schedule -> schedule)
                .solve()
                .map(schedule -> allowed.with(from, schedule));
    }

    /** From the present step on. */
    private double shedMwh(DayPlan course) {
        return forecast.horizon().periodHours()
                * restFrom(window.from())
                        .of(Series.total(periods, course.schedule().shedMw()))
                        .sum();
    }

    private boolean fillsStores(DayPlan course) {
        return Shortfalls.storesMwh(forecast, course.schedule()).sum() == 0;
    }
}
