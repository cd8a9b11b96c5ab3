package org.fairgrid.market.internal.follower;

import org.fairgrid.grid.Series;
import org.fairgrid.market.Flexibility;
import org.fairgrid.market.Owed;
import org.fairgrid.market.Response;

/**
 * One follower's state during a rolling day: what it has carried out, followed by its plan for the rest of the day. It
 * is an immutable value. Periods count from the start of the day, and a window runs from {@code from} up to but not including
 * {@code end}.
 */
public interface StandingPlan {
    /** The limits with which a follower plays a window, and what it brings into it. */
    record WindowStart(Flexibility flexibility, Owed owed) {}

    /**
     * How the follower enters a window.
     *
     * @param cut the follower's limits, with every series cut to the window
     * @param revising false to keep every decision that ties periods together, such as a shift, as it stands
     */
    WindowStart startOf(int from, int end, Flexibility cut, boolean revising);

    /** With the follower's answer in a window in place of its plan for those periods. */
    StandingPlan after(int from, int end, Response answer, boolean revising);

    /** Whether this window is long enough to revise any decision that ties periods together. */
    boolean canRevise(int from, int end);

    /** Cut back to what the follower can do under a new forecast of the whole day. */
    StandingPlan within(FollowerModel forecast);

    /**
     * With the rest of the day planned again, if a new forecast of the whole day calls for it. This comes before each window.
     *
     * @param next the first period for which the forecast is not exact
     */
    default StandingPlan replanned(FollowerModel forecast, int from, int next, int end) {
        return this;
    }

    /** What the follower would draw in each period under a forecast of the whole day. */
    default Series loadMw(FollowerModel forecast) {
        return forecast.plan(lever -> {
                    Series mw = settingMw(lever);
                    return Series.generate(
                            mw.size(), t -> Math.min(mw.get(t), lever.limitMw().get(t)));
                })
                .netLoadMw();
    }

    /** The setting of one of the follower's levers over the whole day. */
    Series settingMw(ResponseLever lever);

    /** The whole day as one plan, with the load that was really served. It is not checked. */
    Response servedWith(Series loadMw);
}
