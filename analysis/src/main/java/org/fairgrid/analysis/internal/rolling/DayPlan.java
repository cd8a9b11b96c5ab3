package org.fairgrid.analysis.internal.rolling;

import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import org.fairgrid.agents.Settlement;
import org.fairgrid.analysis.rolling.Window;
import org.fairgrid.grid.Schedule;
import org.fairgrid.grid.Series;
import org.fairgrid.market.DemandResponse;
import org.fairgrid.market.Response;
import org.fairgrid.scenarios.Scenario;

/**
 * The plan for a whole day: the periods that have been carried out, followed by the current plan for the rest.
 *
 * @param curtailMw for each follower
 * @param revisedShifts whether any window has decided a shift afresh
 */
record DayPlan(Schedule schedule, List<Series> curtailMw, List<Shifts> shifts, boolean revisedShifts) {
    static DayPlan of(Scenario day, Settlement dayAhead) {
        List<Response> responses = responses(dayAhead);
        return new DayPlan(
                dayAhead.dispatch().schedule(),
                responses.stream().map(Response::curtailMw).toList(),
                IntStream.range(0, responses.size())
                        .mapToObj(r -> new Shifts(
                                day.followers().get(r).problem(day.horizon()),
                                responses.get(r).shiftOutMw()))
                        .toList(),
                false);
    }

    private static List<Response> responses(Settlement game) {
        return game.followers().stream().map(follower -> follower.response()).toList();
    }

    /**
     * A copy in which a window's game replaces the plan for the window's periods.
     *
     * @param revising whether the followers were free to revise their shifts in it
     */
    DayPlan with(Window window, Settlement game, boolean revising) {
        List<Response> answers = responses(game);
        return new DayPlan(
                        schedule,
                        pairs(
                                curtailMw,
                                answers.stream().map(Response::curtailMw).toList(),
                                splice(window.from())),
                        IntStream.range(0, shifts.size())
                                .mapToObj(r -> revising ? shifts.get(r).revised(window, answers.get(r)) : shifts.get(r))
                                .toList(),
                        revisedShifts || (revising && shifts.stream().anyMatch(plan -> plan.isOpenIn(window))))
                .with(window.from(), game.dispatch().schedule());
    }

    /** A copy in which another schedule replaces some periods, starting at {@code from}. */
    DayPlan with(int from, Schedule part) {
        BinaryOperator<Series> put = splice(from);
        Schedule joined = new Schedule(
                pairs(schedule.loadMw(), part.loadMw(), put),
                pairs(schedule.shedMw(), part.shedMw(), put),
                pairs(
                        schedule.generators(),
                        part.generators(),
                        (old, now) -> new Schedule.GeneratorPlan(
                                new StringBuilder(old.online())
                                        .replace(from, from + now.online().length(), now.online())
                                        .toString(),
                                put.apply(old.mw(), now.mw()),
                                put.apply(old.mvar(), now.mvar()))),
                pairs(
                        schedule.storage(),
                        part.storage(),
                        (old, now) -> new Schedule.StoragePlan(
                                put.apply(old.chargeMw(), now.chargeMw()),
                                put.apply(old.dischargeMw(), now.dischargeMw()),
                                put.apply(old.mvar(), now.mvar()),
                                put.apply(old.energyMwh(), now.energyMwh()))),
                pairs(
                        schedule.renewables(),
                        part.renewables(),
                        (old, now) -> new Schedule.RenewablePlan(
                                put.apply(old.mw(), now.mw()), put.apply(old.mvar(), now.mvar()))),
                pairs(schedule.voltagePu(), part.voltagePu(), put),
                put.apply(schedule.lossMw(), part.lossMw()));
        return new DayPlan(joined, curtailMw, shifts, revisedShifts);
    }

    /** A copy in which no follower curtails more than this forecast of its load allows. */
    DayPlan within(Scenario forecast) {
        List<Series> mostMw = forecast.followers().stream()
                .map(follower -> follower.problem(forecast.horizon()).maxCurtailMw())
                .toList();
        return new DayPlan(schedule, pairs(curtailMw, mostMw, DayPlan::least), shifts, revisedShifts);
    }

    /**
     * What the followers would draw in each period under a forecast. The plan must already be {@link #within} that
     * forecast.
     */
    List<Series> loadMw(Scenario forecast) {
        return IntStream.range(0, shifts.size())
                .mapToObj(r -> {
                    DemandResponse problem = forecast.followers().get(r).problem(forecast.horizon());
                    return problem.response(
                                    curtailMw.get(r), least(shifts.get(r).shiftOutMw(), problem.maxShiftMw()))
                            .netLoadMw();
                })
                .toList();
    }

    List<Response> responses() {
        return IntStream.range(0, shifts.size())
                .mapToObj(r -> new Response(
                        curtailMw.get(r),
                        shifts.get(r).shiftOutMw(),
                        schedule.loadMw().get(r)))
                .toList();
    }

    private static Series least(Series one, Series other) {
        return Series.generate(one.size(), t -> Math.min(one.get(t), other.get(t)));
    }

    private static BinaryOperator<Series> splice(int from) {
        return (whole, part) -> Series.generate(
                whole.size(), t -> t >= from && t < from + part.size() ? part.get(t - from) : whole.get(t));
    }

    private static <T> List<T> pairs(List<T> old, List<T> now, BinaryOperator<T> join) {
        return IntStream.range(0, old.size())
                .mapToObj(i -> join.apply(old.get(i), now.get(i)))
                .toList();
    }
}
