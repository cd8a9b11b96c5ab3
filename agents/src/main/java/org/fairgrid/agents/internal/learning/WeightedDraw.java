package org.fairgrid.agents.internal.learning;

import java.util.Random;
import org.fairgrid.grid.Series;

/** Draws an index at random, with a chance in proportion to its weight. */
public final class WeightedDraw {
    private WeightedDraw() {}

    public static int index(double[] weights, Random random) {
        double rest = random.nextDouble() * Series.of(weights).sum();
        int last = 0;
        for (int i = 0; i < weights.length && rest >= 0; i++) {
            if (weights[i] > 0) {
                last = i;
                rest -= weights[i];
            }
        }
        return last;
    }
}
