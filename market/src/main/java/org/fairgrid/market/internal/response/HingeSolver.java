package org.fairgrid.market.internal.response;

import java.util.Locale;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.fairgrid.market.internal.response.HingeProgram.Hinge;
import org.fairgrid.solver.ConicProgram;
import org.fairgrid.solver.ConicSolution;
import org.fairgrid.solver.ConicSolver;
import org.fairgrid.solver.Linear;

/**
 * Solves a {@link HingeProgram}. What {@link HingePresolve} leaves open goes to ojAlgo. Its first-order method can stall where
 * responding costs no comfort, and the interior-point method then takes over. Every answer is checked against the optimality conditions, whatever status its solver reports.
 */
public final class HingeSolver {
    /** The residual at which an answer is taken at once. */
    private static final double EXACT = 1e-9;
    /** The residual that the better of the two methods must reach. */
    private static final double ACCEPTABLE = 1e-6;

    private final HingeProgram program;
    private final HingePresolve presolve;
    private double[] best;
    private double bestResidual;

    private HingeSolver(HingeProgram program) {
        this.program = program;
        presolve = new HingePresolve(program);
        best = presolve.decidedValues();
        bestResidual = program.residual(best, presolve.decidedMultipliers());
    }

    /**
     * The point of least cost.
     *
     * @throws ArithmeticException if no answer passes the check of its optimality conditions
     */
    public static double[] solve(HingeProgram program) {
        HingeSolver solver = new HingeSolver(program);
        if (solver.presolve.freeVariables().length > 0) {
            HingeProgram rest = solver.presolve.rest();
            HingeAdmm.solve(rest).ifPresent(solver::consider);
            if (!(solver.bestResidual <= EXACT)) {
                byInteriorPoint(rest).ifPresent(solver::consider);
            }
        }
        if (!(solver.bestResidual <= ACCEPTABLE)) {
            throw new ArithmeticException(String.format(
                    Locale.ROOT, "no best response was found: the optimality residual is %.3g", solver.bestResidual));
        }
        return solver.best;
    }

    private void consider(HingeProgram.Answer answer) {
        double[] x = scatter(answer.x(), presolve.freeVariables(), presolve.decidedValues());
        double residual = program.residual(
                x, scatter(answer.multipliers(), presolve.openHinges(), presolve.decidedMultipliers()));
        if (residual < bestResidual) {
            best = x;
            bestResidual = residual;
        }
    }

    private static double[] scatter(IntToDoubleFunction shares, int[] places, double[] into) {
        for (int i = 0; i < places.length; i++) {
            into[places[i]] = Math.max(0, Math.min(1, shares.applyAsDouble(i)));
        }
        return into;
    }

    private static Optional<HingeProgram.Answer> byInteriorPoint(HingeProgram program) {
        ConicProgram conic = new ConicProgram();
        for (int j = 0; j < program.slope.length; j++) {
            int variable = conic.variable(0, 1);
            conic.addCost(program.slope[j], variable);
            if (program.curvature[j] > 0) {
                conic.addSquaredCost(program.curvature[j] / 2, Linear.of(1, variable));
            }
        }
        int[] rows = new int[program.hinges.size()];
        for (int k = 0; k < rows.length; k++) {
            Hinge hinge = program.hinges.get(k);
            int height = conic.variable(0, Double.POSITIVE_INFINITY);
            conic.addCost(1, height);
            Linear excess = Linear.of(1, height).add(-hinge.constant);
            for (int i = 0; i < hinge.variables.length; i++) {
                excess.add(-hinge.factors[i], hinge.variables[i]);
            }
            rows[k] = conic.requireNonNegative(excess);
        }
        ConicSolution solution = new ConicSolver().solve(conic);
        return solution.status().isSolved()
                ? Optional.of(new HingeProgram.Answer(solution::value, k -> solution.dual(rows[k])))
                : Optional.empty();
    }
}
