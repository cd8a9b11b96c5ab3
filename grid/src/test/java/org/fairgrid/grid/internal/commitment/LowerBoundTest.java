package org.fairgrid.grid.internal.commitment;

import static org.assertj.core.api.Assertions.within;
import net.jqwik.api.Assume;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.OptionalDouble;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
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
        assertValidBounds(made, Portfolio.of(made.system()));
    }

    @Property(tries = 12, seed = "6")
    void connectionsRealCostsReserveAndExportsEnterEachBound(@ForAll long seed) {
        Systems made = Systems.district(seed);
        made.units.remove(2);
        OptionalDouble least = BruteForce.leastCost(made);
        Assume.that(least.isPresent());

        assertValidBounds(made, Portfolio.of(made.system()));
        assertThat(made.dispatch().costs().total()).isCloseTo(least.getAsDouble(), within(2e-4 * made.dispatch().gapScale()));
    }

    private static void assertValidBounds(Systems made, Portfolio portfolio) {
        PerUnitSystem system = new PerUnitSystem(portfolio, made.loads);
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
        assertThat(byCuts).isBetween(optimum - 1e-4 * Math.abs(optimum), optimum + 1e-6 * Math.abs(optimum));
    }
}
