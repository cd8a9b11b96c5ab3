package org.fairgrid.grid.internal.commitment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.OptionalDouble;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import org.fairgrid.grid.Dispatch;
import org.fairgrid.grid.Systems;
import org.fairgrid.grid.internal.formulation.Candidate;
import org.fairgrid.grid.internal.formulation.Decisions;
import org.fairgrid.grid.internal.formulation.DispatchProgram;
import org.fairgrid.grid.internal.formulation.DispatchTask;
import org.fairgrid.grid.internal.formulation.PerUnitSystem;
import org.fairgrid.grid.internal.plant.Portfolio;
import org.fairgrid.solver.BranchAndBound;
import org.fairgrid.solver.ConicSolver;

class LowerBoundTest {
    @Property(tries = 60, seed = "5")
    void eachSearchAloneKeepsItsBoundBelowTheOptimum(@ForAll long seed) {
        Systems made = Systems.random(seed, 1);
        assertValidBounds(made, 0);
    }

    @Property(tries = 6, seed = "6")
    void connectionsRealCostsReserveAndExportsEnterEachBound(@ForAll long seed) {
        Systems made = Systems.district(seed);
        made.units.remove(2);
        assertAgreesWithBruteForce(made);
    }

    @Tag("slow")
    @Property(tries = 60, seed = "8")
    void soDoTheyForManyMoreDistrictsAndForTwinUnits(@ForAll long seed) {
        Systems made = Systems.district(seed);
        made.units.remove(2);
        if (seed % 2 == 0) {
            made.units.set(1, made.units.get(0));
        }
        assertAgreesWithBruteForce(made);
    }

    /** Without losses, the cuts on capacity are at their deepest. */
    @Property(tries = 4, seed = "9")
    void aTightReserveIsNotRoundedTooFar(@ForAll long seed) {
        Systems district = Systems.district(seed);
        Systems made =
                Systems.twoBuses(0, 1e-3, 0, district.loads.get(0).times(1.5).toArray());
        made.hours = district.hours;
        made.units.addAll(district.units.subList(0, 2));
        made.buses.addAll(district.buses.subList(2, 6));
        for (int bus = 3; bus <= 6; bus++) {
            made.branches.add(Systems.line(1, bus, 0, 1e-3, 0));
        }
        made.connections.addAll(district.connections);
        made.reserveMw = district.loads.get(1).times(0.4);
        assertAgreesWithBruteForce(made);
    }

    private static void assertAgreesWithBruteForce(Systems made) {
        OptionalDouble least = BruteForce.leastCost(made);
        Assume.that(least.isPresent());

        Dispatch dispatch = made.dispatch();
        assertValidBounds(made, dispatch.costs().generation());
        assertThat(dispatch.costs().total()).isCloseTo(least.getAsDouble(), within(2e-4 * dispatch.gapScale()));
    }

    /** The cuts must come near the optimum, relative to its size or to a least scale: trade can cancel the other costs. */
    private static void assertValidBounds(Systems made, double leastScale) {
        PerUnitSystem system = new PerUnitSystem(Portfolio.of(made.system()), made.loads);
        DispatchTask task = new DispatchTask(system, made.loads, made.uncorrected());
        Decisions open = Decisions.open(system);
        DispatchProgram whole = new DispatchProgram(task, open);
        double optimum = BranchAndBound.solve(whole.program, whole.fleet.choices(), 1e-6, 100_000)
                .best()
                .orElseThrow()
                .objective();
        SubproblemSolver subproblems = new SubproblemSolver(
                task, new ConicSolver(), new CutPool(system.periods), new WorkMeter(Long.MAX_VALUE, progress -> {}));
        Candidate relaxed = subproblems.solve(open).orElseThrow();

        double byPaths = new PathSearch(subproblems, new Incumbent(1e-6, null, 1)).run(open, relaxed, 1000);
        double byCuts = new CommitmentSearch(subproblems, open, new Incumbent(1e-5, null, relaxed.cost()))
                .run(Double.NEGATIVE_INFINITY, 100_000)
                .lowerBound();

        assertThat(byPaths).isFinite().isLessThan(optimum + 1e-6 * Math.abs(optimum));
        assertThat(byCuts)
                .isBetween(
                        optimum - 1e-4 * Math.max(Math.abs(optimum), leastScale / system.baseMwh()),
                        optimum + 1e-6 * Math.abs(optimum));
    }
}
