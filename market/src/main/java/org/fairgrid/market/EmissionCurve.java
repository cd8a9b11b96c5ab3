package org.fairgrid.market;

import org.fairgrid.grid.Series;

/**
 * One period's emissions against the followers' total load: straight between its points, and straight on beyond them.
 *
 * @param loadMw at least two, rising
 * @param exportMw the leader's exports at each point; beyond the points they stay as they are
 */
public record EmissionCurve(Series loadMw, Series emissionsT, Series exportMw) {
    /** For a leader whose exports do not change with the load. */
    public EmissionCurve(Series loadMw, Series emissionsT) {
        this(loadMw, emissionsT, Series.constant(loadMw.size(), 0));
    }
}
