package org.fairgrid.agents.internal.equilibrium;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.fairgrid.agents.internal.outcome.LostLoad;
import org.fairgrid.agents.internal.protocol.Content;
import org.fairgrid.grid.Corrections;
import org.fairgrid.grid.Dispatch;
import org.fairgrid.grid.DispatchResult;
import org.fairgrid.grid.Series;
import org.jspecify.annotations.Nullable;

/**
 * Decides when the leader proves its commitment (its on/off schedule) by branch and bound, and when it only dispatches
 * the one that it has. Proofs are nearly all of a game's work, so they are made only in the first rounds, where loads
 * move most, and whenever the game would end.
 *
 * <p>The leader holds a commitment until loads and prices have settled, and then proves it. If the proof prefers a
 * commitment that was settled on and rejected before, the commitments form a cycle, and no exact equilibrium lies on
 * that path. The leader may then also try a {@link UnionCommitment}. After that it keeps, for the rest of the game, the
 * commitment with the smallest gap of all that it tried.
 */
public final class CommitmentPolicy {
    private static final int OPENING_ROUNDS = 2;
    /** The ways to dispatch; see {@link Dispatcher}. */
    public enum Method {
        OPTIMISE,
        HOLD,
        MEASURE
    }

    /** Dispatches by one of the methods. The commitment is null only before there is one. */
    public interface Solver {
        DispatchResult solve(
                Method method, List<Series> loadMw, Corrections corrections, @Nullable List<String> commitment);
    }

    /** A commitment under which loads and prices settled, and its gap at those loads. */
    private record Trial(List<String> commitment, double gap) {}

    private final Solver solver;
    private final UnionCommitment compromise;
    private final List<Trial> rejected = new ArrayList<>();
    private final Set<List<String>> reviewedForShedding = new HashSet<>();
    private int cycleLength;
    /** The length of the cycle for which a union commitment is being tried, or 0. */
    private int cycleInDoubt;

    private boolean settling;
    private @Nullable Dispatch current;

    public CommitmentPolicy(Solver solver, UnionCommitment compromise) {
        this.solver = solver;
        this.compromise = compromise;
    }

    /** The number of commitments in the cycle that was found, or 0. */
    public int cycleLength() {
        return cycleLength;
    }

    public DispatchResult dispatch(int round, Content.Purpose purpose, List<Series> loadMw, Corrections corrections) {
        settling = purpose == Content.Purpose.SETTLEMENT;
        if (current == null) {
            return adopt(solver.solve(Method.OPTIMISE, loadMw, corrections, null));
        }
        return adopt(
                switch (purpose) {
                    case ROUND ->
                        round <= OPENING_ROUNDS
                                ? prove(current, loadMw, corrections)
                                : holdUnlessShedding(current, loadMw, corrections);
                    case PROOF ->
                        cycleLength > 0 ? prove(current, loadMw, corrections) : proveSettled(current, corrections);
                    case LAST -> prove(current, loadMw, corrections);
                    case SETTLEMENT ->
                        loadMw.equals(current.schedule().loadMw())
                                ? new DispatchResult.Solved(current)
                                : settle(current, loadMw, corrections);
                });
    }

    /** The last dispatch again under new corrections, and with a proof if it had one. */
    public DispatchResult revise(Corrections corrections) {
        Dispatch last = Objects.requireNonNull(current);
        List<Series> loadMw = last.schedule().loadMw();
        if (settling) {
            return adopt(settle(last, loadMw, corrections));
        }
        return adopt(
                last.gap() == null
                        ? orOptimise(Method.HOLD, last.schedule().commitment(), loadMw, corrections)
                        : prove(last, loadMw, corrections));
    }

    private DispatchResult adopt(DispatchResult result) {
        if (result instanceof DispatchResult.Solved solved) {
            current = solved.dispatch();
        }
        return result;
    }

    private DispatchResult prove(Dispatch last, List<Series> loadMw, Corrections corrections) {
        List<String> commitment = last.schedule().commitment();
        return cycleLength > 0
                ? orOptimise(Method.MEASURE, commitment, loadMw, corrections)
                : solver.solve(Method.OPTIMISE, loadMw, corrections, commitment);
    }

