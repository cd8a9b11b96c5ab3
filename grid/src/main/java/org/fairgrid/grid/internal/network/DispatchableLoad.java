package org.fairgrid.grid.internal.network;

import java.util.OptionalDouble;
import org.fairgrid.grid.Snapshot.Source;

/** A load that a case writes as a generator whose output lies between a negative minimum and 0. */
public final class DispatchableLoad {
    private DispatchableLoad() {}

    public static boolean is(Source source) {
        return source.minMw() < 0 && source.maxMw() == 0;
    }

    /**
     * The constant ratio of its reactive to its active power. One reactive limit is 0, and the other is reached at full
     * load. Empty for a generator, and for limits that give no ratio.
     */
    public static OptionalDouble mvarPerMw(Source source) {
        double fullMvar = source.minMvar() + source.maxMvar();
        boolean given = (source.minMvar() == 0 || source.maxMvar() == 0)
                && (fullMvar == 0 || Double.isFinite(fullMvar * source.minMw()));
        return is(source) && given ? OptionalDouble.of(fullMvar / source.minMw()) : OptionalDouble.empty();
    }
}
