package org.fairgrid.market.internal.carbon;

import org.fairgrid.grid.Series;
import org.fairgrid.market.EmissionCurve;

/** Makes and evaluates an {@link EmissionCurve}. */
public final class EmissionCurves {
    private EmissionCurves() {}

    /** A straight line through the origin. */
    public static EmissionCurve proportional(double tonnesPerMw) {
        return new EmissionCurve(Series.of(0, 1), Series.of(0, tonnesPerMw));
    }

    public static double tonnesAt(EmissionCurve curve, double mw) {
        int segment = segmentAt(curve, mw);
        return curve.emissionsT().get(segment)
                + slope(curve, segment) * (mw - curve.loadMw().get(segment));
    }

    static double exportMwAt(EmissionCurve curve, double mw) {
        int k = segmentAt(curve, mw);
        double along = (mw - curve.loadMw().get(k))
                / (curve.loadMw().get(k + 1) - curve.loadMw().get(k));
        double fromMw = curve.exportMw().get(k);
        return fromMw + Math.max(0, Math.min(1, along)) * (curve.exportMw().get(k + 1) - fromMw);
    }

    /** Segment k runs from just above point k up to point k + 1. */
    public static int segmentAt(EmissionCurve curve, double mw) {
        Series loadMw = curve.loadMw();
        int segment = 0;
        while (segment < loadMw.size() - 2 && mw > loadMw.get(segment + 1)) {
            segment++;
        }
        return segment;
    }

    /** In tonnes per MW. */
    public static double slope(EmissionCurve curve, int segment) {
        return (curve.emissionsT().get(segment + 1) - curve.emissionsT().get(segment))
                / (curve.loadMw().get(segment + 1) - curve.loadMw().get(segment));
    }
}
