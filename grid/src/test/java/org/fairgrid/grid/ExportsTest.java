package org.fairgrid.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.fairgrid.grid.internal.diagnosis.Shedding;
import org.fairgrid.solver.ConicProgram;
import org.fairgrid.solver.Linear;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Followers who export, and prices below zero. Both pay the relaxation to burn power as false losses. */
class ExportsTest {
    @Test
    void cutsOffOnlyTheExporterOfAnAreaAndSaysWhy() {
        Systems made = Systems.twoBuses(0.01, 0.01, 0, 10).link(50, 5, Series.of(40), Series.of(20));
        made.zones.add(new Zone("farm", List.of(2)));
        made.loads.add(Series.of(-40));

        Dispatch dispatch = made.corrected();

        // The line carries 5 MW, and loses 0.01 · 0.05² per unit at 1 p.u.
        assertThat(dispatch.schedule().shedMw().get(0).get(0)).isZero();
        assertThat(dispatch.schedule().shedMw().get(1).get(0)).isCloseTo(-(25 - 0.0025), within(1e-3));
        assertThat(dispatch.costs().unserved()).isCloseTo(3000 * (25 - 0.0025), within(3.0));
        assertThat(Shedding.explain(made.system(), dispatch.schedule())).contains("period 1", "25.00 MW of exports");
    }

    @Test
    void namesTheRatingThatExportsWouldBreak() {
        Systems made = Systems.twoBuses(1e-3, 1e-3, 30, -40).link(50, 50, Series.of(40), Series.of(20));

        Schedule schedule = made.corrected().schedule();

        assertThat(schedule.shedMw().get(0).get(0)).isCloseTo(-10, within(0.05));
        assertThat(Shedding.explain(made.system(), schedule)).contains("period 1", "branch 1-2", "rating");
    }

    @Test
    void stopsAUnitWhoseOutputWouldDisplaceExports() {
        Systems made = Systems.twoBuses(0.02, 0.02, 0, 50, -20, 50).unit(10, 100, 10, Systems.UNLIMITED, 0, null);
        made.link(0, 20, Series.constant(3, 0), Series.constant(3, 0)).costing(0, new Generator.Cost(0, 10, 0, 5000));

        assertThat(made.corrected().schedule().commitment()).containsExactly("101");
    }

    @Test
    void importsNoMoreThanTheRealLossAtANegativePrice() {
        Systems made = Systems.twoBuses(0.05, 0, 0, 80).link(200, 0, Series.of(-200), Series.of(-200));

        // With x = 0 and 1 p.u. at the source, the power sent solves P − rP² = load.
        assertThat(made.corrected().schedule().connections().get(0).importMw().get(0))
                .isCloseTo(100 * (1 - Math.sqrt(1 - 4 * 0.05 * 0.8)) / 0.1, within(0.01));
    }

    @Test
    void boundsTheCostAtANegativePriceByTheLossThatALineCanReallyHave() {
        Systems made = Systems.twoBuses(0.05, 0, 0, 80).link(200, 0, Series.of(-200), Series.of(-200));

        // Each MWh of loss earns 200 − 60, and the line loses the most with its far end at 0.9 p.u.
        assertThat(Dispatcher.relaxationBound(made.system(), made.loads))
                .isCloseTo(-200 * 80 - 140 * 100 * 0.05 * 0.8 * 0.8 / (0.9 * 0.9), within(1.0));
    }

    @ParameterizedTest
    @CsvSource({"1e-5, 1e-5", "1e-4, 0", "1e-4, 1e-3"})
    void cutsOffExportsBehindANearlyLosslessLine(double r, double x) {
        Systems made = Systems.twoBuses(r, x, 0, 3, -4, 5).unit(1, 5, 50, Systems.UNLIMITED, 0, null);
        made.link(10, 1, Series.of(10, 20, 80), Series.of(0, 10, 10));

        assertThat(made.corrected().schedule().shedMw().get(0).toArray())
                .containsExactly(new double[] {0, -3, 0}, within(1e-3));
    }

    @Property(tries = 8, seed = "7")
    void theGridApprovesADistrictAfterItsCorrections(@ForAll long seed) {
        Systems made = Systems.district(seed);
        Assume.that(made.optimise() instanceof DispatchResult.Solved);

        Dispatch dispatch = made.corrected();

        assertThat(new GridCheck(made.system()).check(dispatch.schedule()).violations())
                .isEmpty();
        assertThat(Dispatcher.relaxationBound(made.system(), made.loads))
                .isLessThan(dispatch.costs().total() + 1e-4 * dispatch.gapScale());
    }

    @Test
    void choosesAnExportWhoseMarginalCostIsTheExportPrice() {
        Systems made = Systems.twoBuses(1e-7, 1e-7, 0, 10).link(50, 50, Series.of(90), Series.of(60));
        // Departing from 10 MW costs its square, so 30 MW less is where that meets the price of 60.
        FlexibleLoads loads = new FlexibleLoads() {
            @Override
            public List<List<Linear>> addTo(ConicProgram program, double baseMw) {
                int load = program.freeVariable();
                program.addSquaredCost(baseMw, Linear.of(1, load).add(-10 / baseMw));
                return List.of(List.of(Linear.of(1, load)));
            }

            @Override
            public double maxExportMw(int follower) {
                return 25;
            }
        };

        FlexibleLoads.Optimum best = new Dispatcher(made.system(), 1e-4, 100)
                .chooseLoads(made.loads, loads, made.uncorrected(), List.of())
                .orElseThrow();

        assertThat(best.loadMw().get(0).get(0)).isCloseTo(-20, within(0.01));
        assertThat(best.leaderCosts().trade()).isCloseTo(-20 * 60, within(1.0));
    }
}
