package org.fairgrid.analysis.internal.rolling;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.fairgrid.analysis.internal.scenario.Copies;
import org.fairgrid.analysis.rolling.Window;
import org.fairgrid.grid.Series;
import org.fairgrid.market.DemandResponse;
import org.fairgrid.market.Flexibility;
import org.fairgrid.market.Owed;
import org.fairgrid.market.Response;
import org.fairgrid.scenarios.Follower;

/**
 * One follower's standing plan of shifts. A shift takes load from one period and lands it in others, in fixed shares, so
 * it is decided as a whole: a window may revise it only while all those periods lie inside it. Any other shift stands,
 * and what it adds to the window or takes from it is owed. Nothing is therefore moved into the past, and nothing is lost.
 */
final class Shifts {
    private final DemandResponse day;
    private final double[] shiftMw;

    Shifts(DemandResponse day, Series plannedMw) {
        this.day = day;
        shiftMw = plannedMw.toArray();
    }

    /**
     * The follower of a window, from one whose series have been cut to it.
     *
     * @param revising false to have every shift stand
     */
    Follower in(Window window, Follower cut, boolean revising) {
        IntPredicate open = revising ? open(window) : t -> false;
        Series none = Series.constant(shiftMw.length, 0);
        Series standingMw = Series.generate(shiftMw.length, t -> open.test(t) ? 0 : shiftMw[t]);
        Series changeMw = Series.total(
                shiftMw.length,
                List.of(
                        day.response(none, standingMw).netLoadMw(),
                        day.none().netLoadMw().times(-1)));
        Flexibility all = cut.flexibility();
        Flexibility left = new Flexibility(
                all.baseLoadMw(),
                all.curtailShare(),
                Series.generate(
                        Windows.length(window),
                        t -> open.test(window.from() + t) ? all.shiftShare().get(t) : 0),
                all.shiftWindowHours(),
                all.shiftInto());
        return Copies.withFlexibility(cut, left, new Owed(shiftMw.length, Windows.slice(window, changeMw)));
    }

    /** With a window's answer for the shifts that were open to it. */
    Shifts revised(Window window, Response answer) {
        IntPredicate open = open(window);
        return new Shifts(
                day,
                Series.generate(
                        shiftMw.length, t -> open.test(t) ? answer.shiftOutMw().get(t - window.from()) : shiftMw[t]));
    }

    boolean isOpenIn(Window window) {
        return IntStream.range(window.from(), window.end()).anyMatch(open(window));
    }

    private IntPredicate open(Window window) {
        Series outside = Series.generate(shiftMw.length, t -> Windows.contains(window, t) ? 0 : 1);
        return t -> Windows.contains(window, t) && day.maxShiftMw().get(t) > 0 && day.meanAtLanding(t, outside) == 0;
    }

    Series shiftOutMw() {
        return Series.of(shiftMw);
    }
}
