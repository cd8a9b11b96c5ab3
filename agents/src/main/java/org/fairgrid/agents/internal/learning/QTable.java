package org.fairgrid.agents.internal.learning;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.fairgrid.scenarios.BehaviourSpec;

/** Tabular Q-learning (Watkins and Dayan, 1992). Periods with a similar signal share a row, so each learns from the others. */
final class QTable extends QLearner {
    private static final int ROWS_PER_UNIT_SIGNAL = 10;

    private final double rate;
    private final Map<Long, double[]> rows = new HashMap<>();

    QTable(BehaviourSpec spec) {
        super(spec);
        rate = spec.number("rate");
    }

    @Override
    double[] values(State state) {
        return rows.computeIfAbsent(Math.round(ROWS_PER_UNIT_SIGNAL * state.signal()), row -> new double[levels]);
    }

    @Override
    public void update(List<Step> day, Random random) {
        for (Step step : day) {
            double[] row = values(step.state());
            row[step.level()] += rate * (target(step) - row[step.level()]);
        }
    }
}
