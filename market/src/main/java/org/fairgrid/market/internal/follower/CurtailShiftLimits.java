package org.fairgrid.market.internal.follower;

import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Flexibility;
import org.fairgrid.market.Owed;
import org.jspecify.annotations.Nullable;

/** How much a follower can curtail and shift in each period, and where shifted load lands. */
final class CurtailShiftLimits implements FollowerLimits {
    /** Intensities this close, relatively, differ by a solver's noise, which must not decide whether load shifts. */
    private static final double AS_CLEAN = 1e-6;

    private final Series baselineMw;
    final ShiftPattern pattern;
    final Series maxCurtailMw;
    final Series maxShiftMw;

    CurtailShiftLimits(Horizon horizon, Flexibility flexibility, @Nullable Owed owed) {
        Series baseMw = flexibility.baseLoadMw();
        baselineMw = owed == null ? baseMw : baseMw.plus(owed.loadMw());
        pattern = new ShiftPattern(horizon, flexibility, owed);
        maxCurtailMw = Series.generate(
                horizon.periods(), t -> flexibility.curtailShare().get(t) * baseMw.get(t));
        maxShiftMw = Series.generate(
                horizon.periods(),
                t -> pattern.canShift(t) ? flexibility.shiftShare().get(t) * baseMw.get(t) : 0);
    }

    @Override
    public Series baselineMw() {
        return baselineMw;
    }

    /** It curtails all that it can, and shifts all that would land where power is cleaner. */
    @Override
    public Relief cleanestRelief(Series intensityTPerMwh) {
        double[] reliefMw = new double[intensityTPerMwh.size()];
        for (int t = 0; t < reliefMw.length; t++) {
            reliefMw[t] += maxCurtailMw.get(t);
            if (pattern.canShift(t)
                    && pattern.meanAtLanding(t, intensityTPerMwh) < (1 - AS_CLEAN) * intensityTPerMwh.get(t)) {
                double shiftedMw = maxShiftMw.get(t);
                reliefMw[t] += shiftedMw;
                pattern.forEachLanding(t, (period, share) -> reliefMw[period] -= share * shiftedMw);
            }
        }
        return new Relief(Series.of(reliefMw), 0);
    }
}
