package org.fairgrid.scenarios.internal.study;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;
import org.fairgrid.scenarios.internal.text.Range;

/** Which covariances three variables can have, and how to give them those. */
final class NoiseCorrelations {
    static final double ROUNDING = 1e-12;

    private NoiseCorrelations() {}

    /** The symmetric square root; empty if no variables have this covariance. */
    static Optional<RealMatrix> root(RealMatrix covariance) {
        EigenDecomposition parts = new EigenDecomposition(covariance);
        if (StatUtils.min(parts.getRealEigenvalues()) < -ROUNDING) {
            return Optional.empty();
        }
        double[] sizes = Arrays.stream(parts.getRealEigenvalues())
                .map(value -> Math.sqrt(Math.max(0, value)))
                .toArray();
        return Optional.of(parts.getV()
                .multiply(MatrixUtils.createRealDiagonalMatrix(sizes))
                .multiply(parts.getVT()));
    }

    /** The covariance of the two variables other than k. */
    static double without(int k, RealMatrix covariance) {
        return covariance.getEntry((k + 1) % 3, (k + 2) % 3);
    }

    /** How far that lies beyond what the two alone allow; not above 0 if they allow it. */
    static double excess(int k, RealMatrix covariance) {
        return Math.abs(without(k, covariance))
                - Math.sqrt(variance((k + 1) % 3, covariance) * variance((k + 2) % 3, covariance));
    }

    /** The values that it may take. The other two covariances count as far as each is possible by itself. */
    static Range allowed(int k, RealMatrix covariance) {
        int i = (k + 1) % 3;
        int j = (k + 2) % 3;
        boolean linked =
                variance(k, covariance) > 0 && excess(i, covariance) <= ROUNDING && excess(j, covariance) <= ROUNDING;
        double iShared = linked ? covariance.getEntry(i, k) / Math.sqrt(variance(k, covariance)) : 0;
        double jShared = linked ? covariance.getEntry(j, k) / Math.sqrt(variance(k, covariance)) : 0;
        double free = Math.sqrt(Math.max(0, variance(i, covariance) - iShared * iShared)
                * Math.max(0, variance(j, covariance) - jShared * jShared));
        return inward(iShared * jShared - free, iShared * jShared + free);
    }

    /** With four decimals if there is room for that, rounded so that the ends themselves are possible. */
    static Range inward(double least, double most) {
        double low = BigDecimal.valueOf(least - 1e-14)
                .setScale(4, RoundingMode.CEILING)
                .doubleValue();
        double high =
                BigDecimal.valueOf(most + 1e-14).setScale(4, RoundingMode.FLOOR).doubleValue();
        return low <= high ? Range.closed(low, high) : Range.closed(least, most);
    }

    private static double variance(int k, RealMatrix covariance) {
        return Math.max(0, covariance.getEntry(k, k));
    }
}
