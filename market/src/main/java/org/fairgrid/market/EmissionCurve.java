package org.fairgrid.market;

import org.fairgrid.grid.Series;

/**
 * One period's emissions against the followers' total load: straight between its points, and straight on beyond them.
 *
 * @param loadMw at least two, rising
 */
public record EmissionCurve(Series loadMw, Series emissionsT) {}
