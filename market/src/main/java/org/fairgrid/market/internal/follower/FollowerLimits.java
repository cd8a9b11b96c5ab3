package org.fairgrid.market.internal.follower;

import org.fairgrid.grid.Series;

/** What the market can work out from a follower's declaration. It never knows the follower's costs. */
public interface FollowerLimits {

    /**
     * How far a plan lies below the baseline.
     *
     * @param importMw negative where the plan imports more
     * @param directT in what it emits on site, over the horizon
     */
    record Relief(Series importMw, double directT) {}

    /** The follower's net load if it does not respond. */
    Series baselineMw();

    /** What it then emits on site. */
    default Series baselineDirectT() {
        return Series.constant(baselineMw().size(), 0);
    }

    /** A finite power that it never exports more than. */
    default double maxExportMw() {
        return 0;
    }

    /** A load of the size that it moves, even where the load with which it opens is 0. */
    default Series typicalMw(Series openingMw) {
        return openingMw;
    }

    /** The relief of a plan with this net load and these emissions on site. */
    default Relief reliefOf(Series netLoadMw, Series directT) {
        return new Relief(
                baselineMw().positivePart().minus(netLoadMw.positivePart()),
                baselineDirectT().sum() - directT.sum());
    }

    /** The relief of the follower's cleanest plan. Shapley values credit the follower with this response. */
    Relief cleanestRelief(Series intensityTPerMwh);
}
