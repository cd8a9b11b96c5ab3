package org.fairgrid.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.fairgrid.grid.internal.formulation.Decisions;
import org.fairgrid.grid.internal.formulation.DispatchProgram;
import org.fairgrid.grid.internal.formulation.DispatchTask;
import org.fairgrid.grid.internal.formulation.PerUnitSystem;
import org.fairgrid.grid.internal.plant.Portfolio;
import org.fairgrid.solver.BranchAndBound;
import org.fairgrid.solver.Linear;
import org.junit.jupiter.api.Test;

class DispatcherTest {
    @Property(tries = 60, seed = "1")
    void agreesWithPlainBranchAndBoundOnTheWholeConeProgram(@ForAll long seed) {
        Systems made = Systems.random(seed, 1);
        PerUnitSystem system = new PerUnitSystem(Portfolio.of(made.system()), made.loads);
        DispatchProgram whole =
                new DispatchProgram(new DispatchTask(system, made.loads, made.uncorrected()), Decisions.open(system));
        BranchAndBound.Result oracle = BranchAndBound.solve(whole.program, whole.fleet.choices(), 1e-6, 100_000);

        DispatchResult result = made.optimise();

        if (oracle.status() == BranchAndBound.Status.INFEASIBLE) {
            assertThat(result).isInstanceOf(DispatchResult.Infeasible.class);
            return;
        }
        Dispatch dispatch = Systems.solved(result);
        double optimum = oracle.best().orElseThrow().objective() * system.baseMwh();
        double scale =
                Math.max(Math.abs(dispatch.costs().total()), dispatch.costs().generation());
        double excess = (dispatch.costs().total() - optimum) / scale;
        assertThat(dispatch.gap()).isBetween(0.0, 1e-4);
        assertThat(excess).as("the gap is honest").isBetween(-1e-5, dispatch.gap() + 1e-5);
    }

    @Property(tries = 15, seed = "2")
    void costsTheSameForEachMegawattFromKilowattsToGigawatts(@ForAll long seed) {
        double cost = Systems.random(seed, 1).dispatch().costs().total();

        for (double size : new double[] {1e-4, 1e3}) {
            assertThat(Systems.random(seed, size).dispatch().costs().total() / size)
                    .isCloseTo(cost, withinPercentage(0.02));
        }
    }

    @Property(tries = 15, seed = "3")
    void keepsItsProofValidWithCutsFromOtherLoads(@ForAll long seed) {
        Systems made = Systems.random(seed, 1);
        Dispatcher dispatcher = new Dispatcher(made.system(), 1e-4, 100_000);
        List<String> first = Systems.solved(dispatcher.optimise(made.loads, made.uncorrected(), null))
                .schedule()
                .commitment();
        made.loads.set(0, made.loads.get(0).times(1.4));
        made.loads.set(1, made.loads.get(1).times(0.7));

        Dispatch second = Systems.solved(dispatcher.optimise(made.loads, made.uncorrected(), first));

        assertThat(second.costs().total()).isCloseTo(made.dispatch().costs().total(), withinPercentage(0.02));
    }

    @Test
    void paysForTheLossOfOneLineAndPricesItAtTheMargin() {
        // With x = 0 and 1 p.u. at the source, the power sent solves P − rP² = load.
        double r = 0.05;
        double sent = (1 - Math.sqrt(1 - 4 * r * 0.8)) / (2 * r);
        double sentPerLoad = 1 / (1 - 2 * r * sent);

        Dispatch dispatch = Systems.twoBuses(r, 0, 0, 80)
                .unit(0, 200, 40, Systems.UNLIMITED, 0, null)
                .dispatch();

        assertThat(dispatch.costs().generation()).isCloseTo(100 + 40 * 100 * sent, withinPercentage(1e-4));
        assertThat(dispatch.costs().loss()).isCloseTo(60 * 100 * (sent - 0.8), withinPercentage(1e-3));
        assertThat(dispatch.nodalPrices().get(0).get(0)).isCloseTo(40, within(1e-3));
        assertThat(dispatch.nodalPrices().get(1).get(0))
                .isCloseTo(40 * sentPerLoad + 60 * (sentPerLoad - 1), within(1e-2));
    }

