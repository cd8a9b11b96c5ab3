package org.fairgrid.grid.internal.dispatch;

import java.util.List;
import java.util.Optional;
import org.fairgrid.grid.Corrections;
import org.fairgrid.grid.Dispatch;
import org.fairgrid.grid.DispatchResult;
import org.fairgrid.grid.Series;
import org.fairgrid.grid.internal.commitment.Proof;
import org.fairgrid.grid.internal.commitment.SubproblemSolver;
import org.fairgrid.grid.internal.formulation.AcRepair;
import org.fairgrid.grid.internal.formulation.Candidate;
import org.fairgrid.grid.internal.formulation.Decisions;
import org.jspecify.annotations.Nullable;

/**
 * A schedule that the leader follows as the loads change. It keeps its commitment and the modes of its stores, so what
 * is left is convex, and its cost and emissions move with the loads without a jump. Two of them may share a commitment.
 */
public final class HeldSchedule {
    /**
     * The outcome of a search for a better schedule.
     *
     * @param lowerBound on the {@link #objective()} of any schedule
     * @param best the best schedule found, or null if that is the one challenged
     * @param cutShort why the search ended before it had reached its gap, or null
     */
    public record Challenge(
            double lowerBound,
            @Nullable HeldSchedule best,
            @Nullable String cutShort) {}

    /** The best schedule for some loads, or the reason why there is none. */
    public sealed interface Opening {
        record Found(HeldSchedule schedule, double lowerBound) implements Opening {}

        record Failed(DispatchResult failure) implements Opening {}
    }

    private final DispatchSolver solver;
    private final AcRepair repair;
    private final Candidate candidate;
    private final Dispatch dispatch;

    private HeldSchedule(DispatchSolver solver, AcRepair repair, Candidate candidate, Dispatch dispatch) {
        this.solver = solver;
        this.repair = repair;
        this.candidate = candidate;
        this.dispatch = dispatch;
    }

    public static Opening best(DispatchSolver solver, List<Series> loadMw, Corrections corrections, double gap) {
        SubproblemSolver subproblems = solver.subproblemsFor(loadMw, corrections);
        Proof proof = solver.challenge(subproblems, null, gap);
        Candidate best = proof.best();
        if (best == null) {
            return new Opening.Failed(solver.failure(subproblems, Decisions.open(subproblems.task.system), proof));
        }
        AcRepair repair = new AcRepair();
        DispatchResult result = solver.finish(best, null, repair);
        return result instanceof DispatchResult.Solved solved
                ? new Opening.Found(
                        new HeldSchedule(solver, repair, best, solved.dispatch()), money(best, proof.lowerBound()))
                : new Opening.Failed(result);
    }

    /** Empty if the commitment cannot serve the loads, or breaks a rule of its units. */
    public static Optional<HeldSchedule> of(
            DispatchSolver solver, List<Series> loadMw, Corrections corrections, List<String> commitment) {
        SubproblemSolver subproblems = solver.subproblemsFor(loadMw, corrections);
        return finished(
                solver,
                new AcRepair(),
                solver.prover(subproblems).searchModes(commitment).best());
    }

    /** This schedule for other loads or corrections; empty if it cannot serve them. */
    public Optional<HeldSchedule> at(List<Series> loadMw, Corrections corrections) {
        SubproblemSolver subproblems = solver.subproblemsFor(loadMw, corrections);
        return finished(solver, repair, solver.prover(subproblems).keep(decisions()));
    }

    /** Proves that no schedule is cheaper than this one by more than a share of its {@link #scale()}, or finds one. */
    public Challenge challenge(double gap) {
        SubproblemSolver subproblems =
                solver.subproblemsFor(candidate.model().task.loadMw, candidate.model().task.corrections);
        Proof proof = solver.challenge(subproblems, candidate, gap);
        Candidate best = proof.best();
        Candidate better = best != null && best.cost() < candidate.cost() ? best : null;
        Candidate proven = better == null ? candidate : better;
        return new Challenge(
                money(candidate, proof.lowerBound()),
                finished(solver, new AcRepair(), better).orElse(null),
                proven.cost() - proof.lowerBound() > gap * proven.gapScale() ? proof.ending().sentence : null);
    }

    /** It has no gap. */
    public Dispatch dispatch() {
        return dispatch;
    }

    /** What the leader minimises, in money. It is the leader's cost, unless the grid has made corrections. */
    public double objective() {
        return money(candidate, candidate.cost());
    }

    /** The size of that objective, by which a gap is divided. */
    public double scale() {
        return money(candidate, candidate.gapScale());
    }

    /** The slope of the objective in each follower's load. */
    public List<Series> marginalCostsPerMwh() {
        return candidate.marginalCostsPerMwh();
    }

    public boolean decidesLike(HeldSchedule other) {
        return decisions().equals(other.decisions());
    }

    private Decisions decisions() {
        return candidate.model().decisions;
    }

    private static Optional<HeldSchedule> finished(
            DispatchSolver solver, AcRepair repair, @Nullable Candidate candidate) {
        return candidate != null && solver.finish(candidate, null, repair) instanceof DispatchResult.Solved solved
                ? Optional.of(new HeldSchedule(solver, repair, candidate, solved.dispatch()))
                : Optional.empty();
    }

    private static double money(Candidate candidate, double programCost) {
        return programCost * candidate.model().task.system.baseMwh();
    }
}
