package org.fairgrid.analysis.internal.margin;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What the linearisation predicts along the first key.
 *
 * @param contraction by the key's value
 * @param whyNot why there is no prediction, as a clause; null if there is one
 */
record PredictedLine(
        List<Threshold> thresholds,
        SortedMap<Double, Double> contraction,
        @Nullable String whyNot) {
    static PredictedLine none(String why) {
        return new PredictedLine(List.of(), new TreeMap<>(), why);
    }

    /** The one nearest to the measured threshold, preferring those that go the same way. */
    Optional<Threshold> beside(MarginLine measured) {
        double value = measured.threshold().map(Threshold::value).orElse(measured.settledValue());
        return thresholds.stream()
                .min(Comparator.comparing((Threshold found) -> found.stableBelow() != measured.stableBelow())
                        .thenComparingDouble(found -> Math.abs(found.value() - value)));
    }
}
