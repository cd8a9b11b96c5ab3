package org.fairgrid.market;

import org.fairgrid.grid.Series;
import org.fairgrid.market.hub.Hub;
import org.jspecify.annotations.Nullable;

/**
 * A follower's base load and how far it can depart from it. This is what it declares to the market.
 *
 * @param hub null if it can only curtail and shift
 */
public record Flexibility(
        Series baseLoadMw,
        Series curtailShare,
        Series shiftShare,
        double shiftWindowHours,
        Series shiftInto,
        @Nullable Hub hub) {

    /** Of a follower that can only curtail and shift. */
    public Flexibility(
            Series baseLoadMw, Series curtailShare, Series shiftShare, double shiftWindowHours, Series shiftInto) {
        this(baseLoadMw, curtailShare, shiftShare, shiftWindowHours, shiftInto, null);
    }

    public Flexibility withHub(@Nullable Hub other) {
        return new Flexibility(baseLoadMw, curtailShare, shiftShare, shiftWindowHours, shiftInto, other);
    }
}
