package org.fairgrid.grid.internal.commitment;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.fairgrid.grid.internal.formulation.Candidate;
import org.fairgrid.grid.internal.formulation.Decisions;
import org.fairgrid.grid.internal.formulation.DispatchProgram;
import org.fairgrid.grid.internal.formulation.DispatchTask;
import org.fairgrid.solver.ConicSolution;
import org.fairgrid.solver.ConicSolver;
import org.fairgrid.solver.SolveStatus;
import org.jspecify.annotations.Nullable;

/**
 * Solves the cone program of one task for given decisions. It caches the answers, and adds each solution's network cuts
 * to the pool.
 */
public final class SubproblemSolver {
    /** Solved programs are large, so only the latest are remembered in full. */
    private static final int REMEMBERED = 16;

    public final DispatchTask task;
    final CutPool pool;
    final WorkMeter meter;
    /**
     * Programs of one period have their own solver, so that each solver keeps the sparsity patterns that it has
     * ordered.
     */
    final ConicSolver periodSolver = new ConicSolver();

    private final ConicSolver solver;
    private final Map<Decisions, Candidate> solved = new LinkedHashMap<>(REMEMBERED, 0.75f, true);
    private final Map<Decisions, SolveStatus> statuses = new HashMap<>();
    private @Nullable Decisions lastInfeasible;
    private boolean failed;

    public SubproblemSolver(DispatchTask task, ConicSolver solver, CutPool pool, WorkMeter meter) {
        this.meter = meter;
        this.task = task;
        this.solver = solver;
        this.pool = pool;
    }

    /** The number of different programs met so far. */
    int solves() {
        return statuses.size();
    }

    /** Whether some program was neither solved nor proven infeasible. */
    public boolean hasFailed() {
        return failed;
    }

    boolean hasFailedOn(Decisions decisions) {
        SolveStatus status = statuses.get(decisions);
        return status != null && !status.isSolved() && status != SolveStatus.INFEASIBLE;
    }

    public @Nullable Decisions lastInfeasible() {
        return lastInfeasible;
    }

    /**
     * Fixes modes and solves again until no store charges and discharges at once. It fixes only the periods that do
     * both.
     */
    Optional<Candidate> withModes(Candidate relaxed, Candidate.NetInjection preferred) {
        Optional<Candidate> candidate = Optional.of(relaxed);
        while (candidate.isPresent() && !candidate.get().isExclusive()) {
            candidate = solve(candidate.get().withModes(preferred));
        }
        return candidate;
    }

    Optional<Candidate> solve(Decisions decisions) {
        SolveStatus known = statuses.get(decisions);
        if (solved.containsKey(decisions) || (known != null && !known.isSolved())) {
            return Optional.ofNullable(solved.get(decisions));
        }
        DispatchProgram model = new DispatchProgram(task, decisions);
        ConicSolution solution = solver.solve(model.program);
        meter.count(task.system.periods);
        statuses.put(decisions, solution.status());
        if (hasFailedOn(decisions)) {
            failed = true;
            return Optional.empty();
        }
        pool.learn(model, solution);
        if (!solution.status().isSolved()) {
            lastInfeasible = decisions;
            return Optional.empty();
        }
        Candidate candidate = new Candidate(model, solution);
        solved.put(decisions, candidate);
        if (solved.size() > REMEMBERED) {
            solved.remove(solved.keySet().iterator().next());
        }
        return Optional.of(candidate);
    }
}
