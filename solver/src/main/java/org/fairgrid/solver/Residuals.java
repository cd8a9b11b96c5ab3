package org.fairgrid.solver;

import java.util.Arrays;

/** How far an iterate is from an optimum, and whether it proves that there is none. */
final class Residuals {
    private static final double CERTIFICATE_TOLERANCE = 1e-8;

    /**
     * Once τ is below this share of the duals, it is lost in the regularisation and a certificate of infeasibility
     * stops improving.
     */
    private static final double SMALLEST_TAU = 1e-8;

    private static final double LAST_CERTIFICATE_TOLERANCE = 1e-6;

    private final StandardForm form;
    private final double sizeOfB;
    private final double sizeOfQ;

    /** −Px − Aᵀz − qτ. */
    final double[] dual;
    /** Ax + s − bτ. */
    final double[] primal;
    /** qᵀx + bᵀz + xᵀPx/τ + κ. */
    double gap;

    final double[] px;
    double xpx;
    /** The largest of the relative residuals and the relative duality gap. */
    double error;

    /** The larger of the relative residuals. */
    double infeasibility;

    double dualityGap;
    /** The size of residual, in the iterate's scale, that would count as an error of 1. */
    double primalScale;

    double dualScale;
    boolean vanished;

    private boolean infeasible;
    private boolean unbounded;

    Residuals(StandardForm form) {
        this.form = form;
        sizeOfB = Vectors.maxNorm(form.b);
        sizeOfQ = Vectors.maxNorm(form.q);
        dual = new double[form.variables];
        px = new double[form.variables];
        primal = new double[form.b.length];
    }

    void measure(Iterate at) {
        form.multiplyQuadratic(at.x, px);
        xpx = Vectors.dot(at.x, px);
        double qx = Vectors.dot(form.q, at.x);
        double bz = Vectors.dot(form.b, at.z);
        Arrays.fill(dual, 0);
        form.a.addTransposed(-1, at.z, dual);
        form.a.multiply(at.x, primal);
        Vectors.addScaled(1, at.s, primal);
        double sizeOfAtz = Vectors.maxNorm(dual);
        double sizeOfPx = Vectors.maxNorm(px);
        boolean diverging = at.kappa > at.tau;
        vanished = diverging && at.tau < SMALLEST_TAU * Vectors.maxNorm(at.z);
        infeasible = diverging
                && bz < 0
                && sizeOfAtz <= -(vanished ? LAST_CERTIFICATE_TOLERANCE : CERTIFICATE_TOLERANCE) * bz;
        unbounded = diverging && qx < 0 && Math.max(sizeOfPx, Vectors.maxNorm(primal)) <= -CERTIFICATE_TOLERANCE * qx;

        Vectors.addScaled(-1, px, dual);
        Vectors.addScaled(-at.tau, form.q, dual);
        Vectors.addScaled(-at.tau, form.b, primal);
        gap = qx + bz + xpx / at.tau + at.kappa;
        // A loose bound or a penalty that is never paid must not relax the test for all the other rows.
        primalScale = Math.max(at.tau, Math.min(at.tau * sizeOfB, Vectors.maxNorm(at.x)));
        dualScale = Math.max(at.tau, Math.min(at.tau * sizeOfQ, Vectors.maxNorm(at.z)) + sizeOfPx);
        double objective = (qx + xpx / (2 * at.tau)) / at.tau;
        dualityGap = Math.abs(gap - at.kappa) / at.tau;
        infeasibility = Math.max(Vectors.maxNorm(primal) / primalScale, Vectors.maxNorm(dual) / dualScale);
        // Tiny residuals on rows with huge duals can still move the cost.
        double residualCost = Math.abs(Vectors.dot(at.z, primal)) / (at.tau * at.tau);
        error = Math.max(infeasibility, Math.max(dualityGap, 0.1 * residualCost) / Math.max(1, Math.abs(objective)));
    }

    boolean provesInfeasible() {
        return infeasible;
    }

    boolean provesUnbounded() {
        return unbounded;
    }
}
