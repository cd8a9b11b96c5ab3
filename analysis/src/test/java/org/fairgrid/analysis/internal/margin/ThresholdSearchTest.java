package org.fairgrid.analysis.internal.margin;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The runs here are made up, so that the true threshold is known. */
class ThresholdSearchTest {
    private static final VariedKey UNIT = new VariedKey("key", 0, 1, false, List.of());

    private static List<Threshold> search(VariedKey key, int seeds, DoublePredicate settles) {
        ThresholdSearch search = new ThresholdSearch(key, ThresholdSearch.MEASURED, seeds > 1);
        for (List<Double> next = search.next(); !next.isEmpty(); next = search.next()) {
            for (double value : next) {
                int settled = (int) IntStream.range(0, seeds)
                        .filter(run -> settles.test(value))
                        .count();
                search.add(new Tally(value, settled, seeds));
            }
        }
        return search.thresholds();
    }

    @Test
    void aBracketHoldsTheThresholdWhicheverSideSettles() {
        Random random = new Random(19);
        for (int trial = 0; trial < 100; trial++) {
            double truth = random.nextDouble();
            boolean below = random.nextBoolean();

            assertThat(search(UNIT, 1, value -> (value < truth) == below))
                    .singleElement()
                    .satisfies(found -> {
                        assertThat(truth).isBetween(found.low(), found.high());
                        assertThat(found.value()).isBetween(found.low(), found.high());
                        assertThat(found.high() - found.low()).isLessThanOrEqualTo(0.005);
                        assertThat(found.stableBelow()).isEqualTo(below);
                    });
        }
    }

    @Test
    void wholeNumbersEndSideBySide() {
        VariedKey key = new VariedKey("key", 0, 1000, true, List.of());

        assertThat(search(key, 1, value -> value <= 617)).containsExactly(new Threshold(618, 617, 618, true));
        assertThat(search(key, 1, value -> value > 617)).containsExactly(new Threshold(617, 617, 618, false));
    }

    @Test
    void aWindowGivesBothEdgesAndNoChangeGivesNone() {
        assertThat(search(UNIT, 1, value -> value > 0.3 && value < 0.55))
                .extracting(Threshold::stableBelow)
                .containsExactly(false, true);
        assertThat(search(UNIT, 1, value -> true)).isEmpty();
        assertThat(search(UNIT, 6, value -> false)).isEmpty();
    }

    /** The chance of settling falls along a logistic curve of the given width. */
    @ParameterizedTest
    @CsvSource({"4, 0.03", "12, 0.1", "12, 0.01"})
    void theIntervalCoversThePointWhereHalfOfTheRunsSettle(int seeds, double width) {
        Random random = new Random(20);
        int covered = 0;
        double lengths = 0;
        for (int trial = 0; trial < 100; trial++) {
            double truth = 0.3 + 0.4 * random.nextDouble();
            Threshold found = search(
                            UNIT, seeds, value -> random.nextDouble() < 1 / (1 + Math.exp((value - truth) / width)))
                    .get(0);

            assertThat(found.value()).isBetween(found.low(), found.high());
            covered += found.low() <= truth && truth <= found.high() ? 1 : 0;
            lengths += found.high() - found.low();
        }

        // A true coverage of 95% falls below 90 of 100 about once in a hundred times.
        assertThat(covered).isGreaterThanOrEqualTo(90);
        assertThat(lengths / 100).isLessThan(4 * width);
    }
}
