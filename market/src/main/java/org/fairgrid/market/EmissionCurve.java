package org.fairgrid.market;

import org.fairgrid.grid.Series;

/**
 * One period's emissions against the followers' total load: straight between its points, and straight on beyond them.
 *
 * @param loadMw at least two, rising
 */
public record EmissionCurve(Series loadMw, Series emissionsT) {
    public static EmissionCurve proportional(double tonnesPerMw) {
        return new EmissionCurve(Series.of(0, 1), Series.of(0, tonnesPerMw));
    }

    public double tonnesAt(double mw) {
        int segment = segmentAt(mw);
        return emissionsT.get(segment) + slope(segment) * (mw - loadMw.get(segment));
    }

    /** Segment k runs from point k, which it leaves out, to point k + 1. */
    public int segmentAt(double mw) {
        int segment = 0;
        while (segment < loadMw.size() - 2 && mw > loadMw.get(segment + 1)) {
            segment++;
        }
        return segment;
    }

    public double slope(int segment) {
        return (emissionsT.get(segment + 1) - emissionsT.get(segment))
                / (loadMw.get(segment + 1) - loadMw.get(segment));
    }
}
