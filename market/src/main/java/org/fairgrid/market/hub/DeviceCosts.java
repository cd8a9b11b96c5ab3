package org.fairgrid.market.hub;

import org.fairgrid.grid.Series;

/**
 * What running one device costs its follower.
 *
 * @param costPerMwh of a converter's input, or of a store's charge and discharge
 * @param wear per MWh at full power. It grows with the square of the power, which makes the best plan unique.
 * @param discomfort of a building, per hour and squared kelvin off its set point
 */
public record DeviceCosts(Series costPerMwh, double wear, Series discomfort) {}
