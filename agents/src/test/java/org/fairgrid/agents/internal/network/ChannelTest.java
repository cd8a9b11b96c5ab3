package org.fairgrid.agents.internal.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.DoubleStream;
import org.fairgrid.agents.internal.protocol.Micros;
import org.fairgrid.scenarios.Communication.Link;
import org.fairgrid.scenarios.Delay;
import org.junit.jupiter.api.Test;

/** The draws of a link against the moments of their distributions. */
class ChannelTest {
    private static final int DRAWS = 100_000;
    private static final Delay NONE = new Delay.Uniform(0, 0);

    private static DoubleStream delaysMs(Delay delay, double reorder) {
        Channel channel = new Channel(new Link(delay, 0, 0, 1, 0, reorder, 1000), 1, "link");
        return DoubleStream.generate(() -> Micros.toMs(channel.delayMicros())).limit(DRAWS);
    }

    private static void assertMoments(Delay delay, double reorder, double mean, double variance) {
        assertThat(delaysMs(delay, reorder).sum() / DRAWS).isCloseTo(mean, withinPercentage(2));
        assertThat(delaysMs(delay, reorder).map(ms -> (ms - mean) * (ms - mean)).sum() / DRAWS)
                .isCloseTo(variance, withinPercentage(4));
    }

    @Test
    void delaysHaveTheMomentsOfTheirDistributions() {
        assertMoments(new Delay.Uniform(100, 500), 0, 300, 400.0 * 400 / 12);
        assertMoments(new Delay.Exponential(50, 250), 0, 250, 200 * 200);
        assertMoments(new Delay.LogNormal(100, 0.5), 0, 100 * Math.exp(0.125), 1e4 * Math.exp(0.25) * Math.expm1(0.25));
        assertMoments(NONE, 0.5, 250, 1e6 / 6 - 250 * 250);
    }

    @Test
    void aTraceIsReplayedInOrderAndRoundAgain() {
        assertThat(delaysMs(new Delay.Trace(List.of(7.0, 1.0, 4.0)), 0).limit(9).boxed())
                .containsSequence(7.0, 1.0, 4.0, 7.0, 1.0, 4.0);
    }

    @Test
    void burstsTakeTheirShareOfTheTimeAndLastTheirMean() {
        Channel channel = new Channel(new Link(NONE, 0, 0.2, 100, 0, 0, 1), 1, "link");
        int lost = 0;
        int bursts = 0;
        boolean before = false;
        for (long ms = 0; ms < 2_000_000; ms++) {
            boolean now = channel.loses(1000 * ms);
            lost += now ? 1 : 0;
            bursts += now && !before ? 1 : 0;
            before = now;
        }

        assertThat(lost / 2e6).isCloseTo(0.2, withinPercentage(5));
        assertThat((double) lost / bursts).isCloseTo(100, withinPercentage(5));
    }
}
