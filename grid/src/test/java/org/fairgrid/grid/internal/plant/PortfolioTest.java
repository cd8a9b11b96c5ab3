package org.fairgrid.grid.internal.plant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.fairgrid.grid.CarbonTiers;
import org.fairgrid.grid.Dispatch;
import org.fairgrid.grid.Schedule;
import org.fairgrid.grid.Series;
import org.fairgrid.grid.Systems;
import org.fairgrid.grid.internal.dispatch.DispatchSolver;
import org.fairgrid.grid.internal.resource.SupplyBlock;
import org.fairgrid.grid.internal.schedule.ScheduleEmissions;
import org.fairgrid.grid.internal.schedule.SchedulePowerFlow;
import org.junit.jupiter.api.Test;

/** A new kind of plant and a new cost curve each pass through the whole dispatch. The line is nearly lossless. */
class PortfolioTest {
    @Test
    void importsWhileTheOuterGridIsCheaperAndPaysForItsCarbon() {
        Systems made = Systems.twoBuses(1e-7, 1e-7, 0, 30, 80, 30).unit(0, 100, 40, Systems.UNLIMITED, 0, null);
        made.carbon = new CarbonTiers(0, List.of(), List.of(10.0));
        // With carbon the unit costs 50 for each MWh and 100 for each hour, and imports cost 25, 32 and 65.
        Portfolio portfolio = ToyPortfolios.withConnection(
                Portfolio.of(made.system()), 50, Series.of(20, 30, 45), Series.of(0.5, 0.2, 2));

        Dispatch dispatch = optimise(portfolio, made);

        Schedule schedule = dispatch.schedule();
        assertThat(schedule.commitment()).containsExactly("011");
        assertThat(dispatch.costs().total())
                .isCloseTo(30 * 25 + (50 * 32 + 30 * 50 + 100) + (30 * 50 + 100), within(0.05));
        assertThat(dispatch.gap()).isLessThanOrEqualTo(1e-4);
        assertThat(dispatch.emissionsT()).isCloseTo(85, within(1e-3));
        assertThat(ScheduleEmissions.of(portfolio, schedule).byPeriodT().toArray())
                .containsExactly(new double[] {15, 10 + 30, 30}, within(1e-3));
        assertThat(SchedulePowerFlow.of(portfolio, schedule).maxImbalanceMw()).isLessThan(1e-3);
    }

    @Test
    void holdsAUnitAtItsKinkOnceAnotherIsWorthStarting() {
        Systems made = Systems.twoBuses(1e-7, 1e-7, 0, 42, 70)
                .unit(0, 100, 10, Systems.UNLIMITED, 0, null)
                .unit(0, 100, 30, Systems.UNLIMITED, 0, null);
        // Beyond 40 MW the first unit costs 50. The second saves 20 for each MWh, so its 100 an hour pay from 5 MW on.
        Portfolio portfolio = ToyPortfolios.withKink(Portfolio.of(made.system()), 40, 40);

        Dispatch dispatch = optimise(portfolio, made);

        assertThat(dispatch.schedule().commitment()).containsExactly("11", "01");
        assertThat(dispatch.costs().generation()).isCloseTo((500 + 2 * 50) + (500 + 100 + 30 * 30), within(0.05));
        assertThat(dispatch.gap()).isLessThanOrEqualTo(1e-4);
        assertThat(portfolio.plansIn(dispatch.schedule()).get(0).offer(0, 5))
                .containsExactly(new SupplyBlock(0, 40, 15, 15, 1), new SupplyBlock(0, 60, 55, 55, 1));
    }

    private static Dispatch optimise(Portfolio portfolio, Systems made) {
        DispatchSolver solver = new DispatchSolver(portfolio, 1e-4, 1000, Long.MAX_VALUE, progress -> {});
        return Systems.solved(solver.optimise(made.loads, made.uncorrected(), null));
    }
}
