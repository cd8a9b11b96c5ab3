package org.fairgrid.analysis.internal.margin;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Scans a key's range, and then narrows down every change that the scan shows. It plays nothing itself: the caller
 * tallies the values of {@link #next} until there are none.
 */
final class ThresholdSearch {
    /** A bracket is narrow enough at half this share of the range and this share of its own value. */
    static final double MEASURED = 0.01;

    /** The same for a prediction that costs no games. */
    static final double EXACT = 1e-5;

    /** The values of an interval are narrow enough once about this many lie in it. More would cost as more seeds do. */
    private static final int VALUES_IN_INTERVAL = 5;

    private static final int MOST_PASSES = 24;

    private final VariedKey key;
    private final List<Double> scan;
    private final double precision;
    private final boolean random;
    private final NavigableMap<Double, Tally> tallies = new TreeMap<>();
    private int passes;

    /** @param random whether the tallies are samples, even where their runs agree */
    ThresholdSearch(VariedKey key, double precision, boolean random) {
        this.key = key;
        this.precision = precision;
        this.random = random;
        scan = key.grid(MarginProblem.SCAN);
    }

    /** The values to tally next. */
    List<Double> next() {
        if (passes++ == 0) {
            return scan;
        }
        return passes > MOST_PASSES
                ? List.of()
                : thresholds().stream()
                        .flatMap(this::narrowing)
                        .distinct()
                        .sorted()
                        .toList();
    }

    void add(Tally tally) {
        tallies.put(tally.value(), tally);
    }

    List<Tally> tallies() {
        return List.copyOf(tallies.values());
    }

    /** Whether the thresholds have 95% intervals, and not brackets. */
    boolean isSampled() {
        return random || !tallies.values().stream().allMatch(Tally::isUnanimous);
    }

    /** In rising order. There is more than one if the answer is not monotone. */
    List<Threshold> thresholds() {
        List<Tally> clear = tallies.values().stream().filter(this::isClear).toList();
        List<Integer> starts = IntStream.rangeClosed(0, clear.size())
                .filter(i -> i == 0
                        || i == clear.size()
                        || clear.get(i).mostSettle() != clear.get(i - 1).mostSettle())
                .boxed()
                .toList();
        List<Threshold> found = new ArrayList<>();
        for (int k = 1; k + 1 < starts.size(); k++) {
            double first = clear.get(starts.get(k - 1)).value();
            double last = clear.get(starts.get(k + 1) - 1).value();
            found.add(
                    isSampled()
                            ? HalfPoint.of(List.copyOf(
                                    tallies.subMap(first, true, last, true).values()))
                            : bracket(clear.get(starts.get(k) - 1), clear.get(starts.get(k))));
        }
        return found;
    }

    /** Near a threshold the majority goes to and fro by chance. That must not pass for several thresholds. */
    private boolean isClear(Tally tally) {
        return !isSampled()
                || tally.value() == key.from()
                || tally.value() == key.to()
                || (tally.isUnanimous() && scan.contains(tally.value()))
                || tally.isSignificant();
    }

    /** No value lies between two whole numbers, so there the threshold is the one at which play does not settle. */
    private Threshold bracket(Tally low, Tally high) {
        Tally unsettled = low.mostSettle() ? high : low;
        return new Threshold(
                key.whole() ? unsettled.value() : (low.value() + high.value()) / 2,
                low.value(),
                high.value(),
                low.mostSettle());
    }

    /** Halves the gaps at the threshold's two ends and at its value, where they are still too wide. */
    private Stream<Double> narrowing(Threshold threshold) {
        double range = key.to() - key.from();
        double fine = precision * Math.min(range / 2, Math.max(Math.abs(threshold.value()), range / 100));
        double width = Math.max(fine, (threshold.high() - threshold.low()) / VALUES_IN_INTERVAL);
        List<Double> values = List.copyOf(
                tallies.subMap(threshold.low(), true, threshold.high(), true).keySet());
        return IntStream.range(1, values.size())
                .filter(i -> i == 1
                        || i == values.size() - 1
                        || (values.get(i - 1) <= threshold.value() && threshold.value() < values.get(i)))
                .filter(i -> (key.whole() && !isSampled()) || values.get(i) - values.get(i - 1) > width)
                .mapToObj(i -> key.between(values.get(i - 1), values.get(i)))
                .flatMap(Optional::stream);
    }
}
