package org.fairgrid.scenarios.internal.importer;

import java.util.List;
import org.fairgrid.grid.Snapshot.Cost;
import org.fairgrid.scenarios.InvalidInputException.Problem;
import org.jspecify.annotations.Nullable;

/**
 * The cost of a generator's active or reactive power, as a case gives it.
 *
 * @param curve convex; free if there is a fault
 * @param pointsMw the outputs at which a piecewise linear cost is given; empty for a polynomial
 * @param startup the cost of one start, or NaN if the case has no number for it; likewise {@code shutdown}
 * @param fault why the case's curve cannot be used; null if it can
 */
public record CaseCost(
        Cost curve,
        List<Double> pointsMw,
        double startup,
        double shutdown,
        @Nullable Problem fault) {
    public static CaseCost of(Cost curve) {
        return new CaseCost(curve, List.of(), 0, 0, null);
    }
}
