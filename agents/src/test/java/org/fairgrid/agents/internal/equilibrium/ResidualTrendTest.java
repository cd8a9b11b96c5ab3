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

    private static ResidualTrend trend(int change, IntToDoubleFunction residual) {
        return ResidualTrend.of(IntStream.rangeClosed(1, 30)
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
                .toList());
    }
}
