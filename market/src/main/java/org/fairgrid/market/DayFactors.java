package org.fairgrid.market;

import java.util.List;

/**
 * The parts of the prices that describe a whole day. A game over a window of that day uses them unchanged.
 *
 * @param meanLoadMw of the followers together. The period factor compares load and intensity with these two means.
 */
public record DayFactors(double meanLoadMw, double meanIntensityTPerMwh, List<PriceFactors> followers) {
    public DayFactors {
        followers = List.copyOf(followers);
    }
}
