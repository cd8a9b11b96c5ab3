package org.fairgrid.grid.internal.commitment;

import java.util.List;
import org.fairgrid.grid.internal.formulation.Candidate;
import org.fairgrid.grid.internal.formulation.Decisions;
import org.fairgrid.solver.BranchAndCut;
import org.jspecify.annotations.Nullable;

/**
 * Searches the discrete decisions of one dispatch until the best schedule is proven within a gap, or a limit is
 * reached.
 */
public final class Prover {
    /** With the commitment held, a short search tries to bring the stores' modes within this share of the gap. */
    private static final double MODE_GAP_SHARE = 0.25;

    private static final int NODES_FOR_MODES = 50;

    /**
     * The node limit when the held commitment is almost exactly the gap worse than another, which could take for ever
     * to prove.
     */
    private static final int NODES_FOR_A_TIE = 300;

    private final SubproblemSolver subproblems;
    private final WorkMeter meter;
    private final double mipGap;
    private final int nodeLimit;

    public Prover(SubproblemSolver subproblems, double mipGap, int nodeLimit) {
        this.subproblems = subproblems;
        this.mipGap = mipGap;
        this.nodeLimit = nodeLimit;
        meter = subproblems.meter;
    }

    /** Finds the best modes of the stores for one commitment. */
    public Proof searchModes(List<String> commitment) {
        Decisions decisions = Decisions.committed(subproblems.task.system, commitment);
        Candidate relaxed = subproblems.solve(decisions).orElse(null);
        if (relaxed == null) {
            return Proof.NO_SCHEDULE;
        }
        double bound = relaxed.solution().lowerBound();
        if (relaxed.isExclusive()) {
            return new Proof(relaxed, bound, Proof.Ending.COMPLETE);
        }
        Incumbent incumbent = new Incumbent(MODE_GAP_SHARE * mipGap, null, relaxed.gapScale());
        subproblems.withModes(relaxed, Candidate.NetInjection.NONE).ifPresent(incumbent::offer);
        Proof proof = close(decisions, incumbent, bound, Math.min(nodeLimit, NODES_FOR_MODES));
        if (proof.best() != null && !Decisions.open(subproblems.task.system).isCommitted()) {
            return proof;
        }
        incumbent = new Incumbent(mipGap, proof.best(), relaxed.gapScale());
        return proof.complete() ? proof : close(decisions, incumbent, proof.lowerBound(), nodeLimit);
    }

    /**
     * Keeps the commitment and the modes that were fixed before, and fixes more only where a store would otherwise charge
     * and discharge at once. If that leaves no schedule, it chooses the modes afresh.
     */
    public @Nullable Candidate keep(Decisions decisions) {
        return subproblems
                .solve(decisions)
                .flatMap(relaxed -> subproblems.withModes(relaxed, Candidate.NetInjection.NONE))
                .orElseGet(() -> searchModes(decisions.commitment()).best());
    }

    /**
     * Finds the best commitment: first by {@link PathSearch} if the units are few, then by {@link CommitmentSearch}.
     *
     * @param held a schedule to keep unless another is better by more than the gap
     */
    public Proof searchCommitments(@Nullable Candidate held) {
        Decisions open = Decisions.open(subproblems.task.system);
        // The relaxation gives the searches their first network cuts and multipliers.
        Candidate relaxed = subproblems.solve(open).orElse(null);
        Candidate guide = relaxed == null ? held : relaxed;
        if (guide == null && !subproblems.hasFailedOn(open)) {
            return Proof.NO_SCHEDULE;
        }
        Incumbent incumbent = new Incumbent(mipGap, held, guide == null ? 0 : Math.abs(guide.cost()));
        double bound = Double.NEGATIVE_INFINITY;
        if (guide != null && PathSearch.suits(subproblems.task.system)) {
            bound = new PathSearch(subproblems, incumbent).run(open, guide, nodeLimit);
        }
        if (relaxed != null && meter.stops(incumbent)) {
            // A search that is stopped early may not yet have passed the relaxation's own bound.
            bound = Math.max(bound, relaxed.solution().lowerBound());
        }
        boolean tied = incumbent.hasRivalProvenBy(bound);
        Proof proof = close(open, incumbent, bound, tied ? Math.min(nodeLimit, NODES_FOR_A_TIE) : nodeLimit);
        if (!incumbent.isProvenBy(proof.lowerBound()) && proof.complete() && proof.best() != null) {
            // A schedule found late had a lower generation cost. That narrowed the tolerance with which earlier nodes
            // were closed.
            return close(open, incumbent, proof.lowerBound(), nodeLimit);
        }
        return proof;
    }

    /** Runs branch and cut, unless the bound at hand is proof enough. */
    private Proof close(Decisions decisions, Incumbent incumbent, double bound, int nodes) {
        if (incumbent.isProvenBy(bound)) {
            return new Proof(incumbent.best(), bound, Proof.Ending.COMPLETE);
        }
        if (meter.stops(incumbent)) {
            return new Proof(incumbent.best(), bound, Proof.Ending.WORK_LIMIT);
        }
        BranchAndCut.Result result = new CommitmentSearch(subproblems, decisions, incumbent).run(bound, nodes);
        double proven = Math.max(bound, result.lowerBound());
        if (!incumbent.isProvenBy(proven) && incumbent.hasRivalProvenBy(proven)) {
            incumbent.yieldToRival();
        }
        return new Proof(incumbent.best(), proven, endingOf(result, incumbent));
    }

    private Proof.Ending endingOf(BranchAndCut.Result result, Incumbent incumbent) {
        if (result.complete()) {
            return Proof.Ending.COMPLETE;
        }
        if (meter.stops(incumbent)) {
            return Proof.Ending.WORK_LIMIT;
        }
        return result.nodes() >= nodeLimit ? Proof.Ending.NODE_LIMIT : Proof.Ending.STALLED;
    }
}
