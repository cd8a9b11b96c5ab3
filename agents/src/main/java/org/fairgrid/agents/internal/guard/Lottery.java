package org.fairgrid.agents.internal.guard;

import java.util.Random;
import org.fairgrid.grid.Series;

/** A draw in proportion to weights. */
public final class Lottery {
    private Lottery() {}

    public static int draw(double[] weights, Random random) {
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
