package org.fairgrid.analysis.internal.stability;

import java.util.List;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;
import org.fairgrid.agents.internal.search.Stacked;
import org.fairgrid.agents.internal.stability.ReplyMap;
import org.fairgrid.grid.Series;

/**
 * The slopes of the replies against the loads, by finite differences. A vector has an entry for each follower and
 * period, and gives a change as a share of the equilibrium's load there. That leaves the eigenvalues as they are, and
 * keeps a small follower's load from being pushed below 0.
 */
final class ReplySlopes {
    /**
     * The largest change of a load. The cone solver's noise in a dispatch is some 1e-6 of the load, so a shorter step
     * would magnify it. A longer one would cross more of the points at which a plant or a follower meets a limit.
     */
    private static final double STEP = 1e-3;

    /** A load nearer to 0 than this share of the follower's peak is held there, by a limit or by the gap between the two
     * tariffs, and does not move. */
    private static final double NO_LOAD = 1e-3;

    private final ReplyMap map;
    private final int periods;
    private final RealVector loadMw;
    private final RealVector unitMw;
    private final RealVector replyMw;

    ReplySlopes(ReplyMap map) {
        this.map = map;
        List<Series> loads = map.equilibriumMw();
        periods = loads.get(0).size();
        loadMw = flat(loads);
        unitMw = flat(loads.stream()
                .map(Series::magnitudes)
                .map(mw -> {
                    double leastMw = NO_LOAD * mw.max();
                    return Series.generate(periods, t -> mw.get(t) > leastMw ? mw.get(t) : 0);
                })
                .toList());
        replyMw = flat(map.replies(loads));
    }

    int dimension() {
        return loadMw.getDimension();
    }

    /** The distance of the replies from the equilibrium's loads, as a share of them. */
    double residual() {
        return loadMw.getNorm() > 0 ? replyMw.getDistance(loadMw) / loadMw.getNorm() : 0;
    }

    /** The change of the replies for this change of the loads, by a central difference. */
    RealVector along(RealVector change) {
        return oneSided(change, STEP).combine(0.5, 0.5, oneSided(change, -STEP));
    }

    /** By how much the slopes on the two sides differ, for a change of size 1. It is 0 where the map is smooth. */
    double kink(RealVector change) {
        return oneSided(change, STEP).getDistance(oneSided(change, -STEP)) / change.getNorm();
    }

    private RealVector oneSided(RealVector change, double step) {
        double factor = step / change.getLInfNorm();
        RealVector movedMw = flat(map.replies(split(loadMw.combine(1, factor, change.ebeMultiply(unitMw)))))
                .subtract(replyMw);
        return new ArrayRealVector(Series.generate(
                        dimension(),
                        i -> unitMw.getEntry(i) > 0 ? movedMw.getEntry(i) / unitMw.getEntry(i) / factor : 0)
                .toArray());
    }

    /** Each follower's and period's share of a mode's squared amplitude in MW. */
    List<Series> shares(Arnoldi.Pair mode) {
        RealVector realMw = mode.real().ebeMultiply(unitMw);
        RealVector imaginaryMw = mode.imaginary().ebeMultiply(unitMw);
        RealVector squares = realMw.ebeMultiply(realMw).add(imaginaryMw.ebeMultiply(imaginaryMw));
        return split(squares.mapDivide(Math.max(Double.MIN_NORMAL, squares.getL1Norm())));
    }

    private static RealVector flat(List<Series> parts) {
        return new ArrayRealVector(Stacked.of(parts).toArray());
    }

    private List<Series> split(RealVector vector) {
        return Stacked.split(Series.of(vector.toArray()), periods);
    }
}
