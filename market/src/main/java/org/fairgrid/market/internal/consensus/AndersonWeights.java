package org.fairgrid.market.internal.consensus;

import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.fairgrid.market.internal.response.HingeAdmm;
import org.ojalgo.matrix.decomposition.Cholesky;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.R064Store;

/** The least-squares problem of Anderson acceleration, for any kind of vector. */
public final class AndersonWeights {
    /** Keeps the weights small where the remembered residuals differ in nearly the same direction. */
    private static final double RIDGE = 1e-6;
    /** Keeps the weights small where the residuals hardly differ at all. It is a share of the squared residual. */
    private static final double RESTRAINT = 1e-3;

    static {
        HingeAdmm.silenceOjAlgo();
    }

    private AndersonWeights() {}

    /**
     * The weights w that make residual − Σ w·change least.
     *
     * @param residual not zero
     * @param changes the residual less each earlier one
     */
    public static <V> double[] of(V residual, List<V> changes, ToDoubleBiFunction<V, V> dot) {
        double size = dot.applyAsDouble(residual, residual);
        int count = changes.size();
        // The normal equations, scaled to a unit diagonal: old steps are orders of magnitude longer than new ones.
        double[] length = changes.stream()
                .mapToDouble(change -> Math.sqrt(dot.applyAsDouble(change, change) + RESTRAINT * size))
                .toArray();
        R064Store gram = R064Store.FACTORY.make(count, count);
        R064Store right = R064Store.FACTORY.make(count, 1);
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < i; j++) {
                double cosine = dot.applyAsDouble(changes.get(i), changes.get(j)) / (length[i] * length[j]);
                gram.set(i, j, cosine);
                gram.set(j, i, cosine);
            }
            gram.set(i, i, 1 + RIDGE);
            right.set(i, 0, dot.applyAsDouble(changes.get(i), residual) / length[i]);
        }
        Cholesky<Double> factors = Cholesky.R064.make(gram);
        factors.decompose(gram);
        MatrixStore<Double> weights = factors.getSolution(right);
        return IntStream.range(0, count)
                .mapToDouble(i -> weights.doubleValue(i) / length[i])
                .toArray();
    }
}
