package org.fairgrid.solver;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One run of Mehrotra's predictor-corrector method on the homogeneous embedding of a program with a quadratic cost
 * (Goulart and Chen, 2024). It drives the {@link Residuals} and the products s∘z and τκ to zero at one rate; τ → 0
 * leaves a certificate that there is no optimum.
 */
final class InteriorPoint {
    private static final double TOLERANCE = 1e-8;
    private static final double LOOSE_TOLERANCE = 1e-6;
    private static final int MAX_ITERATIONS = 150;
    private static final int MAX_REFINEMENTS = 8;
    private static final int PATIENCE = 4;
    private static final double LEAST_CENTRING = 1e-7;
    private static final double MOST_CENTRING = 0.1;

    private static final double STEP_FRACTION = 0.99;
    private static final double SHORTEST_STEP = 1e-5;

    private final StandardForm form;
    private final NewtonSystem system;
    private final double caution;
    private final Cones cones;
    private final Residuals residuals;
    private final Iterate point;
    private final Iterate best;
    private final Iterate step;
    /** How x and z change with τ: the solution of the Newton system for [−q; b]. */
    private final Iterate perTau;

    private final Iterate correction;
    private final double[] dualRhs;
    private final double[] primalRhs;
    private final double[] dualError;
    private final double[] primalError;
    private double tauPivot;

    /** @param caution 1, or more for a slower run that is less exposed to rounding */
    InteriorPoint(StandardForm form, NewtonSystem system, double caution) {
        this.form = form;
        this.system = system;
        this.caution = caution;
        int rows = form.b.length;
        cones = new Cones(form);
        residuals = new Residuals(form);
        point = new Iterate(form.variables, rows);
        best = new Iterate(form.variables, rows);
        step = new Iterate(form.variables, rows);
        perTau = new Iterate(form.variables, rows);
        correction = new Iterate(form.variables, rows);
        dualRhs = new double[form.variables];
        dualError = new double[form.variables];
        primalRhs = new double[rows];
        primalError = new double[rows];
    }

    /** The optimum, as a start for similar programs. Call it only after a solve that has found one. */
    WarmStart optimum() {
        return form.remember(point);
    }

    /** Solves the program, starting near the optimum of a similar one if that is given. */
    ConicSolution solve(@Nullable WarmStart near) {
        if (near == null) {
            start();
        } else {
            startNear(near);
        }
        double bestError = Double.POSITIVE_INFINITY;
        int bestIteration = 0;
        int vanishedFor = 0;
        int iteration = 0;
        for (; iteration < MAX_ITERATIONS; iteration++) {
            residuals.measure(point);
            if (residuals.error <= TOLERANCE) {
                return form.restore(SolveStatus.OPTIMAL, point, residuals.dualityGap, iteration);
            }
            if (residuals.provesInfeasible()) {
                return form.restore(SolveStatus.INFEASIBLE, point, 0, iteration);
            }
            if (residuals.provesUnbounded()) {
                return form.restore(SolveStatus.UNBOUNDED, point, 0, iteration);
            }
            if (residuals.error < bestError) {
                bestError = residuals.error;
                bestIteration = iteration;
                best.copyFrom(point);
            }
            boolean resting = bestError <= LOOSE_TOLERANCE && iteration - bestIteration >= PATIENCE;

            if (resting
                    || (residuals.vanished && ++vanishedFor > PATIENCE)
                    || Double.isNaN(residuals.error)
                    || !advance(iteration)) {
                break;
            }
        }
        point.copyFrom(best);
        residuals.measure(best);
        SolveStatus failure = iteration == MAX_ITERATIONS ? SolveStatus.ITERATION_LIMIT : SolveStatus.STALLED;
        SolveStatus status = bestError <= LOOSE_TOLERANCE ? SolveStatus.NEARLY_OPTIMAL : failure;
        return form.restore(status, best, residuals.dualityGap, iteration);
    }

    /** A cold start: the slacks and duals at the centre of the cones, and x at the least-squares point. */
    private void start() {
        cones.addIdentity(1, point.s);
        cones.addIdentity(1, point.z);
        cones.rescale(point.s, point.z);
        system.factor(cones, caution);
        system.solve(cones, dualRhs, form.b, point.x, step.z);
        point.tau = 1;
        point.kappa = 1;
    }

    /**
     * A warm start: a blend of an earlier optimum and the centre (Skajaa, Andersen and Ye, 2013). The worse the optimum
     * fits this program, the more weight the centre gets.
     */
    private void startNear(WarmStart optimum) {
        form.recall(optimum, point);
        cones.enclose(point.s);
        cones.enclose(point.z);
        residuals.measure(point);
        double centre = Math.max(LEAST_CENTRING, Math.min(MOST_CENTRING, residuals.infeasibility));
        point.advance(-centre, point);
        cones.addIdentity(centre, point.s);
        cones.addIdentity(centre, point.z);
        point.tau = 1;
        point.kappa = Math.max(centre * centre, Vectors.dot(point.s, point.z) / Math.max(1, cones.degree()));
    }

