package org.fairgrid.market.internal.follower;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Flexibility;
import org.fairgrid.market.Owed;
import org.fairgrid.market.Response;

/**
 * What a follower curtails and shifts over a rolling day. Every window decides its own curtailment afresh.
 *
 * <p>A shift takes load from one period and lands it in others, in fixed shares, so it is decided as a whole. A window
 * may revise it only if all those periods lie inside the window. Any other shift stands, and what it adds to the window
 * or takes from it is {@link Owed}. So no load is moved into the past, and none is lost.
 */
record StandingShifts(CurtailShiftModel day, Series curtailMw, Series shiftMw) implements StandingPlan {
    @Override
    public WindowStart startOf(int from, int end, Flexibility cut, boolean revising) {
        IntPredicate open = open(from, end, revising);
        int periods = shiftMw.size();
        Series standingMw = Series.generate(periods, t -> open.test(t) ? 0 : shiftMw.get(t));
        Series changeMw = day.plan(Series.constant(periods, 0), standingMw)
                .netLoadMw()
                .minus(day.baseline().netLoadMw());
        Series openShare = Series.generate(
                end - from, t -> open.test(from + t) ? cut.shiftShare().get(t) : 0);
        return new WindowStart(
                Flexibilities.withShiftShare(cut, openShare), new Owed(periods, DayParts.slice(changeMw, from, end)));
    }

    @Override
    public StandingPlan after(int from, int end, Response answer, boolean revising) {
        return new StandingShifts(
                day,
                replaced(curtailMw, t -> t >= from && t < end, from, answer.curtailMw()),
                replaced(shiftMw, open(from, end, revising), from, answer.shiftOutMw()));
    }

    @Override
    public boolean canRevise(int from, int end) {
        return IntStream.range(from, end).anyMatch(open(from, end, true));
    }

    /** A forecast never changes the load that can be shifted, so only curtailment is cut. */
    @Override
    public StandingPlan within(FollowerModel forecast) {
        Series limitMw = forecast.lever(ResponseLever.CURTAIL).limitMw();
        return new StandingShifts(
                day, Series.generate(curtailMw.size(), t -> Math.min(curtailMw.get(t), limitMw.get(t))), shiftMw);
    }

    @Override
    public Series settingMw(ResponseLever lever) {
        return lever.name().equals(ResponseLever.CURTAIL) ? curtailMw : shiftMw;
    }

    @Override
    public Response servedWith(Series loadMw) {
        return new Response(curtailMw, shiftMw, loadMw);
    }

    /** The periods whose shifts a window decides. */
    private IntPredicate open(int from, int end, boolean revising) {
        return t -> revising && t >= from && t < end && day.shiftsWithin(t, from, end);
    }

    private static Series replaced(Series wholeDay, IntPredicate where, int from, Series window) {
        return Series.generate(wholeDay.size(), t -> where.test(t) ? window.get(t - from) : wholeDay.get(t));
    }
}
