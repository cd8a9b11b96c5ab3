package org.fairgrid.grid.internal.dispatch;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.fairgrid.grid.Corrections;
import org.fairgrid.grid.Dispatch;
import org.fairgrid.grid.DispatchResult;
import org.fairgrid.grid.FlexibleLoads;
import org.fairgrid.grid.LeaderCosts;
import org.fairgrid.grid.ProofProgress;
import org.fairgrid.grid.Schedule;
import org.fairgrid.grid.Series;
import org.fairgrid.grid.internal.commitment.CutPool;
import org.fairgrid.grid.internal.commitment.Proof;
import org.fairgrid.grid.internal.commitment.Prover;
import org.fairgrid.grid.internal.commitment.SubproblemSolver;
import org.fairgrid.grid.internal.commitment.WorkMeter;
import org.fairgrid.grid.internal.diagnosis.Infeasibility;
import org.fairgrid.grid.internal.formulation.AcRepair;
import org.fairgrid.grid.internal.formulation.Candidate;
import org.fairgrid.grid.internal.formulation.Decisions;
import org.fairgrid.grid.internal.formulation.DispatchTask;
import org.fairgrid.grid.internal.formulation.PerUnitSystem;
import org.fairgrid.grid.internal.plant.Portfolio;
import org.fairgrid.grid.internal.schedule.ScheduleAudit;
import org.fairgrid.grid.internal.schedule.ScheduleCosts;
import org.fairgrid.grid.internal.schedule.ScheduleEmissions;
import org.fairgrid.solver.ConicSolver;
import org.jspecify.annotations.Nullable;

/**
 * Dispatches a portfolio round after round, and keeps the network cuts and warm starts between rounds. {@link
 * Dispatcher} describes each public method.
 */
public final class DispatchSolver {
    private static final int NODES_FOR_A_BOUND = 100;
    private static final double GAP_OF_A_BOUND = 3e-4;

    private final Portfolio portfolio;
    private final double mipGap;
    private final int nodeLimit;
    private final ConicSolver solver = new ConicSolver();
    private final AcRepair repair = new AcRepair();
    private final JointSolver joint = new JointSolver();
    private final CutPool pool;
    private final WorkMeter meter;
    private @Nullable SubproblemSolver last;

    public DispatchSolver(
            Portfolio portfolio, double mipGap, int nodeLimit, long workLimit, Consumer<ProofProgress> watcher) {
        this.portfolio = portfolio;
        this.mipGap = mipGap;
        this.nodeLimit = nodeLimit;
        pool = new CutPool(portfolio.system().horizon().periods());
        meter = new WorkMeter(workLimit, watcher);
    }

    public DispatchResult optimise(List<Series> loadMw, Corrections corrections, @Nullable List<String> incumbent) {
        SubproblemSolver subproblems = subproblemsFor(loadMw, corrections);
        Decisions open = Decisions.open(subproblems.task.system);
        if (open.isCommitted()) {
            return hold(loadMw, corrections, open.commitment());
        }
        Candidate held = incumbent == null
                ? null
                : prover(subproblems).searchModes(incumbent).best();
        Proof result = challenge(subproblems, held, mipGap);
        Candidate best = result.best();
        return best == null ? failure(subproblems, open, result) : finish(best, result, repair);
    }

    /** Searches all commitments for a schedule that is better than the held one by more than the gap. */
    Proof challenge(SubproblemSolver subproblems, @Nullable Candidate held, double gap) {
        Prover prover = new Prover(subproblems, gap, nodeLimit);
        Decisions open = Decisions.open(subproblems.task.system);
        if (open.isCommitted()) {
            return prover.searchModes(open.commitment());
        }
        Proof result = prover.searchCommitments(held);
        Candidate best = result.best();
        if (best == null || best.equals(held)) {
            return result;
        }
        Candidate polished = prover.searchModes(best.commitment()).best();
        return polished != null && polished.cost() < best.cost()
                ? new Proof(polished, result.lowerBound(), result.ending())
                : result;
    }

    public DispatchResult hold(List<Series> loadMw, Corrections corrections, List<String> commitment) {
        SubproblemSolver subproblems = subproblemsFor(loadMw, corrections);
        Proof result = prover(subproblems).searchModes(commitment);
        Candidate best = result.best();
        if (best == null) {
            return failure(subproblems, Decisions.committed(subproblems.task.system, commitment), result);
        }
        return finish(best, Decisions.open(subproblems.task.system).isCommitted() ? result : null, repair);
    }

