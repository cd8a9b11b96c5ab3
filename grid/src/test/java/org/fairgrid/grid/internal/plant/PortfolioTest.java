package org.fairgrid.grid.internal.plant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.fairgrid.grid.CarbonTiers;
import org.fairgrid.grid.Connection;
import org.fairgrid.grid.Dispatch;
import org.fairgrid.grid.Generator;
import org.fairgrid.grid.Generator.CostPoint;
import org.fairgrid.grid.Generator.Startup;
import org.fairgrid.grid.Schedule;
import org.fairgrid.grid.Series;
import org.fairgrid.grid.Systems;
import org.fairgrid.grid.internal.diagnosis.Shedding;
import org.fairgrid.grid.internal.resource.SupplyBlock;
import org.fairgrid.grid.internal.schedule.ScheduleEmissions;
import org.fairgrid.grid.internal.schedule.SchedulePowerFlow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Connections, real unit costs and reserve pass through the whole dispatch. The line is nearly lossless. */
class PortfolioTest {
    @Test
    void importsWhileTheOuterGridIsCheaperAndPaysForItsCarbon() {
        Systems made = Systems.twoBuses(1e-7, 1e-7, 0, 30, 80, 30).unit(0, 100, 40, Systems.UNLIMITED, 0, null);
        made.carbon = new CarbonTiers(0, List.of(), List.of(10.0));
        // With carbon the unit costs 50 for each MWh and 100 for each hour, and imports cost 25, 32 and 65.
        made.connections.add(new Connection(
                "link", 1, 50, 0, 50, Series.of(20, 30, 45), Series.of(0, 0, 0), Series.of(0.5, 0.2, 2)));
        Portfolio portfolio = Portfolio.of(made.system());

        Dispatch dispatch = made.dispatch();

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
        List<CostPoint> points = List.of(new CostPoint(10, 200), new CostPoint(40, 500), new CostPoint(41, 550));
        made.costing(0, new Generator.Cost(0, 0, 0, 0, points, List.of(), 0));
        Portfolio portfolio = Portfolio.of(made.system());

        Dispatch dispatch = made.dispatch();

        assertThat(dispatch.schedule().commitment()).containsExactly("11", "01");
        assertThat(dispatch.costs().generation()).isCloseTo((500 + 2 * 50) + (500 + 100 + 30 * 30), within(0.05));
        assertThat(dispatch.gap()).isLessThanOrEqualTo(1e-4);
        assertThat(portfolio.plansIn(dispatch.schedule()).get(0).offer(0, 5))
                .containsExactly(new SupplyBlock(0, 40, 15, 15, 1), new SupplyBlock(0, 60, 55, 55, 1));
    }

    @Test
    void aConnectionAloneFeedsAndTakesPowerAndNeverDoesBothAtOnePrice() {
        Systems made = Systems.twoBuses(1e-7, 1e-7, 0, 30, -20).link(50, 50, Series.of(40, 60), Series.of(40, 60));
        made.hours = 2;

        Dispatch dispatch = made.dispatch();

        Schedule.ConnectionPlan plan = dispatch.schedule().connections().get(0);
        assertThat(plan.importMw().toArray()).containsExactly(new double[] {30, 0}, within(1e-3));
        assertThat(plan.exportMw().toArray()).containsExactly(new double[] {0, 20}, within(1e-3));
        // The two periods cancel, so the gap has only its floor to be a share of.
        assertThat(dispatch.costs().trade()).isCloseTo(0, within(0.05));
        assertThat(dispatch.gap()).isLessThanOrEqualTo(1e-4);
    }

    @ParameterizedTest
    @CsvSource({"0.5, 70", "1, 70", "1.5, 300", "2, 300"})
    void aRestartIsColdOnceItsHoursOffAreReached(double hours, double restart) {
        Systems made = Systems.twoBuses(1e-7, 1e-7, 0, 10, 0, 0, 10).unit(0, 100, 0, Systems.UNLIMITED, 0, "1001");
        made.hours = hours;
        List<Startup> startups = List.of(new Startup(0, 70), new Startup(3, 300));
        made.costing(0, new Generator.Cost(0, 0, 0, 0, List.of(), startups, 11));

        assertThat(made.dispatch().costs().generation()).isCloseTo(300 + 11 + restart, within(1e-6));
    }

    @Test
    void aReserveStartsAUnitThatTheLoadDoesNotNeed() {
        Systems made = Systems.twoBuses(1e-7, 1e-7, 0, 90, 90)
                .unit(0, 100, 10, Systems.UNLIMITED, 0, null)
                .unit(5, 100, 30, Systems.UNLIMITED, 0, null);
        made.reserveMw = Series.of(9, 11);

        assertThat(made.dispatch().schedule().commitment()).containsExactly("11", "01");
    }

    @Test
    void namesAReserveThatCannotBeHeldOrThatShedsLoad() {
        Systems made = Systems.twoBuses(1e-7, 1e-7, 0, 50, 50).unit(20, 100, 10, Systems.UNLIMITED, 0, null);
        made.reserveMw = Series.of(10, 95);
        assertThat(made.optimise().toString())
                .contains("Infeasible", "period 2", "reserve of 95.00 MW", "15.00 MW more");

        made.reserveMw = Series.of(10, 60);
        assertThat(Shedding.explain(made.system(), made.dispatch().schedule()))
                .contains("period 2", "10.00 MW short of the reserve");
    }
}
