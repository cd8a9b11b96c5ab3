package org.fairgrid.solver;

import java.util.Arrays;
import java.util.Optional;

/**
 * Solves a program in which some linear costs dwarf the rest, such as a penalty of 1e10 that means "never". The solver's
 * tolerance follows the largest costs, so in one solve the ordinary costs would be lost in it.
 *
 * <p>The cost is split in two. The first part holds the ordinary costs, and the penalties scaled down to a size that still
 * comes first. The second holds what was taken off the penalties. The first part's optimum is the answer if it also
 * minimises the second, and the two lower bounds add up to a proof of that.
 */
final class Penalties {
    /**
     * A cost counts as a penalty only if it is at least this many times the next smaller cost. The solver can still
     * resolve both at this ratio.
     */
    private static final double RATIO = 1e4;

    /** Callers keep ordinary costs within a few orders of magnitude of 1, so nothing below this is a penalty. */
    private static final double LEAST_PENALTY = 1e6;

    /** The solver may return up to this much for a variable or a dual that is really zero. */
    private static final double NOISE = 2e-7;

    private static final double ALLOWED_GAP = 1e-6;

    private final ConicProgram program;
    private final double[] moderate;

    /** What was taken off each cost, over {@link #excessScale}. */
    private final double[] excess;

    private final double excessScale;

    private Penalties(ConicProgram program, double leastPenalty, double shrink) {
        this.program = program;
        moderate = Arrays.copyOf(program.cost, program.variables);
        excess = new double[program.variables];
        excessScale = (1 - shrink) * leastPenalty;
        for (int j = 0; j < moderate.length; j++) {
            if (Math.abs(moderate[j]) >= leastPenalty) {
                excess[j] = moderate[j] / leastPenalty;
                moderate[j] *= shrink;
            }
        }
    }

    /** Empty for a program whose costs can be weighed in one solve. */
    static Optional<Penalties> of(ConicProgram program) {
        if (Arrays.stream(program.cost, 0, program.variables).allMatch(cost -> Math.abs(cost) <= LEAST_PENALTY)) {
            return Optional.empty();
        }
        double[] sizes = Arrays.stream(program.cost, 0, program.variables)
                .map(Math::abs)
                .sorted()
                .toArray();
        double below = 1;
        for (int k = 0; k < program.squares.entries(); k++) {
            below = Math.max(below, program.squares.value[k] * program.squares.value[k]);
        }
        for (double size : sizes) {
            if (size > Math.max(LEAST_PENALTY, RATIO * below)) {
                return Optional.of(new Penalties(program, size, RATIO * below / size));
            }
            below = Math.max(below, size);
        }
        return Optional.empty();
    }

    /** Solves a program within bounds. */
    interface Solver {
        ConicSolution solve(ConicProgram part, Box bounds);
    }

    /** Empty where the two parts disagree or a solve fails; the program must then be solved whole. */
    Optional<ConicSolution> solve(Box bounds, Solver forModerate, Solver forExcess) {
        ConicSolution first = forModerate.solve(program.withCost(moderate, true), bounds);
        if (first.status() == SolveStatus.INFEASIBLE) {
            return Optional.of(first);
        }
        if (!first.status().isSolved()) {
            return Optional.empty();
        }
        double[] point = first.point().clone();
        double[] duals = new double[program.rowCount()];
        Arrays.setAll(duals, first::dual);
        double gap = first.objective() - first.lowerBound();
        if (!avoidsEveryPenalty(point, bounds)) {
            ConicSolution second = forExcess.solve(program.withCost(excess, false), bounds);
            if (!second.status().isSolved()) {
                return Optional.empty();
            }
            double paid = Vectors.dot(excess, point) - second.lowerBound();
            if (paid > ALLOWED_GAP * Math.max(1, Math.abs(second.objective()))) {
                return Optional.empty();
            }
            gap += excessScale * Math.max(0, paid);
            for (int row = 0; row < duals.length; row++) {
                duals[row] += Math.abs(second.dual(row)) > NOISE ? excessScale * second.dual(row) : 0;
            }
        }
        return Optional.of(new ConicSolution(program, first.status(), point, duals, gap, first.iterations()));
    }

    /**
     * Whether every penalised variable is at its cheapest bound. One that is within noise of it is moved onto it, since
     * the penalty would magnify that noise.
     */
    private boolean avoidsEveryPenalty(double[] point, Box bounds) {
        boolean all = true;
        for (int j = 0; j < point.length; j++) {
            if (excess[j] != 0) {
                double cheapest = excess[j] > 0 ? bounds.lower[j] : bounds.upper[j];
                if (Math.abs(point[j] - cheapest) <= NOISE) {
                    point[j] = cheapest;
                } else {
                    all = false;
                }
            }
        }
        return all;
    }
}
