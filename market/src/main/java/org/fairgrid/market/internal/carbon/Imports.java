package org.fairgrid.market.internal.carbon;

import java.util.List;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Supply;

/** The power that takes carbon. A follower's export takes none, and does not offset another follower's import. */
public final class Imports {
    /** If less than this share of the load is served, that is a solver's noise, and all of it counts as shed. */
    private static final double NOTHING_SERVED = 1e-6;

    /** A tenth of a watt, for followers who neither import nor export in any period. */
    private static final double NO_POWER_MW = 1e-7;

    private Imports() {}

    /** The sum of the positive parts of several net loads. */
    public static Series total(int periods, List<Series> netLoadMw) {
        return Series.total(
                periods, netLoadMw.stream().map(Series::positivePart).toList());
    }

    /** A follower's import, without what was shed. */
    public static Series servedMw(Supply supply, int follower) {
        return supply.loadMw()
                .get(follower)
                .minus(supply.shedMw().get(follower))
                .positivePart();
    }

    /** A total of served load below this counts as nothing. A hub's load of 0 has the error of its largest. */
    static double noiseMw(List<Series> netLoadMw) {
        double peaksMw = 0;
        for (Series mw : netLoadMw) {
            peaksMw += Math.max(mw.max(), -mw.min());
        }
        return Math.max(NO_POWER_MW, NOTHING_SERVED * peaksMw);
    }
}
