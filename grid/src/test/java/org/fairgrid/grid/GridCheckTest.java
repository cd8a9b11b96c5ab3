package org.fairgrid.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class GridCheckTest {
    @Property(tries = 40, seed = "4")
    void approvesRadialAndMeshedNetworksAfterCorrectionsAndFindsTheScheduledLoss(@ForAll long seed) {
        Systems made = Systems.random(seed, 1);
        if (seed % 3 != 0) {
            made.branches.addAll(List.of(Systems.line(1, 6, 0.002, 0.08, 25), Systems.line(2, 5, 0.03, 0.01, 0)));
        }
        made.curtailmentPenalty = seed % 2 == 0 ? 200 : 20;
        Schedule schedule = made.corrected().schedule();
        GridCheck grid = new GridCheck(made.system());

        GridReport report = grid.check(schedule);

        assertThat(report.violations()).isEmpty();
        double lossMw =
                report.flows().stream().mapToDouble(flow -> flow.lossMw().sum()).sum();
        assertThat(lossMw).isCloseTo(schedule.lossMw().sum(), within(0.05));
    }

    @Test
    void aLoopMakesTheDearUnitRunWhereTheRelaxationWouldRouteAroundTheLimit() {
        // In a triangle of equal lines, two thirds of what bus 1 sends to bus 2 take the direct line.
        Systems made = Systems.twoBuses(1e-5, 0.01, 40, 90).unit(0, 200, 10, Systems.UNLIMITED, 0, "1");
        made.buses.add(new Bus(3, false, 0, 0, 0, 0, 0.9, 1.1));
        made.branches.addAll(List.of(Systems.line(1, 3, 1e-5, 0.01, 0), Systems.line(3, 2, 1e-5, 0.01, 0)));
        made.units.add(new Generator(
                "dear",
                2,
                0,
                100,
                -50,
                50,
                100,
                100,
                new Generator.Cost(0, 50, 0, 0),
                0,
                0,
                0,
                new Generator.Initial(true, 9, 0),
                "1"));

        Dispatch dispatch = made.corrected();

        assertThat(dispatch.schedule().generators().get(0).mw().get(0)).isCloseTo(60, within(0.05));
        assertThat(dispatch.nodalPrices().get(2).get(0)).isCloseTo(30, within(0.2));
        assertThat(Dispatcher.relaxationBound(made.system(), made.loads)).isCloseTo(100 + 90 * 10, within(1.0));
    }

    @Test
    void solvesBesideALineOfNearlyNoImpedance() {
        Systems made = Systems.twoBuses(0.05, 0, 0, 80).unit(0, 200, 40, Systems.UNLIMITED, 0, null);
        made.buses.add(new Bus(3, false, 0, 0, 0, 0, 0.9, 1.1));
        made.branches.set(0, Systems.line(3, 2, 0.05, 0, 0));
        made.branches.add(Systems.line(1, 3, 0, 6e-11, 0));

        GridReport report = new GridCheck(made.system()).check(made.dispatch().schedule());

        assertThat(report.violations()).isEmpty();
        assertThat(report.minVoltagePu()).isCloseTo((1 + Math.sqrt(1 - 4 * 0.05 * 0.8)) / 2, within(1e-5));
    }

    @Test
    void objectsToFalseLosses() {
        Systems made = Systems.twoBuses(0.02, 0.02, 0, 20);
        made.curtailmentPenalty = 200;
        made.renewables.add(new Renewable("wind", 1, 100, Series.of(100)));

        GridReport report = new GridCheck(made.system()).check(made.dispatch().schedule());

        assertThat(report.violations()).extracting(Violation::kind).containsExactly(Violation.Kind.IMBALANCE);
    }

    @Test
    void findsTheVoltageAndOverloadOfOneLine() {
        Schedule schedule = Systems.twoBuses(0.05, 0, 0, 80)
                .unit(0, 200, 40, Systems.UNLIMITED, 0, null)
                .dispatch()
                .schedule();
        Systems rated = Systems.twoBuses(0.05, 0, 70, 80).unit(0, 200, 40, Systems.UNLIMITED, 0, null);
        // The far voltage solves V(1 − V)/r = load.
        double voltage = (1 + Math.sqrt(1 - 4 * 0.05 * 0.8)) / 2;

        GridReport report = new GridCheck(rated.system()).check(schedule);

        assertThat(report.minVoltagePu()).isCloseTo(voltage, within(1e-6));
        assertThat(report.violations()).singleElement().satisfies(violation -> {
            assertThat(violation.element()).isEqualTo("branch 1-2");
            assertThat(violation.amount()).isCloseTo(80 / voltage - 70, within(1e-3));
        });
    }

    @Test
    void agreesWithTheRelaxationBehindATapWithChargingAndShunts() {
        Systems made = Systems.twoBuses(0.01, 0.05, 0, 50).unit(0, 200, 40, Systems.UNLIMITED, 0, null);
        made.branches.set(0, new Branch(1, 2, 0.01, 0.05, 0.1, 0, 0.97, 30, 0, 0));
        made.buses.set(1, new Bus(2, false, 1, 0.3, 2, 5, 0.9, 1.1));

        GridReport report = new GridCheck(made.system()).check(made.dispatch().schedule());

        assertThat(report.approved()).isTrue();
        assertThat(report.maxImbalanceMw()).isLessThan(1e-4);
    }
}