    public DispatchResult measure(List<Series> loadMw, Corrections corrections, List<String> commitment) {
        SubproblemSolver subproblems = subproblemsFor(loadMw, corrections);
        Candidate held = prover(subproblems).searchModes(commitment).best();
        if (held == null || Decisions.open(subproblems.task.system).isCommitted()) {
            return hold(loadMw, corrections, commitment);
        }
        return finish(held, prover(subproblems).searchCommitments(held), repair);
    }

    public static double relaxationBound(Portfolio portfolio, List<Series> loadMw) {
        DispatchSolver plain =
                new DispatchSolver(portfolio, GAP_OF_A_BOUND, NODES_FOR_A_BOUND, Long.MAX_VALUE, progress -> {});
        SubproblemSolver subproblems =
                plain.subproblemsFor(loadMw, Corrections.none(portfolio.system().horizon()));
        Decisions open = Decisions.open(subproblems.task.system);
        Proof proof = open.isCommitted()
                ? plain.prover(subproblems).searchModes(open.commitment())
                : plain.prover(subproblems).searchCommitments(null);
        if (proof.best() == null && subproblems.hasFailed()) {
            // A solve that failed proves nothing.
            return Double.NEGATIVE_INFINITY;
        }
        return proof.lowerBound() * subproblems.task.system.baseMwh();
    }

    public Optional<FlexibleLoads.Optimum> chooseLoads(
            List<Series> typicalMw, FlexibleLoads loads, Corrections corrections, List<String> commitment) {
        DispatchTask task = subproblemsFor(typicalMw, corrections).task;
        return joint.hold(
                task, loads, commitment, repair.linearisationsFor(commitment).orElse(List.of()));
    }

    /** A round often asks twice about the same loads: first without a proof, then with one. */
    SubproblemSolver subproblemsFor(List<Series> loadMw, Corrections corrections) {
        meter.restart();
        if (last == null || !last.task.loadMw.equals(loadMw) || !last.task.corrections.equals(corrections)) {
            PerUnitSystem system = last == null ? new PerUnitSystem(portfolio, loadMw) : last.task.system;
            last = new SubproblemSolver(new DispatchTask(system, loadMw, corrections), solver, pool, meter);
        }
        return last;
    }

    Prover prover(SubproblemSolver subproblems) {
        return new Prover(subproblems, mipGap, nodeLimit);
    }

    DispatchResult failure(SubproblemSolver subproblems, Decisions decisions, Proof result) {
        if (!result.complete()) {
            return new DispatchResult.Exhausted(
                    "The leader found no schedule within " + nodeLimit + " nodes; raise game.nodeLimit.");
        }
        if (subproblems.hasFailed()) {
            // Burning a surplus in a nearly lossless line takes a current so large that the solver stalls.
            return new DispatchResult.Infeasible(Infeasibility.evident(subproblems.task, decisions)
                    .orElseThrow(() -> new IllegalStateException(
                            "the cone solver could neither solve the dispatch nor prove it infeasible")));
        }
        return new DispatchResult.Infeasible(
                Infeasibility.explain(subproblems.task, decisions, subproblems.lastInfeasible()));
    }

    DispatchResult finish(Candidate candidate, @Nullable Proof proof, AcRepair repairing) {
        Optional<String> surplus = Infeasibility.burntSurplus(candidate);
        if (surplus.isPresent()) {
            return new DispatchResult.Infeasible(surplus.get());
        }
        Candidate physical = candidate.model().task.corrections.exact() ? repairing.repair(candidate) : candidate;
        Schedule schedule = physical.schedule();
        List<String> faults = ScheduleAudit.faults(portfolio.system(), schedule);
        if (!faults.isEmpty()) {
            throw new IllegalStateException("the leader's schedule fails its audit: " + String.join("; ", faults));
        }
        LeaderCosts costs = ScheduleCosts.of(portfolio, schedule);
        return new DispatchResult.Solved(new Dispatch(
                schedule,
                costs,
                ScheduleEmissions.of(portfolio, schedule).totalT(),
                physical.nodalPrices(),
                proof == null ? null : gap(candidate, proof.lowerBound()),
                candidate.model().task.system.gapScale(costs),
                proof == null ? null : gapCause(candidate, proof)));
    }

    /**
     * Why the search left a gap. A held schedule may be far from the best even after a complete search, so the cheaper
     * of the two is judged.
     */
    private @Nullable String gapCause(Candidate candidate, Proof proof) {
        Candidate best = proof.best();
        return gap(best != null && best.cost() < candidate.cost() ? best : candidate, proof.lowerBound()) > mipGap
                ? proof.ending().sentence
                : null;
    }

    private static double gap(Candidate candidate, double lowerBound) {
        return Math.max(0, candidate.cost() - lowerBound) / candidate.gapScale();
    }
}
