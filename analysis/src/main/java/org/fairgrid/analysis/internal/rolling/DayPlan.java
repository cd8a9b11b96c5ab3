package org.fairgrid.analysis.internal.rolling;

import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.fairgrid.agents.Settlement;
import org.fairgrid.analysis.internal.scenario.Copies;
import org.fairgrid.analysis.rolling.Window;
import org.fairgrid.grid.Schedule;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Response;
import org.fairgrid.market.internal.follower.DayParts;
import org.fairgrid.market.internal.follower.FollowerModel;
import org.fairgrid.market.internal.follower.StandingPlan;
import org.fairgrid.scenarios.Follower;
import org.fairgrid.scenarios.Scenario;
import org.fairgrid.scenarios.internal.follower.FollowerModels;

/**
 * The plan for a whole day: the periods that have been carried out, followed by the current plan for the rest.
 *
 * @param followers the state of each
 * @param revisedShifts whether any window has decided a shift afresh
 */
record DayPlan(Schedule schedule, List<StandingPlan> followers, boolean revisedShifts) {
    static DayPlan of(Scenario day, Settlement dayAhead) {
        List<Response> responses = responses(dayAhead);
        List<FollowerModel> models = FollowerModels.of(day);
        return new DayPlan(
                dayAhead.dispatch().schedule(),
                IntStream.range(0, responses.size())
                        .mapToObj(r -> models.get(r).standingPlan(responses.get(r)))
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
                        each(r -> followers.get(r).after(window.from(), window.end(), answers.get(r), revising)),
                        revisedShifts
                                || (revising
                                        && followers.stream()
                                                .anyMatch(plan -> plan.canRevise(window.from(), window.end()))))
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
                put.apply(schedule.lossMw(), part.lossMw()),
                pairs(
                        schedule.connections(),
                        part.connections(),
                        (old, now) -> new Schedule.ConnectionPlan(
                                put.apply(old.importMw(), now.importMw()),
                                put.apply(old.exportMw(), now.exportMw()),
                                put.apply(old.mvar(), now.mvar()))));
        return new DayPlan(joined, followers, revisedShifts);
    }

    /** With each follower's plan for the rest of the day fitted to the forecast under which a window will be played. */
    DayPlan replanned(Scenario forecast, Window window) {
        List<FollowerModel> models = FollowerModels.of(forecast);
        return new DayPlan(
                schedule,
                each(r -> followers.get(r).replanned(models.get(r), window.from(), window.next(), window.end())),
                revisedShifts);
    }

    /** With no follower planning more than this forecast of its load allows. */
    DayPlan within(Scenario forecast) {
        List<FollowerModel> models = FollowerModels.of(forecast);
        return new DayPlan(schedule, each(r -> followers.get(r).within(models.get(r))), revisedShifts);
    }

    /**
     * What the followers would draw in each period under a forecast. The plan must already be {@link #within} that
     * forecast.
     */
    List<Series> loadMw(Scenario forecast) {
        List<FollowerModel> models = FollowerModels.of(forecast);
        return each(r -> followers.get(r).loadMw(models.get(r)));
    }

    List<Response> responses() {
        return each(r -> followers.get(r).servedWith(schedule.loadMw().get(r)));
    }

    /** A follower as it enters a window, from one whose series have been cut to that window. */
    Follower entering(Window window, int index, Follower cut, boolean revising) {
        StandingPlan.WindowStart start =
                followers.get(index).startOf(window.from(), window.end(), cut.flexibility(), revising);
        return Copies.withFlexibility(cut, start.flexibility(), start.owed());
    }

    private <T> List<T> each(IntFunction<T> ofFollower) {
        return IntStream.range(0, followers.size()).mapToObj(ofFollower).toList();
    }

    private static BinaryOperator<Series> splice(int from) {
        return (whole, part) -> DayParts.spliced(whole, from, part);
    }

    private static <T> List<T> pairs(List<T> old, List<T> now, BinaryOperator<T> join) {
        return IntStream.range(0, old.size())
                .mapToObj(i -> join.apply(old.get(i), now.get(i)))
                .toList();
    }
}