    /**
     * The first time that a commitment sheds load, the leader re-optimises it. After that it holds it like any other,
     * so that loads and prices can settle.
     */
    private DispatchResult holdUnlessShedding(Dispatch last, List<Series> loadMw, Corrections corrections) {
        List<String> commitment = last.schedule().commitment();
        DispatchResult held = orOptimise(Method.HOLD, commitment, loadMw, corrections);
        boolean review = cycleLength == 0
                && cycleInDoubt == 0
                && held instanceof DispatchResult.Solved solved
                && solved.dispatch().gap() == null
                && LostLoad.occursIn(solved.dispatch().schedule())
                && reviewedForShedding.add(commitment);
        return review ? solver.solve(Method.OPTIMISE, loadMw, corrections, commitment) : held;
    }

    /** Loads within the tolerance of those that were proven keep the commitment and its gap. */
    private DispatchResult settle(Dispatch last, List<Series> loadMw, Corrections corrections) {
        DispatchResult result = orOptimise(Method.HOLD, last.schedule().commitment(), loadMw, corrections);
        if (result instanceof DispatchResult.Solved solved && solved.dispatch().gap() == null) {
            Dispatch held = solved.dispatch();
            return new DispatchResult.Solved(new Dispatch(
                    held.schedule(),
                    held.costs(),
                    held.emissionsT(),
                    held.nodalPrices(),
                    last.gap(),
                    held.gapScale(),
                    last.gapCause()));
        }
        return result;
    }

    /** Proves a commitment under which loads and prices have settled, and detects a cycle of commitments. */
    private DispatchResult proveSettled(Dispatch settled, Corrections corrections) {
        List<String> commitment = settled.schedule().commitment();
        List<Series> loadMw = settled.schedule().loadMw();
        DispatchResult result = solver.solve(Method.OPTIMISE, loadMw, corrections, commitment);
        if (!(result instanceof DispatchResult.Solved solved)
                || solved.dispatch().schedule().commitment().equals(commitment)) {
            return result;
        }
        rejected.add(new Trial(commitment, gapTo(settled, solved.dispatch())));
        List<List<String>> tried = rejected.stream().map(Trial::commitment).toList();
        int start = tried.lastIndexOf(solved.dispatch().schedule().commitment());
        if (start < 0 && cycleInDoubt == 0) {
            return result;
        }
        Trial best = Collections.min(rejected, Comparator.comparingDouble(Trial::gap));
        if (cycleInDoubt == 0) {
            Optional<DispatchResult> trial = compromise
                    .between(tried.subList(start, tried.size()), best.gap())
                    .filter(union -> !tried.contains(union))
                    .map(union -> solver.solve(Method.HOLD, loadMw, corrections, union))
                    .filter(DispatchResult.Solved.class::isInstance);
            if (trial.isPresent()) {
                cycleInDoubt = tried.size() - start;
                return trial.get();
            }
        }
        cycleLength = cycleInDoubt > 0 ? cycleInDoubt : tried.size() - start;
        cycleInDoubt = 0;
        List<String> kept = best.commitment();
        return orOptimise(kept.equals(commitment) ? Method.MEASURE : Method.HOLD, kept, loadMw, corrections);
    }

    private DispatchResult orOptimise(
            Method method, List<String> commitment, List<Series> loadMw, Corrections corrections) {
        DispatchResult result = solver.solve(method, loadMw, corrections, commitment);
        if (result instanceof DispatchResult.Solved) {
            return result;
        }
        cycleLength = 0;
        return solver.solve(Method.OPTIMISE, loadMw, corrections, null);
    }

    /** A dispatch's gap to the lower bound that came with a proven one for the same loads. */
    private static double gapTo(Dispatch dispatch, Dispatch proven) {
        double bound = proven.costs().total() - Objects.requireNonNull(proven.gap()) * proven.gapScale();
        return (dispatch.costs().total() - bound) / dispatch.gapScale();
    }
}
