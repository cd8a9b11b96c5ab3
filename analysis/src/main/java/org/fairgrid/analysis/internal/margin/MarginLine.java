package org.fairgrid.analysis.internal.margin;

import java.util.List;
import java.util.Optional;

/**
 * The runs and thresholds along the first key.
 *
 * @param others the value of the second key, or empty
 * @param sampled whether the thresholds have 95% intervals, and not brackets
 * @param thresholds in rising order
 */
record MarginLine(List<Double> others, List<Tally> tallies, boolean sampled, List<Threshold> thresholds) {
    /** The lowest, which is the one that is reported. */
    Optional<Threshold> threshold() {
        return thresholds.stream().findFirst();
    }

    /** Without a threshold, whether play settles throughout. */
    boolean stableBelow() {
        return tallies.get(0).mostSettle();
    }

    /** The value next to the threshold on the side on which play settles; without one, the lower end of the range. */
    double settledValue() {
        return threshold()
                .map(found -> found.stableBelow() ? found.low() : found.high())
                .orElse(tallies.get(0).value());
    }
}
