package org.fairgrid.market.internal.carbon;

import java.util.List;
import org.fairgrid.grid.Schedule;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Supply;

/** The power that takes carbon. A follower's export takes none, and does not offset another follower's import. */
public final class Imports {
    private Imports() {}

    /** The positive part of a net load. */
    public static Series of(Series netLoadMw) {
        return Series.generate(netLoadMw.size(), t -> Math.max(0, netLoadMw.get(t)));
    }

    /** The sum of the positive parts of several net loads. */
    public static Series total(int periods, List<Series> netLoadMw) {
        return Series.total(periods, netLoadMw.stream().map(Imports::of).toList());
    }

    /** A follower's import, without what was shed. */
    public static Series servedMw(Supply supply, int follower) {
        return of(supply.loadMw().get(follower).minus(supply.shedMw().get(follower)));
    }

    /** What the outer grids import from the leader. */
    public static Series ofOuterGrids(Schedule schedule) {
        return Series.total(
                schedule.lossMw().size(),
                schedule.connections().stream()
                        .map(Schedule.ConnectionPlan::exportMw)
                        .toList());
    }
}
