package org.fairgrid.agents.internal.learning;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.fairgrid.grid.Series;
import org.fairgrid.scenarios.BehaviourSpec;

/** Reinforcement of propensities (Roth and Erev, 1995), kept for each period. It does not look at prices. */
final class RothErev implements Policy {
    /** The range of payoffs starts at 0, which is what doing nothing is known to pay. */
    private static final class Memory {
        final double[] propensities;
        double worst;
        double best;

        Memory(int levels, double propensity) {
            propensities = Series.constant(levels, propensity).toArray();
        }
    }

    private final int levels;
    private final double recency;
    private final double experimentation;
    private final double firstPropensity;
    private final Map<Integer, Memory> byPeriod = new HashMap<>();

    RothErev(BehaviourSpec spec) {
        levels = (int) spec.number("levels");
        recency = spec.number("recency");
        experimentation = spec.number("experimentation");
        firstPropensity = spec.number("propensity");
    }

    @Override
    public int choose(State state, int day, Random random) {
        return WeightedDraw.index(propensities(state), random);
    }

    @Override
    public void update(List<Step> day, Random random) {
        for (Step step : day) {
            Memory memory = memory(step.state());
            memory.worst = Math.min(memory.worst, step.reward());
            memory.best = Math.max(memory.best, step.reward());
            double range = memory.best - memory.worst;
            double reinforcement = range > 0 ? (step.reward() - memory.worst) / range : 0;
            for (int j = 0; j < levels; j++) {
                double share = j == step.level() ? 1 - experimentation : experimentation / (levels - 1);
                memory.propensities[j] = (1 - recency) * memory.propensities[j] + share * reinforcement;
            }
        }
    }

    double[] propensities(State state) {
        return memory(state).propensities.clone();
    }

    private Memory memory(State state) {
        return byPeriod.computeIfAbsent(state.period(), period -> new Memory(levels, firstPropensity));
    }
}
