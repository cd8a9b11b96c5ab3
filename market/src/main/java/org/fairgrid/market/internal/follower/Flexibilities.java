package org.fairgrid.market.internal.follower;

import java.util.function.UnaryOperator;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Flexibility;

/** Copies of a {@link Flexibility} with something changed. */
public final class Flexibilities {
    private Flexibilities() {}

    /** Over other periods, with every series taken there by the same rule. */
    public static Flexibility over(Flexibility old, UnaryOperator<Series> rule) {
        return new Flexibility(
                rule.apply(old.baseLoadMw()),
                rule.apply(old.curtailShare()),
                rule.apply(old.shiftShare()),
                old.shiftWindowHours(),
                rule.apply(old.shiftInto()),
                old.hub() == null ? null : HubCopies.over(old.hub(), rule));
    }

    public static Flexibility withBaseLoadTimes(Flexibility old, double factor) {
        return with(old, old.baseLoadMw().times(factor), old.curtailShare(), old.shiftShare());
    }

    /** Nobody can offer more than the whole load, so the two shares stop growing where they add up to 1. */
    public static Flexibility withSharesTimes(Flexibility old, double factor) {
        Series both = old.curtailShare().plus(old.shiftShare());
        UnaryOperator<Series> scale = share -> Series.generate(
                share.size(), t -> factor * both.get(t) > 1 ? share.get(t) / both.get(t) : factor * share.get(t));
        return with(old, old.baseLoadMw(), scale.apply(old.curtailShare()), scale.apply(old.shiftShare()));
    }

    /**
     * As a forecast sees it that misses the load by a factor in each period. The load that can be shifted is known
     * exactly, so a follower never commits itself to shift more than it will have.
     */
    public static Flexibility forecast(Flexibility real, Series factor) {
        int periods = factor.size();
        Series growth = Series.generate(periods, t -> 1 + (1 - real.shiftShare().get(t)) * (factor.get(t) - 1));
        Series shiftShare = Series.generate(periods, t -> real.shiftShare().get(t) / growth.get(t));
        Series curtailShare =
                Series.generate(periods, t -> Math.min(real.curtailShare().get(t), Math.max(0, 1 - shiftShare.get(t))));
        return with(real, growth.times(real.baseLoadMw()), curtailShare, shiftShare);
    }

    static Flexibility withShiftShare(Flexibility old, Series shiftShare) {
        return with(old, old.baseLoadMw(), old.curtailShare(), shiftShare);
    }

    private static Flexibility with(Flexibility old, Series baseLoadMw, Series curtailShare, Series shiftShare) {
        return new Flexibility(
                baseLoadMw, curtailShare, shiftShare, old.shiftWindowHours(), old.shiftInto(), old.hub());
    }
}