    /** Returns false when no useful step is left. */
    private boolean advance(int iteration) {
        if (!cones.rescale(point.s, point.z)) {
            return false;
        }
        system.factor(cones, caution);
        findResponseToTau();
        double mu = (Vectors.dot(point.s, point.z) + point.tau * point.kappa) / (cones.degree() + 1);

        Vectors.copy(point.s, primalRhs);
        findDirection(1, point.tau * point.kappa, 0);
        double reach = longestStep(1);
        double centring = (1 - reach) * (1 - reach) * (1 - reach);

        // The first predictor starts far from the path, where its second-order term misleads.
        double weight = iteration == 0 ? reach : 1;
        cones.corrector(point, step, weight, centring * mu, primalRhs);
        Arrays.fill(primalRhs, 0, form.equalities, 0);
        double product = point.tau * point.kappa + weight * step.tau * step.kappa - centring * mu;
        findDirection(1 - centring, product, MAX_REFINEMENTS);
        double fraction = caution > 1 ? 0.9 : STEP_FRACTION;
        double length = fraction * longestStep(1 / fraction);
        point.advance(length, step);

        return length > SHORTEST_STEP;
    }

    /**
     * Computes {@link #perTau}. Since W²z = s, the solution for [−q; b] is the point itself plus the solution for a
     * small right-hand side.
     */
    private void findResponseToTau() {
        Vectors.combine(2, point.s, -1, residuals.primal, primalRhs);
        system.solve(cones, residuals.dual, primalRhs, perTau.x, perTau.z);
        Vectors.combine(1 / point.tau, perTau.x, 1 / point.tau, point.x, perTau.x);
        Vectors.combine(1 / point.tau, perTau.z, 1 / point.tau, point.z, perTau.z);
        tauPivot = (point.kappa + residuals.xpx / point.tau) / point.tau - gapChange(perTau);
    }

    private double gapChange(Iterate direction) {
        return Vectors.dot(form.q, direction.x)
                + Vectors.dot(form.b, direction.z)
                + 2 * Vectors.dot(residuals.px, direction.x) / point.tau;
    }

    /**
     * Computes the Newton step. It removes a share of the residuals, it takes {@code product} from τκ, and it takes
     * what {@code primalRhs} holds on entry from s + W²z.
     */
    private void findDirection(double share, double product, int refinements) {
        Vectors.combine(share, residuals.dual, 0, residuals.dual, dualRhs);
        Vectors.addScaled(-share, residuals.primal, primalRhs);
        solveWithTau(dualRhs, primalRhs, share * residuals.gap - product / point.tau, step);
        refine(refinements);
        step.kappa = -(product + point.kappa * step.tau) / point.tau;
        // Taking Δs from the linear equation keeps rounding in W out of the primal residual.
        for (int row = form.equalities; row < step.s.length; row++) {
            step.s[row] = form.b[row] * step.tau - share * residuals.primal[row] - form.a.dot(row, step.x);
        }
    }

    private void solveWithTau(double[] dual, double[] primal, double gap, Iterate out) {
        system.solve(cones, dual, primal, out.x, out.z);
        out.tau = (gap + gapChange(out)) / tauPivot;
        Vectors.addScaled(out.tau, perTau.x, out.x);
        Vectors.addScaled(out.tau, perTau.z, out.z);
    }

    /** Iterative refinement against the unregularised equations, until its error cannot hold back the next iterate. */
    private void refine(int refinements) {
        double enough = Math.max(0.05 * TOLERANCE, 1e-3 * Math.min(1, residuals.error));
        double previous = Double.POSITIVE_INFINITY;
        for (int pass = 0; pass < refinements; pass++) {
            double error = stepError();
            if (!(error < previous)) {
                if (pass > 0) {
                    step.advance(-1, correction);
                }
                return;
            }
            if (error <= enough || error > 0.7 * previous) {
                return;
            }
            previous = error;
            solveWithTau(dualError, primalError, 0, correction);
            step.advance(1, correction);
        }
    }

    private double stepError() {
        form.multiplyQuadratic(step.x, dualError);
        Vectors.combine(1, dualRhs, -1, dualError, dualError);
        Vectors.addScaled(-step.tau, form.q, dualError);
        form.a.addTransposed(-1, step.z, dualError);
        for (int row = 0; row < form.equalities; row++) {
            primalError[row] = primalRhs[row] + form.b[row] * step.tau - form.a.dot(row, step.x);
        }
        // While τ vanishes, the residuals must shrink in proportion to the certificate, not to τ.
        return Math.max(
                Vectors.maxNorm(dualError) / residuals.dualScale, Vectors.maxNorm(primalError) / residuals.primalScale);
    }

    private double longestStep(double limit) {
        double length = limit;
        if (step.tau < 0) {
            length = Math.min(length, -point.tau / step.tau);
        }
        if (step.kappa < 0) {
            length = Math.min(length, -point.kappa / step.kappa);
        }
        return cones.longestStep(point.z, step.z, cones.longestStep(point.s, step.s, length));
    }
}
