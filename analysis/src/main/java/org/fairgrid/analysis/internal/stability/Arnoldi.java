package org.fairgrid.analysis.internal.stability;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * The outermost eigenvalues of a linear map that can only be applied to vectors, by Arnoldi's method. Its cost does not
 * grow with the size of the map, which matters with many followers.
 */
final class Arnoldi {
    /**
     * An eigenvalue with its eigenvector.
     *
     * @param error ‖map(v) − value·v‖ / ‖v‖
     */
    record Pair(Complex value, RealVector real, RealVector imaginary, double error) {}

    /** What is left of an image below this share of the largest is the solvers' noise, and not a new direction. */
    private static final double NOISE = 1e-6;

    private Arnoldi() {}

    /** Of two conjugate eigenvalues it returns one. */
    static List<Pair> eigenpairs(UnaryOperator<RealVector> map, RealVector start, int mostSteps) {
        int most = Math.min(mostSteps, start.getDimension());
        List<RealVector> basis = new ArrayList<>(List.of(start.unitVector()));
        RealMatrix projected = MatrixUtils.createRealMatrix(most, most);
        double largest = 0;
        while (true) {
            int last = basis.size() - 1;
            RealVector image = map.apply(basis.get(last));
            largest = Math.max(largest, image.getNorm());
            // One pass of Gram and Schmidt loses orthogonality when little of the image is left.
            for (int pass = 0; pass < 2; pass++) {
                for (int i = 0; i <= last; i++) {
                    double along = basis.get(i).dotProduct(image);
                    projected.addToEntry(i, last, along);
                    image = image.combine(1, -along, basis.get(i));
                }
            }
            double left = image.getNorm();
            if (basis.size() == most || left <= NOISE * largest) {
                return pairs(projected.getSubMatrix(0, last, 0, last), basis, left);
            }
            projected.setEntry(last + 1, last, left);
            basis.add(image.mapDivide(left));
        }
    }

    private static List<Pair> pairs(RealMatrix projected, List<RealVector> basis, double left) {
        EigenDecomposition eigen = new EigenDecomposition(projected);
        List<Pair> pairs = new ArrayList<>();
        int size = basis.size();
        int k = 0;
        while (k < size) {
            // A conjugate pair takes two columns: the real and the imaginary part of the first one's vector.
            boolean complex = eigen.getImagEigenvalue(k) != 0;
            RealVector real = eigen.getEigenvector(k);
            RealVector imaginary = complex ? eigen.getEigenvector(k + 1) : new ArrayRealVector(size);
            double error = left
                    * Math.hypot(real.getEntry(size - 1), imaginary.getEntry(size - 1))
                    / Math.hypot(real.getNorm(), imaginary.getNorm());
            pairs.add(new Pair(
                    new Complex(eigen.getRealEigenvalue(k), eigen.getImagEigenvalue(k)),
                    combined(basis, real),
                    combined(basis, imaginary),
                    error));
            k += complex ? 2 : 1;
        }
        return pairs;
    }

    private static RealVector combined(List<RealVector> basis, RealVector weights) {
        RealVector sum = new ArrayRealVector(basis.get(0).getDimension());
        for (int i = 0; i < basis.size(); i++) {
            sum.combineToSelf(1, weights.getEntry(i), basis.get(i));
        }
        return sum;
    }
}
