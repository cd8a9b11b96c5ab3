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

/** Checks whether a 3 by 3 covariance matrix is possible (positive semidefinite), and finds its square root. */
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

    /**
     * How far the covariance of the two variables other than k exceeds the product of their standard deviations; at
     * most 0 if it is possible.
     */
    static double excess(int k, RealMatrix covariance) {
        return Math.abs(without(k, covariance))
                - Math.sqrt(variance((k + 1) % 3, covariance) * variance((k + 2) % 3, covariance));
    }

    /**
     * The range that the covariance of the two variables other than k may take. The other two covariances narrow it,
     * provided that each is possible by itself.
     */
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

    /**
     * Rounds a range inward to four decimals, so that its ends are still possible values. A range too narrow for that
     * stays as it is.
     */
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
