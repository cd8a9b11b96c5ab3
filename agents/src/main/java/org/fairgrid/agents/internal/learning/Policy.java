package org.fairgrid.agents.internal.learning;

import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** A learner's way of setting one lever, such as curtailment, to one of a few levels in each period. */
interface Policy {
    /**
     * What a learner observes.
     *
     * @param time the period as a share of the horizon
     * @param signal what one MWh on this lever takes off its bill, as a share of the first day's highest price
     */
    record State(int period, double time, double signal) {}

    /**
     * A choice and what came of it.
     *
     * @param reward the saving per MWh of the lever's limit, on the scale of the signal
     * @param next the lever's next state on that day, if any
     */
    record Step(
            State state, int level, double reward, @Nullable State next) {}

    int choose(State state, int day, Random random);

    default void update(List<Step> day, Random random) {}

    /** Chooses at random, and learns nothing. */
    static Policy blind(int levels) {
        return (state, day, random) -> random.nextInt(levels);
    }
}
