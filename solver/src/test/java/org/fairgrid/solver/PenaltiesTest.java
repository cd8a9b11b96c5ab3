package org.fairgrid.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class PenaltiesTest {
    /** Five sources of one unit each meet a demand in their order of merit, and any shortfall pays the penalty. */
    @Property(tries = 200, seed = "12")
    void aHugePenaltyDoesNotBlurTheMeritOrder(@ForAll long seed, @ForAll @IntRange(min = 7, max = 15) int digits) {
        SplittableRandom random = new SplittableRandom(seed);
        double penalty = Math.pow(10, digits);
        double demand = 0.25 + 0.5 * random.nextInt(13);
        double[] prices = new double[5];
        Arrays.setAll(prices, k -> 20 * k + random.nextDouble(1, 15));
        ConicProgram program = new ConicProgram();
        int shortfall = program.variable(0, demand);
        program.addCost(penalty, shortfall);
        Linear balance = Linear.of(1, shortfall).add(-demand);
        int[] sources = new int[prices.length];
        for (int k = 0; k < sources.length; k++) {
            sources[k] = program.variable(0, 1);
            program.addCost(prices[k], sources[k]);
            balance.add(1, sources[k]);
        }
        int row = program.requireZero(balance);

        ConicSolution solution = new ConicSolver().solve(program);

        double optimum = penalty * Math.max(0, demand - 5);
        for (int k = 0; k < sources.length; k++) {
            double output = Math.max(0, Math.min(1, demand - k));
            optimum += prices[k] * output;
            assertThat(solution.value(sources[k])).isCloseTo(output, within(1e-4));
        }
        double marginal = demand > 5 ? penalty : prices[(int) demand];
        // The solver's tolerance is 1e-8 of the largest cost in a solve, which the split keeps at 1e4 times the dearest
        // price.
        double accuracy = 1e-8 * 1e4 * prices[4];
        assertThat(solution.objective()).isCloseTo(optimum, within(accuracy + 1e-6 * optimum));
        assertThat(solution.lowerBound()).isLessThan(optimum * (1 + 1e-6));
        assertThat(solution.dual(row)).isCloseTo(marginal, within(accuracy + 1e-6 * marginal));
    }
}
