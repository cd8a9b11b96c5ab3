package org.fairgrid.analysis.internal.stability;

import org.apache.commons.math3.complex.Complex;

/**
 * One mode of play near an equilibrium: x(k + 1) = (1 − α)·x(k) + α·g·x(k − d), for replies that are d rounds old. It
 * dies away if every root of z^(d+1) − (1 − α)·z^d − α·g lies inside the unit circle.
 *
 * <p>No root is computed. As z goes round the unit circle, z^d·(z − b) winds round the point c once for each root of
 * z^(d+1) − b·z^d − c inside it (the argument principle). For b ≥ 0, both the size and the phase of that curve rise on
 * the upper half of the circle. So all d + 1 roots are inside if the curve reaches the size of c before it reaches its
 * phase.
 *
 * @param gain g, an eigenvalue of the map from loads to replies
 * @param step α, which is 1 less the damping
 */
record DelayEquation(Complex gain, double step) {
    private static final int HALVINGS = 40;

    /** The mode dies away exactly for the ages below this number, which may be infinite. */
    double ageLimit() {
        return ageLimit(1 - step, step * gain.abs());
    }

    /** The size of the largest root: the factor by which the mode changes per round. */
    double factor(int age) {
        double low = 0;
        double high = 1 + step * gain.abs();
        for (int i = 0; i < HALVINGS; i++) {
            double radius = (low + high) / 2;
            // With z = radius·w, the roots w must lie inside the unit circle.
            double size = gain.abs() == 0 ? 0 : step * gain.abs() / StrictMath.pow(radius, age + 1.0);
            if (age < ageLimit((1 - step) / radius, size)) {
                high = radius;
            } else {
                low = radius;
            }
        }
        return low;
    }

    private double ageLimit(double b, double size) {
        if (size >= 1 + b) {
            return 0;
        }
        if (size <= Math.abs(1 - b)) {
            return b < 1 ? Double.POSITIVE_INFINITY : 0;
        }
        double angle = StrictMath.acos(Math.max(-1, Math.min(1, (1 + b * b - size * size) / (2 * b))));
        double phase = StrictMath.atan2(StrictMath.sin(angle), StrictMath.cos(angle) - b);
        return Math.max(0, (Math.abs(gain.getArgument()) - phase) / angle);
    }
}
