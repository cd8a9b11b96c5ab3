package org.fairgrid.market.internal.consensus;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.fairgrid.market.internal.response.HingeAdmm;
import org.jspecify.annotations.Nullable;
import org.ojalgo.matrix.decomposition.Cholesky;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.R064Store;

/**
 * Anderson acceleration of the second type (Walker and Ni, 2011): the mix of the last plans whose mismatches cancel best.
 * It remembers loads and prices, not scaled multipliers, so its memory holds when ρ changes or an answer is old.
 */
final class Anderson implements Acceleration {
    private static final int MEMORY = 10;
    /**
     * If the mismatch grows to this many times the least so far, the last mix is undone, and plain steps follow until
     * it has fallen.
     */
    private static final double SETBACK = 2;
    /** Keeps the weights small where the remembered mismatches differ in nearly the same direction. */
    private static final double RIDGE = 1e-6;
    /** Keeps the weights small where the mismatches hardly differ at all. It is a share of the squared mismatch. */
    private static final double RESTRAINT = 1e-3;

    static {
        HingeAdmm.silenceOjAlgo();
    }

    private record Step(AdmmIterate leader, AdmmIterate mismatch) {}

    /** The latest first. */
    private final Deque<Step> past = new ArrayDeque<>();

    private @Nullable AdmmIterate least;

    @Override
    public AdmmIterate next(AdmmIterate leader, AdmmIterate mismatch, double[] rho) {
        double size = mismatch.dot(mismatch, rho);
        double leastSize = least == null ? Double.POSITIVE_INFINITY : least.dot(least, rho);
        if (size < leastSize) {
            least = mismatch;
        } else if (size > SETBACK * SETBACK * leastSize) {
            AdmmIterate unmixed = past.size() > 1 ? past.getFirst().leader() : leader;
            past.clear();
            return unmixed;
        }
        List<Step> earlier = List.copyOf(past);
        past.addFirst(new Step(leader, mismatch));
        if (past.size() > MEMORY) {
            past.removeLast();
        }
        return earlier.isEmpty() || size == 0 ? leader : mix(past.getFirst(), earlier, rho);
    }

    private static AdmmIterate mix(Step now, List<Step> earlier, double[] rho) {
        double size = now.mismatch().dot(now.mismatch(), rho);
        List<AdmmIterate> changes = earlier.stream()
                .map(step -> now.mismatch().minus(step.mismatch()))
                .toList();
        int count = changes.size();
        // The normal equations, scaled to a unit diagonal: old steps are orders of magnitude longer than new ones.
        double[] length = changes.stream()
                .mapToDouble(change -> Math.sqrt(change.dot(change, rho) + RESTRAINT * size))
                .toArray();
        R064Store gram = R064Store.FACTORY.make(count, count);
        R064Store right = R064Store.FACTORY.make(count, 1);
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < i; j++) {
                double cosine = changes.get(i).dot(changes.get(j), rho) / (length[i] * length[j]);
                gram.set(i, j, cosine);
                gram.set(j, i, cosine);
            }
            gram.set(i, i, 1 + RIDGE);
            right.set(i, 0, changes.get(i).dot(now.mismatch(), rho) / length[i]);
        }
        Cholesky<Double> factors = Cholesky.R064.make(gram);
        factors.decompose(gram);
        MatrixStore<Double> weights = factors.getSolution(right);
        AdmmIterate mixed = now.leader();
        for (int i = 0; i < count; i++) {
            mixed = mixed.plus(
                    weights.doubleValue(i) / length[i], earlier.get(i).leader().minus(now.leader()));
        }
        return mixed;
    }
}