    @Test
    void choosesTheLoadWhoseMarginalValueIsThePrice() {
        Systems made = Systems.twoBuses(1e-7, 1e-7, 0, 80).unit(0, 200, 40, Systems.UNLIMITED, 0, null);
        made.hours = 0.5;
        // Departing from 80 MW costs its square for each hour, so 20 MW less is where that meets the price.
        FlexibleLoads loads = (program, baseMw) -> {
            int load = program.freeVariable();
            program.addSquaredCost(baseMw, Linear.of(1, load).add(-80 / baseMw));
            return List.of(List.of(Linear.of(1, load)));
        };
        Dispatcher dispatcher = new Dispatcher(made.system(), 1e-4, 100);

        Optional<FlexibleLoads.Optimum> held =
                dispatcher.chooseLoads(made.loads, loads, made.uncorrected(), List.of("1"));
        JointDispatch.Search free =
                JointDispatch.search(made.system(), made.loads, loads, made.uncorrected(), null, 1e-4, 100);

        for (FlexibleLoads.Optimum best :
                List.of(held.orElseThrow(), free.best().orElseThrow())) {

            assertThat(best.loadMw().get(0).get(0)).isCloseTo(60, within(0.01));
            assertThat(best.cost()).isCloseTo(0.5 * (100 + 40 * 60 + 400), within(0.01));
        }
    }

    @Test
    void shedsWhatALineCannotCarry() {
        Dispatch dispatch = Systems.twoBuses(1e-6, 1e-6, 50, 80)
                .unit(0, 200, 40, Systems.UNLIMITED, 0, null)
                .dispatch();

        assertThat(dispatch.schedule().shedMw().get(0).get(0)).isCloseTo(30, within(1e-3));
        assertThat(dispatch.nodalPrices().get(1).get(0)).isCloseTo(3000, within(0.1));
    }

    @Test
    void aMinimumUpTimeBeyondTheHorizonHoldsToItsEnd() {
        Dispatch dispatch = Systems.twoBuses(1e-4, 1e-4, 0, 40, 90, 40, 40)
                .unit(0, 60, 10, Systems.UNLIMITED, 0, null)
                .unit(5, 60, 50, Systems.UNLIMITED, 30, null)
                .dispatch();

        assertThat(dispatch.schedule().commitment()).containsExactly("1111", "0111");
    }

    @Test
    void aUnitWithoutARampLimitTakesUpWhatTheOtherCannot() {
        Dispatch dispatch = Systems.twoBuses(1e-7, 1e-7, 0, 100, 100)
                .unit(0, 100, 10, 30, 0, null)
                .unit(0, 100, 50, Systems.UNLIMITED, 0, null)
                .dispatch();

        assertThat(dispatch.schedule().generators().get(0).mw().toArray())
                .containsExactly(new double[] {30, 60}, within(1e-3));
        assertThat(dispatch.schedule().generators().get(1).mw().toArray())
                .containsExactly(new double[] {70, 40}, within(1e-3));
    }

    @Test
    void aFullStoreDoesNotBurnSurplusWindByChargingAndDischargingAtOnce() {
        Systems made = Systems.twoBuses(0.01, 0.01, 0, 20);
        made.curtailmentPenalty = 50;
        made.stores.add(new Storage("store", 1, 40, 20, 20, 5, 0.8, 0.8, 0, 0, 1, 1, 1, 0, 0, 1));
        made.renewables.add(new Renewable("wind", 1, 10, Series.of(100)));

        Schedule.StoragePlan plan = made.dispatch().schedule().storage().get(0);

        assertThat(plan.chargeMw().get(0)).isZero();
        assertThat(plan.dischargeMw().get(0)).isZero();
    }

    @Test
    void namesTheUnitWhoseMinimumExceedsTheLoad() {
        DispatchResult result = Systems.twoBuses(0.01, 0.01, 0, 60, 20)
                .unit(50, 100, 10, Systems.UNLIMITED, 0, "11")
                .optimise();

        assertThat(result.toString()).contains("Infeasible", "period 2", "G1", "50.00 MW");
    }

    @Test
    void namesTheRatingThatLoadOfNoFollowerBreaks() {
        Systems made = Systems.twoBuses(0.01, 0.01, 0, 10).unit(0, 100, 10, Systems.UNLIMITED, 0, null);
        made.buses.add(new Bus(7, false, 30, 0, 0, 0, 0.9, 1.1));
        made.branches.add(Systems.line(2, 7, 1e-5, 1e-5, 20));

        assertThat(made.optimise().toString()).contains("Infeasible", "period 1", "branch 2-7", "10.00 MVA more");
    }

    @Test
    void measuresHowFarAHeldCommitmentIsFromTheBest() {
        Systems made = Systems.twoBuses(1e-7, 1e-7, 0, 50)
                .unit(0, 100, 10, Systems.UNLIMITED, 0, null)
                .unit(0, 100, 18, Systems.UNLIMITED, 0, null);
        Dispatcher dispatcher = new Dispatcher(made.system(), 1e-4, 1000);

        Dispatch held = Systems.solved(dispatcher.measure(made.loads, made.uncorrected(), List.of("0", "1")));

        assertThat(held.costs().total()).isCloseTo(1000, within(0.01));
        assertThat(held.gap()).isCloseTo(0.4, within(2e-4));
        assertThat(Systems.solved(dispatcher.hold(made.loads, made.uncorrected(), List.of("0", "1")))
                        .gap())
                .isNull();
    }
}
