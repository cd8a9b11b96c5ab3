package org.fairgrid.market.internal.response;

import java.util.Optional;
import java.util.function.Supplier;
import org.fairgrid.market.internal.response.HingeProgram.Hinge;
import org.ojalgo.matrix.store.R064Store;
import org.ojalgo.matrix.store.RowsSupplier;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.convex.ConvexSolver;

/** A {@link HingeProgram} as a quadratic program for ojAlgo's ADMM, with one more variable for each hinge's height. */
public final class HingeAdmm {
    /** Nearly all programs need far fewer. The interior-point method solves the rest faster. */
    private static final int MAX_ITERATIONS = 2000;

    static {
        silenceOjAlgo();
    }

    private HingeAdmm() {}

    /** Otherwise ojAlgo prints a notice on any hardware that it has no profile for. */
    public static void silenceOjAlgo() {
        System.getProperties().putIfAbsent("shut.up.ojAlgo", "true");
    }

    /** The answer may be rough whatever its status: the caller must check it. */
    static Optional<HingeProgram.Answer> solve(HingeProgram program) {
        Optimisation.Options options = new Optimisation.Options();
        // Building the solver from matrices avoids the slow decimal arithmetic of ojAlgo's models. This flag then
        // selects ADMM.
        options.experimental = true;
        options.iterations_abort = MAX_ITERATIONS;
        double[] scale =
                program.hinges.stream().mapToDouble(Hinge::largestFactor).toArray();
        Optimisation.Result result = formulate(program, scale).build(options).solve();
        if (!result.getState().isFeasible()) {
            return Optional.empty();
        }
        return result.getDualSolution()
                .map(Supplier::get)
                .map(duals -> new HingeProgram.Answer(result::doubleValue, k -> duals.doubleValue(k) / scale[k]));
    }

    /** The rows are the hinges first, then the bounds. ojAlgo minimises x'Qx/2 − c'x. */
    private static ConvexSolver.Builder formulate(HingeProgram program, double[] scale) {
        int variables = program.slope.length;
        int hinges = program.hinges.size();
        int size = variables + hinges;
        ConvexSolver.Builder builder = ConvexSolver.newBuilder(size);
        RowsSupplier<Double> rows = R064Store.FACTORY.makeRowsSupplier(size);
        R064Store limits = R064Store.FACTORY.make(2L * size, 1);
        rows.addRows(2 * size);
        for (int k = 0; k < hinges; k++) {
            Hinge hinge = program.hinges.get(k);
            for (int i = 0; i < hinge.variables.length; i++) {
                rows.getRow(k).set(hinge.variables[i], hinge.factors[i] / scale[k]);
            }
            rows.getRow(k).set(variables + k, -1.0);
            limits.set(k, -hinge.constant / scale[k]);
            builder.objective(variables + k, -scale[k]);
        }
        for (int column = 0; column < size; column++) {
            rows.getRow(hinges + column).set(column, -1.0);
        }
        for (int j = 0; j < variables; j++) {
            rows.getRow(hinges + size + j).set(j, 1.0);
            limits.set(hinges + size + j, 1.0);
            builder.objective(j, -program.slope[j]);
            builder.objective(j, j, program.curvature[j]);
        }
        return builder.inequalities(rows, limits);
    }
}
