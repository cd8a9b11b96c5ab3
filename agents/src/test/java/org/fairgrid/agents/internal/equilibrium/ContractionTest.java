package org.fairgrid.agents.internal.equilibrium;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.fairgrid.agents.Round;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ContractionTest {
    /** Loads that follow x(k + 1) = (1 − α)·x(k) + α·g·x(k − d), with the residual |g·x(k − d) − x(k)|. */
    private static List<Round> linearPlay(double gain, double step, int age, int rounds) {
        List<Double> x = new ArrayList<>(List.of(1.0));
        List<Round> played = new ArrayList<>();
        for (int k = 0; k < rounds; k++) {
            double reply = k < age ? 1 : gain * x.get(k - age);
            x.add(x.get(k) + step * (reply - x.get(k)));
            played.add(round(k + 1, Math.abs(reply - x.get(k)), null, "1", age));
        }
        return played;
    }

    private static Round round(int number, double loads, Double prices, String commitment, int age) {
        return new Round(number, 0, loads, prices, 0, 0, null, List.of(commitment), List.of(), List.of(), List.of(age));
    }

    private static Double of(double... loads) {
        return ResidualTrend.contraction(IntStream.range(0, loads.length)
                .mapToObj(k -> round(k + 1, loads[k], null, "1", 0))
                .toList());
    }

    @Test
    void oneRealModeGivesItsFactorAfterAnyNumberOfRounds() {
        Random random = new Random(14);
        for (int trial = 0; trial < 200; trial++) {
            double gain = -3 * random.nextDouble();
            double step = 0.05 + 0.95 * random.nextDouble();
            double factor = Math.abs(1 - step + step * gain);

            assertThat(ResidualTrend.contraction(linearPlay(gain, step, 0, 3 + random.nextInt(40))))
                    .isCloseTo(factor, within(1e-6));
        }
    }

    /** With replies one round old, z² − (1 − α)·z − α·g has complex roots whose product is −α·g. */
    @Test
    void aModeThatRotatesGivesTheSizeOfItsRoots() {
        Random random = new Random(15);
        for (int trial = 0; trial < 200; trial++) {
            double gain = -1 - 1.5 * random.nextDouble();
            double step = 0.3 + 0.4 * random.nextDouble();
            double factor = Math.sqrt(-step * gain);

            assertThat(ResidualTrend.contraction(linearPlay(gain, step, 1, 25 + random.nextInt(40))))
                    .isCloseTo(factor, within(0.02 * factor));
        }
    }

    /** Undamped, the loads jump once in five rounds and stand still between. */
    @Test
    void lateRepliesLeaveRoundsWithoutAResidual() {
        for (int rounds = 16; rounds < 40; rounds++) {
            assertThat(ResidualTrend.contraction(linearPlay(-0.5, 1, 4, rounds)))
                    .isCloseTo(Math.pow(0.5, 1.0 / 5), within(1e-9));
        }
        assertThat(ResidualTrend.contraction(linearPlay(-0.5, 1, 4, 4))).isNull();
    }

    @Test
    void repliesOfRandomAgesGiveTheMeanFactor() {
        Random random = new Random(21);
        for (int trial = 0; trial < 100; trial++) {
            List<Round> rounds = IntStream.rangeClosed(1, 150)
                    .mapToObj(k ->
                            round(k, Math.pow(0.95, k) * Math.exp(random.nextGaussian()), null, "1", random.nextInt(3)))
                    .toList();

            assertThat(ResidualTrend.contraction(rounds)).isCloseTo(0.95, within(0.02));
        }
    }

    @Test
    void aCycleGivesOneWhateverCameBefore() {
        assertThat(of(0.3, 0.43, 0.3, 0.43)).isEqualTo(1);
        assertThat(of(0.01, 0.02, 0.04, 0.08, 0.16, 0.3, 0.1, 0.2, 0.3, 0.1, 0.2))
                .isEqualTo(1);
    }

    @Test
    void repliesThatStopMovingGiveZeroAndOneRoundGivesNothing() {
        assertThat(of(0.3, 0.1, 0)).isZero();
        assertThat(of(0.3)).isNull();
        assertThat(of()).isNull();
    }

    @Test
    void pricesCountWhileTheLoadsStandStill() {
        List<Round> rounds = IntStream.rangeClosed(1, 9)
                .mapToObj(k -> round(k, k == 1 ? 0.2 : 0, k == 1 ? null : Math.pow(0.25, k), "1", 0))
                .toList();

        assertThat(ResidualTrend.contraction(rounds)).isCloseTo(0.25, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 17, 19, 20})
    void aChangeOfCommitmentIsNoGrowth(int change) {
        List<Round> rounds = IntStream.rangeClosed(1, 20)
                .mapToObj(k -> round(k, Math.pow(0.6, k < change ? k : k - change), null, k < change ? "0" : "1", 0))
                .toList();

        assertThat(ResidualTrend.contraction(rounds)).isCloseTo(0.6, within(1e-12));
    }

    /** The last residual is 0.9^20, and 0.9^87 is still above 1e-4. */
    @Test
    void theVerdictGivesTheFactorAndTheRoundsStillNeeded() {
        List<Round> falling = IntStream.rangeClosed(1, 20)
                .mapToObj(k -> round(k, Math.pow(0.9, k), null, "1", 0))
                .toList();

        assertThat(Outlook.of(falling, 1e-4, "Damp."))
                .contains("was settling", "0.900", "68 more rounds")
                .doesNotContain("Damp.");
        assertThat(Outlook.of(linearPlay(-1.2, 1, 0, 20), 1e-4, "Damp."))
                .contains("was not settling", "1.200", "Damp.")
                .doesNotContain("more rounds");
    }
}
