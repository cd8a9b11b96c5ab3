package org.fairgrid.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The dual simplex method and branch and cut against ojAlgo. Set {@code -Dprograms=N} for a longer run. */
class OjAlgoCrossCheckTest {
    private static final int PROGRAMS = Integer.getInteger("programs", 40);
    private static final double TOLERANCE = 1e-5;

    @ParameterizedTest
    @EnumSource
    void theSimplexMethodFindsTheSameOptimum(RandomMilp.Shape shape) {
        for (int seed = 0; seed < PROGRAMS; seed++) {
            RandomMilp milp = new RandomMilp(seed, shape, false);
            ConicProgram program = milp.relaxation();
            DualSimplex simplex = new DualSimplex(new Polytope(program));

            DualSimplex.End end = simplex.solve(Double.POSITIVE_INFINITY);
            for (int round = 0; round < milp.lazyRows.size() && end == DualSimplex.End.OPTIMAL; round++) {
                milp.brokenAt(simplex.point()).forEach(simplex::addCut);
                end = simplex.solve(Double.POSITIVE_INFINITY);
            }

            double optimum = milp.optimumByOjAlgo();
            assertThat(simplex.bound()).as("seed %d", seed).isCloseTo(optimum, within(TOLERANCE));
            if (Double.isFinite(optimum)) {
                assertThat(end).as("seed %d", seed).isEqualTo(DualSimplex.End.OPTIMAL);
                assertThat(milp.violationAt(simplex.point()))
                        .as("seed %d", seed)
                        .isLessThan(TOLERANCE);
                assertThat(program.objectiveAt(simplex.point()))
                        .as("seed %d", seed)
                        .isCloseTo(optimum, within(TOLERANCE));
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void branchAndCutFindsAndProvesTheSameOptimum(RandomMilp.Shape shape) {
        for (int seed = 0; seed < PROGRAMS; seed++) {
            RandomMilp milp = new RandomMilp(seed, shape, true);
            LazyRows problem = new LazyRows(milp);

            BranchAndCut.Result result = BranchAndCut.solve(problem.program, milp.choices, problem, 100_000);
            BranchAndCut.Result cutShort = BranchAndCut.solve(problem.program, milp.choices, new LazyRows(milp), 2);

            double optimum = milp.optimumByOjAlgo();
            assertThat(result.complete()).as("seed %d", seed).isTrue();
            assertThat(problem.best).as("seed %d", seed).isCloseTo(optimum, within(TOLERANCE));
            assertThat(result.lowerBound()).as("seed %d", seed).isCloseTo(optimum, within(TOLERANCE));
            assertThat(cutShort.lowerBound()).as("seed %d", seed).isLessThanOrEqualTo(optimum + TOLERANCE);
        }
    }

    /** Hands over one lazy row at a time, and keeps the cost of the best point that meets every row and choice. */
    private static final class LazyRows implements BranchAndCut.Problem {
        final ConicProgram program;
        double best = Double.POSITIVE_INFINITY;
        private final RandomMilp milp;

        LazyRows(RandomMilp milp) {
            this.milp = milp;
            program = milp.relaxation();
        }

        @Override
        public List<Linear> cuts(double[] point, boolean thorough) {
            return milp.brokenAt(point).stream().limit(1).toList();
        }

        @Override
        public boolean examine(double[] point) {
            double cost = program.objectiveAt(point);
            boolean feasible = milp.violationAt(point) < TOLERANCE
                    && new Branching(milp.choices, program.box()).mostViolated(point) < 0;
            if (feasible && cost < cutoff()) {
                best = cost;
                return true;
            }
            return false;
        }

        @Override
        public double cutoff() {
            return best - 1e-6;
        }

        @Override
        public boolean isWorthMore(int nodes, double lowerBound) {
            return true;
        }
    }
}
