package org.fairgrid.market;

import org.fairgrid.grid.Series;

/**
 * What a follower pays for its energy and its carbon over the horizon.
 *
 * @param intensityTPerMwh the intensity at which it is billed
 */
public record Bill(double purchase, double carbon, double emissionsT, Series intensityTPerMwh) {}
