package org.fairgrid.agents.internal.learning;

import java.util.Random;
import org.fairgrid.grid.Series;
import org.fairgrid.scenarios.BehaviourSpec;

/** What the table and the network share: ε-greedy choice, and Watkins's target. */
abstract class QLearner implements Policy {
    final int levels;
    private final double exploration;
    private final double decay;
    private final double discount;

    QLearner(BehaviourSpec spec) {
        levels = (int) spec.number("levels");
        exploration = spec.number("exploration");
        decay = spec.number("decay");
        discount = spec.number("discount");
    }

    /** What each level is thought to be worth. */
    abstract double[] values(State state);

    /** A tie goes to the smallest response. */
    @Override
    public final int choose(State state, int day, Random random) {
        if (random.nextDouble() < exploration * StrictMath.pow(decay, day - 1)) {
            return random.nextInt(levels);
        }
        double[] values = values(state);
        int best = 0;
        for (int j = 1; j < levels; j++) {
            best = values[j] > values[best] ? j : best;
        }
        return best;
    }

    final double target(Step step) {
        State next = step.next();
        return next == null || discount == 0
                ? step.reward()
                : step.reward() + discount * Series.of(values(next)).max();
    }
}
