package org.fairgrid.agents.internal.equilibrium;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairgrid.agents.Games;
import org.fairgrid.agents.Outcome;
import org.fairgrid.agents.Round;
import org.fairgrid.agents.Status;
import org.fairgrid.agents.internal.protocol.Content;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Offer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Noise must neither hide a cycle nor keep a stable game from ending. */
class NoisyPlayTest {
    private static final String CYCLE = "src/test/resources/cases/cycle.yaml";
    private static final List<Offer> NO_PRICES = List.of(new Offer(Series.of(1), Series.of(0), List.of(), List.of()));
    private static final int SEEDS = 40;

    @ParameterizedTest
    @ValueSource(strings = {"{type: forecast-error, sigma: 1e-9}", "{type: forecast-error}", "{type: logit}"})
    void aCycleStaysACycleAndAutomaticDampingCuresIt(String behaviour) {
        String noisy = "followers.town.behaviour=" + behaviour;

        Outcome undamped = Games.play(Games.load(CYCLE, noisy));
        Outcome damped = Games.play(Games.load(CYCLE, noisy, "game.damping=auto"));

        assertThat(undamped.status()).isEqualTo(Status.CYCLE);
        assertThat(undamped.cycleLength()).isEqualTo(2);
        assertThat(damped.status()).isEqualTo(Status.STATIONARY);
        // Coal serves what is above 0.85 MW, and the fixed point has 1 − L = 2(L − 0.85)/L.
        List<Round> last = damped.rounds()
                .subList(damped.rounds().size() - 10, damped.rounds().size());
        assertThat(last.stream().mapToDouble(Round::emissionsT).average().orElseThrow())
                .isCloseTo((Math.sqrt(7.8) - 1) / 2 - 0.85, within(0.03));
    }

    @ParameterizedTest
    @ValueSource(doubles = {110.01, 50})
    void aHotLogitDrawsEachOfItsPlansEquallyOften(double curtailCost) {
        Outcome outcome = Games.play(Games.load(
                "src/test/resources/cases/logit.yaml",
                "followers.town.curtailCost=" + curtailCost,
                "game={window: 110, maxRounds: 220}"));

        Map<Long, Long> drawsByKw = outcome.rounds().stream()
                .collect(Collectors.groupingBy(round -> Math.round(1000 * round.emissionsT()), Collectors.counting()));
        assertThat(drawsByKw.keySet())
                .containsExactlyInAnyOrder(500L, 550L, 600L, 650L, 700L, 750L, 800L, 850L, 900L, 950L, 1000L);
        // Pearson's statistic for 20 expected draws of each, against its 99.9% point at 10 degrees of freedom.
        assertThat(drawsByKw.values().stream()
                        .mapToDouble(draws -> (draws - 20.0) * (draws - 20.0) / 20)
                        .sum())
                .isLessThan(29.6);
    }

    /** A reply that undoes a share of the last deviation has one stationary distribution while that share is below 1. */
    @ParameterizedTest
    @ValueSource(doubles = {-0.7, -0.3, 0, 0.5})
    void aStableMapEndsStationary(double slope) {
        for (double sigma : List.of(1e-9, 0.01, 0.3)) {
            assertThat(endings(mw -> 10 + slope * (mw - 10), sigma))
                    .as("sigma %s", sigma)
                    .allMatch(Convergence.Reading::settled);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 0.01, 0.1})
    void aMapThatOvershootsToItsLimitsIsACycleAtAnyNoiseBelowItsSwing(double sigma) {
        assertThat(endings(mw -> Math.max(9, Math.min(11, 10 - 3 * (mw - 10))), sigma))
                .allMatch(last -> !last.settled() && last.cycleLength() == 2);
    }

    @Test
    void aCycleOfThreeIsFoundWithItsLength() {
        assertThat(endings(mw -> mw > 10.5 ? 9 : mw < 9.5 ? 10 : 11, 0.02))
                .allMatch(last -> !last.settled() && last.cycleLength() == 3);
    }

    /** The logistic map at 3.9 has no period, so only the bound by the noise added can catch it. */
    @Test
    void chaosIsNeverStationary() {
        assertThat(endings(mw -> 3.9 * (mw - 10.7) * (11.7 - mw) + 10.7, 1e-4)).noneMatch(Convergence.Reading::settled);
    }

    @Test
    void aSteadyDriftIsNeverStationary() {
        assertThat(endings(mw -> mw + 0.05, 0.01)).noneMatch(Convergence.Reading::settled);
    }

    @Test
    void noiseIsStationaryAndADriftIsNot() {
        Random random = new Random(3);
        int[] passed = new int[2];
        for (int trial = 0; trial < 1000; trial++) {
            Stationarity test = new Stationarity(10, 1e-4);
            double slope = 0.4 * (trial % 2);
            for (int k = 0; k < 20; k++) {
                double noise = random.nextGaussian();
                Stationarity.Sample sample = new Stationarity.Sample(
                        List.of(Series.of(100 + slope * k + noise)), List.of(Series.of(noise)), List.of());
                FeedbackSpeed speed = new FeedbackSpeed(1, 1);
                passed[trial % 2] += test.judge(sample, speed).state() == Stationarity.State.STATIONARY ? 1 : 0;
                test.record(sample, speed);
            }
        }
        // Two standard errors, with the variance estimated, pass about 93%. The drift is nine standard errors.
        assertThat(passed[0]).isBetween(440, 485);
        assertThat(passed[1]).isZero();
    }

    private static List<Convergence.Reading> endings(DoubleUnaryOperator reply, double sigmaMw) {
        return IntStream.range(0, SEEDS)
                .mapToObj(seed -> ending(reply, sigmaMw, new Random(seed)))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    private static Convergence.Reading ending(DoubleUnaryOperator reply, double sigmaMw, Random random) {
        Convergence convergence = new Convergence(1e-4, 10);
        FeedbackSpeed speed = new FeedbackSpeed(1, 1);
        double loadMw = 11;
        for (int round = 1; ; round++) {
            double noiseMw = sigmaMw * random.nextGaussian();
            double replyMw = reply.applyAsDouble(loadMw) + noiseMw;
            List<Content.Reply> replies =
                    List.of(new Content.Reply(Series.of(replyMw), null, true, Series.of(noiseMw), null));
            Convergence.Reading reading = convergence.read(List.of(Series.of(loadMw)), NO_PRICES, replies, true, speed);
            if (reading.settled() || reading.cycleLength() > 0 || round == 100) {
                return reading;
            }
            convergence.record(reading, replies, speed, speed);
            loadMw = replyMw;
        }
    }
}
