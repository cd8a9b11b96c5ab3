package org.fairgrid.solver;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Solves conic programs by a primal-dual interior-point method. It remembers the last few patterns, so a run of programs
 * that differ only in their numbers is ordered once, and each starts from the optimum of the one before. The same run
 * always gives the same answers. An instance serves one thread.
 */
public final class ConicSolver {
    /**
     * Multiplies the regularisation: the first entry on the first attempt, and the others on retries after a failure.
     */
    private static final double[] CAUTION = {1, 30, 1000};

    private static final int REMEMBERED = 3;

    private static final class Pattern {
        final NewtonSystem system;

        @Nullable
        WarmStart optimum;

        Pattern(NewtonSystem system) {
            this.system = system;
        }
    }

    /** The latest first. */
    private final Deque<Pattern> patterns = new ArrayDeque<>();

    public ConicSolution solve(ConicProgram program) {
        return solve(program, program.box());
    }

    ConicSolution solve(ConicProgram program, Box bounds) {
        return Penalties.of(program)
                .flatMap(penalties -> penalties.solve(bounds, this::solveWhole, new ConicSolver()::solveWhole))
                .orElseGet(() -> solveWhole(program, bounds));
    }

    private ConicSolution solveWhole(ConicProgram program, Box bounds) {
        Presolve presolve = new Presolve(program, bounds);
        double[] contradiction = presolve.contradiction();
        if (contradiction != null) {
            return new ConicSolution(
                    program, SolveStatus.INFEASIBLE, new double[program.variables], contradiction, 0, 0);
        }
        StandardForm form = new StandardForm(program, presolve);
        Pattern pattern = patternOf(form);
        pattern.optimum = nearestOptimum(program);
        boolean warm = pattern.optimum != null;
        ConicSolution solution = attempt(form, pattern, CAUTION[0]);
        if (warm && hasFailed(solution)) {
            solution = attempt(form, pattern, CAUTION[0]);
        }
        if (hasFailed(solution)) {
            // With a quadratic cost, a certificate of infeasibility converges only as √τ, and rounding stops it early.
            // So try without the cost.
            StandardForm costless = new StandardForm(program, presolve);
            costless.dropCost();
            ConicSolution feasibility = new InteriorPoint(costless, patternOf(costless).system, CAUTION[0]).solve(null);
            if (feasibility.status() == SolveStatus.INFEASIBLE) {
                return feasibility;
            }
            pattern = patternOf(form);
        }
        for (int k = 1; k < CAUTION.length && hasFailed(solution); k++) {
            solution = attempt(form, pattern, CAUTION[k]);
        }
        return solution;
    }

    private static ConicSolution attempt(StandardForm form, Pattern pattern, double caution) {
        InteriorPoint run = new InteriorPoint(form, pattern.system, caution);
        ConicSolution solution = run.solve(pattern.optimum);
        pattern.optimum = solution.status().isSolved() ? run.optimum() : null;
        return solution;
    }

    /**
     * The optimum to start from: that of the same sparsity pattern, or else the latest of a program with as many
     * variables and rows.
     */
    private @Nullable WarmStart nearestOptimum(ConicProgram program) {
        for (Pattern pattern : patterns) {
            if (pattern.optimum != null && pattern.optimum.fits(program)) {
                return pattern.optimum;
            }
        }
        return null;
    }

    private static boolean hasFailed(ConicSolution solution) {
        return solution.status() == SolveStatus.STALLED || solution.status() == SolveStatus.ITERATION_LIMIT;
    }

    private Pattern patternOf(StandardForm form) {
        for (Pattern pattern : patterns) {
            if (pattern.system.fits(form)) {
                pattern.system.load(form);
                patterns.remove(pattern);
                patterns.addFirst(pattern);
                return pattern;
            }
        }
        if (patterns.size() == REMEMBERED) {
            patterns.removeLast();
        }
        patterns.addFirst(new Pattern(new NewtonSystem(form)));
        return patterns.getFirst();
    }
}
