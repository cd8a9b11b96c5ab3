package org.fairgrid.scenarios;

import java.util.List;
import java.util.PrimitiveIterator;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/** How long a message is under way. */
public sealed interface Delay {
    /** The delays of one link's messages, one after another, in milliseconds. */
    DoubleSupplier draws(Random random);

    /** A delay that at most one message in twenty exceeds. */
    double highMs();

    /** Constant where both ends are equal. */
    record Uniform(double minMs, double maxMs) implements Delay {
        @Override
        public DoubleSupplier draws(Random random) {
            return () -> minMs + (maxMs - minMs) * random.nextDouble();
        }

        @Override
        public double highMs() {
            return maxMs;
        }
    }

    /** The mean includes the minimum. */
    record Exponential(double minMs, double meanMs) implements Delay {
        @Override
        public DoubleSupplier draws(Random random) {
            return () -> exceededBy(1 - random.nextDouble());
        }

        @Override
        public double highMs() {
            return exceededBy(0.05);
        }

        private double exceededBy(double share) {
            return minMs - (meanMs - minMs) * StrictMath.log(share);
        }
    }

    /** Sigma is the standard deviation of the delay's natural logarithm. */
    record LogNormal(double medianMs, double sigma) implements Delay {
        private static final double NORMAL_95TH_PERCENTILE = 1.645;

        @Override
        public DoubleSupplier draws(Random random) {
            return () -> medianMs * StrictMath.exp(sigma * random.nextGaussian());
        }

        @Override
        public double highMs() {
            return medianMs * StrictMath.exp(sigma * NORMAL_95TH_PERCENTILE);
        }
    }

    /**
     * Measured delays, replayed in their order so that slow spells stay together. Each link starts at a random
     * position.
     */
    record Trace(List<Double> valuesMs) implements Delay {
        public Trace {
            valuesMs = List.copyOf(valuesMs);
        }

        @Override
        public DoubleSupplier draws(Random random) {
            PrimitiveIterator.OfInt places = IntStream.iterate(
                            random.nextInt(valuesMs.size()), place -> (place + 1) % valuesMs.size())
                    .iterator();
            return () -> valuesMs.get(places.nextInt());
        }

        @Override
        public double highMs() {
            return valuesMs.stream().sorted().toList().get((int) (0.95 * valuesMs.size()));
        }
    }
}
