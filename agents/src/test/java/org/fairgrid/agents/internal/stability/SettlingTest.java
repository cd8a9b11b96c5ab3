package org.fairgrid.agents.internal.stability;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.fairgrid.agents.Game;
import org.fairgrid.agents.GameObserver;
import org.fairgrid.agents.GameRuntime;
import org.fairgrid.agents.Games;
import org.fairgrid.agents.Outcome;
import org.fairgrid.agents.behaviour.Extensions;
import org.fairgrid.scenarios.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SettlingTest {
    /** A swing whose size a changes by the share μ − a² in each round, and which rotates by this angle. */
    private static double[] swing(double growth, double start, double angle) {
        double[] residuals = new double[400];
        double size = start;
        for (int k = 0; k < residuals.length; k++) {
            residuals[k] = size * Math.abs(Math.cos(angle * k));
            size *= 1 + growth - size * size;
        }
        return residuals;
    }

    @Test
    void aSwingDiesAwayExactlyIfItsSmallSwingsDo() {
        Random random = new Random(16);
        for (int trial = 0; trial < 300; trial++) {
            double growth = (random.nextBoolean() ? 1 : -1) * (0.0005 + 0.01 * random.nextDouble());
            double angle = random.nextBoolean() ? Math.PI : 0.4 + random.nextDouble();

            // It starts far out, so it falls at first in either case.
            assertThat(Settling.diesAway(swing(growth, 0.3, angle)))
                    .as("growth %s, angle %s", growth, angle)
                    .isEqualTo(growth < 0);
        }
    }

    @Test
    void noiseSeldomPassesForAFall() {
        Random random = new Random(17);

        assertThat(IntStream.range(0, 500)
                        .filter(trial -> Settling.diesAway(random.doubles(400).toArray()))
                        .count())
                .isLessThan(5);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{delayMs: 9000, loss: 0.5} | 0",
                "{delayMs: 500, deadlineMs: 1000} | 0",
                "{delayMs: 9000, deadlineMs: 1000} | 1",
                "{delayMs: 1501, deadlineMs: 1000, links: {leader: {delayMs: 0}}} | 3",
                "{delayMs: 1500, deadlineMs: 1000, links: {leader: {delayMs: 0}}} | 2",
                "{delayMs: 4000, deadlineMs: 1000, links: {leader: {delayMs: 250}}} | 4",
                "{delayMs: 9000, deadlineMs: 1000, maxStaleness: 2, links: {leader: {delayMs: 0}}} | 2",
                "{delayMs: 9000, maxStaleness: 2} | 0"
            })
    void theAgeOfRepliesIsThatOfARealGame(String communication, int age) {
        Scenario scenario = Games.load(
                "town",
                "communication=" + communication,
                "game.maxRounds=14",
                "game.tolerance=1e-12",
                "periods=1",
                "network={case: ieee33}",
                "leader={generators: [{name: g, bus: 1, maxMw: 9, emission: 1, schedule: '1', initial: {online: true}}]}",
                "followers=[{name: f, buses: [2], baseLoadMw: 1, curtailShare: 0.5}]",
                "market={scheme: dynamic, carbon: {prices: [40]}}");
        Outcome outcome = Game.play(scenario, new GameObserver() {}, Extensions.none(), GameRuntime.DIRECT);

        assertThat(ReplyAge.of(scenario)).hasValue(age);
        assertThat(ReplyAge.meanOldest(outcome.rounds())).isEqualTo(age);
    }

    @ParameterizedTest
    @ValueSource(strings = {"{loss: 0.1, deadlineMs: 1000}", "{deadlineMs: 1000, links: {mill: {delayMs: 900}}}"})
    void repliesOfSeveralAgesHaveNoSingleOne(String communication) {
        assertThat(ReplyAge.of(Games.load("town", "communication=" + communication)))
                .isEmpty();
    }
}
