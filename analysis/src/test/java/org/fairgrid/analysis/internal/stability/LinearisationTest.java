package org.fairgrid.analysis.internal.stability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.fairgrid.grid.Series;
import org.junit.jupiter.api.Test;

class LinearisationTest {
    /** The largest root by the eigenvalues of the recursion's matrix, with x as its real and imaginary part. */
    private static double largestRoot(Complex gain, double step, int age) {
        int size = 2 * (age + 1);
        RealMatrix recursion = MatrixUtils.createRealMatrix(size, size);
        for (int part = 0; part < 2; part++) {
            recursion.addToEntry(part, part, 1 - step);
            recursion.addToEntry(part, 2 * age + part, step * gain.getReal());
            recursion.addToEntry(part, 2 * age + 1 - part, (2 * part - 1) * step * gain.getImaginary());
        }
        for (int row = 2; row < size; row++) {
            recursion.setEntry(row, row - 2, 1);
        }
        EigenDecomposition eigen = new EigenDecomposition(recursion);
        return IntStream.range(0, size)
                .mapToDouble(k -> Math.hypot(eigen.getRealEigenvalue(k), eigen.getImagEigenvalue(k)))
                .max()
                .orElseThrow();
    }

    @Test
    void theClosedFormAgreesWithTheRoots() {
        Random random = new Random(18);
        for (int trial = 0; trial < 300; trial++) {
            Complex gain = new Complex(2 - 5 * random.nextDouble(), 3 * random.nextDouble() - 1.5);
            double step = trial % 10 == 0 ? 0.999 : 0.02 + 0.98 * random.nextDouble();
            int age = random.nextInt(6);
            DelayEquation equation = new DelayEquation(gain, step);
            double root = largestRoot(gain, step, age);

            assertThat(equation.factor(age)).isCloseTo(root, within(1e-6));
            assertThat(age < equation.ageLimit()).isEqualTo(root < 1);
        }
    }

    private static Linearisation withGains(double... gains) {
        return new Linearisation(
                Arrays.stream(gains)
                        .mapToObj(gain -> new Linearisation.Mode(new Complex(gain), List.of(Series.of(1))))
                        .toList(),
                List.of());
    }

    /** In time, the factors are |1 − 4α| and 1 − α. One round late, the roots' product is 3α. */
    @Test
    void theDampingsAreThoseDerivedByHand() {
        Linearisation play = withGains(0, -3);

        assertThat(play.leastDamping(0)).isCloseTo(0.5, within(1e-6));
        assertThat(play.bestDamping(0)).isCloseTo(0.6, within(1e-5));
        assertThat(play.leastDamping(1)).isCloseTo(2.0 / 3, within(1e-6));
        assertThat(play.largestStableAge(0.6)).isZero();
        assertThat(play.largestStableAge(0.4)).isEqualTo(-1);
        assertThat(play.firstToFail(0.6).gain().getReal()).isEqualTo(-3);
    }

    @Test
    void aWeakGainBearsAnyDelayAndAGainAboveOneNoDamping() {
        assertThat(withGains(-0.9, 0.5).largestStableAge(0)).isInfinite();
        assertThat(withGains(-0.9, 1.1).bestDamping(0)).isNaN();
        assertThat(withGains(0).contraction(0.25, 3)).isCloseTo(0.25, within(1e-9));
    }

    /** The map turns the first two of 500 entries, with the eigenvalues −1 ± 2i, and shrinks the others. */
    @Test
    void arnoldiFindsTheOutermostPairOfALargeMap() {
        UnaryOperator<RealVector> map = x -> {
            RealVector image = new ArrayRealVector(
                    Series.generate(500, i -> -x.getEntry(i) * i / 1000).toArray());
            image.setEntry(0, -x.getEntry(0) - 4 * x.getEntry(1));
            image.setEntry(1, x.getEntry(0) - x.getEntry(1));
            return image;
        };

        Arnoldi.Pair pair = Collections.max(
                Arnoldi.eigenpairs(map, new ArrayRealVector(500, 1.0), 15),
                Comparator.comparingDouble(found -> found.value().abs()));

        assertThat(pair.value().getReal()).isCloseTo(-1, within(1e-8));
        assertThat(Math.abs(pair.value().getImaginary())).isCloseTo(2, within(1e-8));
        assertThat(pair.error()).isLessThan(1e-8);
        // The eigenvector is (2i, 1).
        assertThat(Math.hypot(pair.real().getEntry(0), pair.imaginary().getEntry(0)))
                .isCloseTo(
                        2 * Math.hypot(pair.real().getEntry(1), pair.imaginary().getEntry(1)), within(1e-6));
    }
}
