package org.fairgrid.grid.internal.dispatch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.fairgrid.grid.Corrections;
import org.fairgrid.grid.PowerSystem;
import org.fairgrid.grid.Series;
import org.fairgrid.grid.Systems;
import org.fairgrid.grid.internal.plant.Portfolio;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HeldScheduleTest {
    @Test
    void moreExportCostsThePenaltyOnceItIsCutOffAndEarnsTheExportPriceBefore() {
        Systems made = Systems.twoBuses(0, 0.01, 0, -20, -2).link(50, 5, Series.of(40, 40), Series.of(20, 20));
        DispatchSolver solver =
                new DispatchSolver(Portfolio.of(made.system()), 1e-3, 1000, Long.MAX_VALUE, progress -> {});

        HeldSchedule held = HeldSchedule.of(solver, made.loads, made.uncorrected(), List.of())
                .orElseThrow();

        assertThat(held.marginalCostsPerMwh().get(0).toArray()).containsExactly(new double[] {-3000, 20}, within(0.01));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void itsMarginalCostsAreTheSlopeOfItsCost(int seed) {
        Systems made = Systems.random(seed, 1);
        PowerSystem system = made.system();
        Corrections none = Corrections.none(system.horizon());
        DispatchSolver solver = new DispatchSolver(Portfolio.of(system), 1e-3, 1000, Long.MAX_VALUE, progress -> {});
        HeldSchedule held = ((HeldSchedule.Opening.Found) HeldSchedule.best(solver, made.loads, none, 1e-3)).schedule();
        Series stepMw = Series.generate(made.periods, t -> 0.002 * (1 + t));

        double[] costs = List.of(stepMw, stepMw.times(-1)).stream()
                .map(step -> List.of(made.loads.get(0), made.loads.get(1).plus(step)))
                .mapToDouble(loadMw -> held.at(loadMw, none).orElseThrow().objective())
                .toArray();

        double predicted = made.hours * held.marginalCostsPerMwh().get(1).dot(stepMw);
        assertThat((costs[0] - costs[1]) / 2).isCloseTo(predicted, within(2e-3 * Math.abs(predicted)));
    }
}
