package org.fairgrid.market.internal.response;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * Minimise Σ (slope·x + curvature·x²/2) + Σ max(0, hinge(x)) over 0 ≤ x ≤ 1, with affine hinges.
 *
 * <p>Give each hinge a multiplier between 0 and 1 in place of its max, and the problem falls apart into one parabola
 * for each variable. That yields both a lower bound, which certifies any solver's answer, and {@link HingePresolve}.
 */
public final class HingeProgram {
    /** A sparse affine function. */
    public static final class Hinge {
        final int[] variables;
        final double[] factors;
        final double constant;

        public Hinge(int[] variables, double[] factors, double constant) {
            this.variables = variables;
            this.factors = factors;
            this.constant = constant;
        }

        double at(double[] x) {
            double value = constant;
            for (int i = 0; i < variables.length; i++) {
                value += factors[i] * x[variables[i]];
            }
            return value;
        }

        double largestFactor() {
            return Arrays.stream(factors).map(Math::abs).max().orElse(0);
        }

        void addTo(double[] gradient, double multiplier) {
            for (int i = 0; i < variables.length; i++) {
                gradient[variables[i]] += multiplier * factors[i];
            }
        }
    }

    /** A solver's point, by variable, and its multipliers, by hinge. */
    record Answer(IntToDoubleFunction x, IntToDoubleFunction multipliers) {}

    final double[] slope;
    final double[] curvature;
    final List<Hinge> hinges;

    public HingeProgram(double[] slope, double[] curvature, List<Hinge> hinges) {
        this.slope = slope;
        this.curvature = curvature;
        this.hinges = hinges;
    }

    /** Where a variable's parabola is least, given its slope at 0. A tie goes to 0, so a follower responds only if it gains. */
    double minimiser(int variable, double slopeAtZero) {
        return slopeAtZero >= 0 ? 0 : Math.min(1, -slopeAtZero / curvature[variable]);
    }

    /**
     * The Karush-Kuhn-Tucker residuals of a feasible point, stationarity and complementarity, each in units of cost.
     * Their sum is the duality gap, so the point costs at most that much more than the best one.
     *
     * @return that sum, as a share of the cost at stake
     */
    public double residual(double[] x, double[] multipliers) {
        double[] gradient = slope.clone();
        double gap = 0;
        double atStake = 0;
        for (int k = 0; k < hinges.size(); k++) {
            Hinge hinge = hinges.get(k);
            hinge.addTo(gradient, multipliers[k]);
            double value = hinge.at(x);
            gap += Math.max(0, value) - multipliers[k] * value;
            for (double factor : hinge.factors) {
                atStake += Math.abs(factor);
            }
        }
        for (int j = 0; j < x.length; j++) {
            double best = minimiser(j, gradient[j]);
            gap += (x[j] - best) * (gradient[j] + curvature[j] * (x[j] + best) / 2);
            atStake += Math.abs(slope[j]);
        }
        return gap == 0 ? 0 : gap / atStake;
    }
}
