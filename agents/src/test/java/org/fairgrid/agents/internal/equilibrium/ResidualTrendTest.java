package org.fairgrid.agents.internal.equilibrium;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fairgrid.agents.Round;
import org.junit.jupiter.api.Test;

class ResidualTrendTest {
    @Test
    void aDyingSwingGivesItsRateAndTheRoundsStillNeeded() {
        ResidualTrend trend = trend(5, k -> Math.pow(0.9, k) * (k % 2 == 0 ? 1 : 0.3));

        assertThat(trend.heldSince()).isEqualTo(5);
        assertThat(trend.rate()).isCloseTo(0.9, within(1e-12));
        assertThat(trend.roundsToReach(Math.pow(0.9, 41.5))).isEqualTo(12);
    }

    @Test
    void aSteadySwingIsNotFalling() {
        ResidualTrend trend = trend(5, k -> k % 2 == 0 ? 0.01 : 0.03);

        assertThat(trend.isKnown()).isTrue();
        assertThat(trend.isFalling()).isFalse();
    }

    @Test
    void aLateChangeOfCommitmentLeavesNoRate() {
        ResidualTrend trend = trend(25, k -> Math.pow(0.9, k));

        assertThat(trend.isKnown()).isFalse();
        assertThat(trend.changes()).isEqualTo(1);
    }

    /** A fast decay hides a slow one at first. The true count comes from running the sum on. */
    @Test
    void aSlowingDecayNeedsAtLeastTheRoundsForecast() {
        IntToDoubleFunction residual = k -> Math.pow(0.8, k) + 0.01 * Math.pow(0.98, k);
        long needed = IntStream.iterate(31, k -> residual.applyAsDouble(k - 1) >= 1e-4, k -> k + 1)
                .count();

        assertThat(leastRounds(residual)).isBetween(needed / 4, needed);
    }

    @Test
    void aDecayThatQuickensOrWobblesGivesNoSuchForecast() {
        assertThat(leastRounds(k -> Math.pow(0.999, k * k))).isZero();
        assertThat(leastRounds(k -> Math.pow(0.9, k) * (2 + Math.sin(2 * k) / 10)))
                .isZero();
    }

    private static long leastRounds(IntToDoubleFunction residual) {
        return trend(1, residual).leastRoundsIfSlowing(rounds(1, residual), 1e-4);
    }

    private static ResidualTrend trend(int change, IntToDoubleFunction residual) {
        return ResidualTrend.of(rounds(change, residual));
    }

    private static List<Round> rounds(int change, IntToDoubleFunction residual) {
        return IntStream.rangeClosed(1, 30)
                .mapToObj(k -> new Round(
                        k,
                        0,
                        0,
                        residual.applyAsDouble(k),
                        0,
                        0,
                        null,
                        List.of(k < change ? "0" : "1"),
                        List.of(),
                        List.of(),
                        List.of()))
                .toList();
    }
}
