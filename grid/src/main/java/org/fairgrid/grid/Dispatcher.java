package org.fairgrid.grid;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.fairgrid.grid.internal.dispatch.DispatchSolver;
import org.fairgrid.grid.internal.plant.Portfolio;
import org.jspecify.annotations.Nullable;

/**
 * Solves the leader's dispatch, a mixed-integer cone program. An instance serves one game on one thread. It keeps what
 * it has learned about the network from round to round, and the same sequence of calls always gives the same answers.
 */
public final class Dispatcher {
    private final DispatchSolver solver;

    /** No proof takes more nodes than the limit. */
    public Dispatcher(PowerSystem system, double mipGap, int nodeLimit) {
        this(system, mipGap, nodeLimit, Long.MAX_VALUE, progress -> {});
    }

    /**
     * Also limits the {@linkplain ProofProgress work} of each proof. That limit applies once the search has a schedule.
     *
     * @param watcher is told of every step, on the thread that dispatches
     */
    public Dispatcher(
            PowerSystem system, double mipGap, int nodeLimit, long workLimit, Consumer<ProofProgress> watcher) {
        solver = new DispatchSolver(Portfolio.of(system), mipGap, nodeLimit, workLimit, watcher);
    }

    /**
     * The best schedule, with its proof. The gap exceeds the one asked for only if the search was cut short.
     *
     * @param incumbent a commitment to keep unless another is better by more than the gap
     */
    public DispatchResult optimise(List<Series> loadMw, Corrections corrections, @Nullable List<String> incumbent) {
        return solver.optimise(loadMw, corrections, incumbent);
    }

    /** The best schedule with a given commitment. It reports a gap only if no other commitment is allowed. */
    public DispatchResult hold(List<Series> loadMw, Corrections corrections, List<String> commitment) {
        return solver.hold(loadMw, corrections, commitment);
    }

    /** The best schedule with a given commitment, and its gap to the best schedule with any commitment. */
    public DispatchResult measure(List<Series> loadMw, Corrections corrections, List<String> commitment) {
        return solver.measure(loadMw, corrections, commitment);
    }

    /**
     * A lower bound on the leader's cost, from the cone relaxation without the grid's corrections. No schedule that
     * obeys the AC equations is cheaper.
     */
    public static double relaxationBound(PowerSystem system, List<Series> loadMw) {
        return DispatchSolver.relaxationBound(Portfolio.of(system), loadMw);
    }

    /**
     * Chooses the followers' loads together with the dispatch. The result is empty if there is no schedule or none was
     * found. To get the schedule, dispatch the chosen loads.
     *
     * @param typicalMw any loads of the size to expect
     * @param commitment the commitment to hold
     */
    public Optional<FlexibleLoads.Optimum> chooseLoads(
            List<Series> typicalMw, FlexibleLoads loads, Corrections corrections, List<String> commitment) {
        return solver.chooseLoads(typicalMw, loads, corrections, commitment);
    }
}
