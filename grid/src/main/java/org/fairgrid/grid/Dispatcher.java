package org.fairgrid.grid;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.fairgrid.grid.internal.commitment.CommitmentSearch;
import org.fairgrid.grid.internal.commitment.CutPool;
import org.fairgrid.grid.internal.commitment.Evaluator;
import org.fairgrid.grid.internal.commitment.Incumbent;
import org.fairgrid.grid.internal.commitment.PathSearch;
import org.fairgrid.grid.internal.commitment.WorkMeter;
import org.fairgrid.grid.internal.diagnosis.Infeasibility;
import org.fairgrid.grid.internal.diagnosis.Shedding;
import org.fairgrid.grid.internal.formulation.AcRepair;
import org.fairgrid.grid.internal.formulation.Candidate;
import org.fairgrid.grid.internal.formulation.Decisions;
import org.fairgrid.grid.internal.formulation.DispatchTask;
import org.fairgrid.grid.internal.formulation.PerUnitSystem;
import org.fairgrid.grid.internal.schedule.ScheduleAudit;
import org.fairgrid.grid.internal.schedule.ScheduleCosts;
import org.fairgrid.solver.BranchAndCut;
import org.fairgrid.solver.ConicSolver;
import org.jspecify.annotations.Nullable;

/**
 * The leader's mixed-integer cone program. An instance serves one game on one thread: it keeps what it has learned about
 * the network from round to round, and the same calls always give the same answers.
 */
public final class Dispatcher {
    /** With the commitment held, a short search tries to bring the stores' modes within this share of the gap. */
    private static final double MODE_GAP_SHARE = 0.25;

    private static final int NODES_FOR_MODES = 50;
    private static final int NODES_FOR_A_BOUND = 100;
    private static final double GAP_OF_A_BOUND = 3e-4;

    /** A held commitment that is almost exactly the gap worse than another could take for ever to prove. */
    private static final int NODES_FOR_A_TIE = 300;

    /** Why a search ended, and what to tell a user whose gap it left open. */
    private enum Ending {
        COMPLETE("The search for a better schedule ran to its end, but the solver's rounding left a gap."),
        NODE_LIMIT("The search for a better schedule stopped at game.nodeLimit."),
        WORK_LIMIT("The search for a better schedule stopped at game.workLimit."),
        STALLED("The search for a better schedule was given up, because it had stopped closing the gap.");

        private final String sentence;

        Ending(String sentence) {
            this.sentence = sentence;
        }
    }

    /** The bound is in the program's money. */
    private record Proof(@Nullable Candidate best, double lowerBound, Ending ending) {
        static final Proof NO_SCHEDULE = new Proof(null, Double.POSITIVE_INFINITY, Ending.COMPLETE);

        boolean complete() {
            return ending == Ending.COMPLETE;
        }
    }

    private final PowerSystem system;
    private final double mipGap;
    private final int nodeLimit;
    private final ConicSolver solver = new ConicSolver();
    private final AcRepair repair = new AcRepair();
    private final JointDispatch joint = new JointDispatch();
    private final CutPool pool;
    private final WorkMeter meter;
    private @Nullable Evaluator last;

    /** No proof takes more nodes than the limit. */
    public Dispatcher(PowerSystem system, double mipGap, int nodeLimit) {
        this(system, mipGap, nodeLimit, Long.MAX_VALUE, progress -> {});
    }

    /**
     * Also limits each proof's {@linkplain ProofProgress work}, once it has a schedule.
     *
     * @param watcher hears of every step, on the thread that dispatches
     */
    public Dispatcher(
            PowerSystem system, double mipGap, int nodeLimit, long workLimit, Consumer<ProofProgress> watcher) {
        meter = new WorkMeter(workLimit, watcher);
        this.system = system;
        this.mipGap = mipGap;
        this.nodeLimit = nodeLimit;
        pool = new CutPool(system.horizon().periods());
    }

    /**
     * The best schedule, with its proof. The gap exceeds the one asked for only if the search was cut short.
     *
     * @param incumbent a commitment to keep unless another is better by more than the gap
     */
    public DispatchResult optimise(List<Series> loadMw, Corrections corrections, @Nullable List<String> incumbent) {
        Evaluator evaluator = evaluatorFor(loadMw, corrections);
        Decisions open = Decisions.open(evaluator.task.plant);
        if (open.isCommitted()) {
            return hold(loadMw, corrections, open.commitment());
        }
        Candidate held =
                incumbent == null ? null : searchModes(evaluator, incumbent).best();
        Proof result = searchCommitments(evaluator, held);
        Candidate best = result.best();
        if (best != null && !best.equals(held)) {
            Candidate polished = searchModes(evaluator, best.commitment()).best();
            best = polished != null && polished.cost() < best.cost() ? polished : best;
        }
        return best == null ? failure(evaluator, open, result) : finish(best, result);
    }

    /** The best schedule with a given commitment. It has a gap only if no other commitment is allowed. */
    public DispatchResult hold(List<Series> loadMw, Corrections corrections, List<String> commitment) {
        Evaluator evaluator = evaluatorFor(loadMw, corrections);
        Proof result = searchModes(evaluator, commitment);
        Candidate best = result.best();
        if (best == null) {
            return failure(evaluator, Decisions.committed(evaluator.task.plant, commitment), result);
        }
        return finish(best, Decisions.open(evaluator.task.plant).isCommitted() ? result : null);
    }

    /** The best schedule with a given commitment, and its gap to the best with any. */
    public DispatchResult measure(List<Series> loadMw, Corrections corrections, List<String> commitment) {
        Evaluator evaluator = evaluatorFor(loadMw, corrections);
        Candidate held = searchModes(evaluator, commitment).best();
        if (held == null || Decisions.open(evaluator.task.plant).isCommitted()) {
            return hold(loadMw, corrections, commitment);
        }
        return finish(held, searchCommitments(evaluator, held));
    }

    /**
     * A lower bound on the leader's cost that owes nothing to the grid's corrections: that of the plain relaxation. No
     * schedule that obeys the AC equations is cheaper.
     */
    public static double relaxationBound(PowerSystem system, List<Series> loadMw) {
        Dispatcher plain = new Dispatcher(system, GAP_OF_A_BOUND, NODES_FOR_A_BOUND);
        Evaluator evaluator = plain.evaluatorFor(loadMw, Corrections.none(system.horizon()));
        Decisions open = Decisions.open(evaluator.task.plant);
        Proof proof = open.isCommitted()
                ? plain.searchModes(evaluator, open.commitment())
                : plain.searchCommitments(evaluator, null);
        return proof.lowerBound() * evaluator.task.plant.baseMwh();
    }

    /**
     * Chooses the loads too; empty if there is no schedule or none was found. Dispatching those loads gives the schedule.
     *
     * @param typicalMw any loads of the size to expect
     * @param commitment to hold
     */
    public Optional<FlexibleLoads.Optimum> chooseLoads(
            List<Series> typicalMw, FlexibleLoads loads, Corrections corrections, List<String> commitment) {
        DispatchTask task = evaluatorFor(typicalMw, corrections).task;
        return joint.hold(task, loads, commitment, repair.anchorsFor(commitment).orElse(List.of()));
    }

    /**
     * Why a schedule sheds load, in sentences for the user: the limit that stands in the way, or that shedding is cheaper.
     */
    public static String explainShedding(PowerSystem system, Schedule schedule) {
        PerUnitSystem plant = new PerUnitSystem(system, schedule.loadMw());
        return Shedding.explain(
                new DispatchTask(plant, schedule.loadMw(), Corrections.none(system.horizon())), schedule);
    }

    /** A round often asks twice about the same loads: first without a proof, then with one. */
    private Evaluator evaluatorFor(List<Series> loadMw, Corrections corrections) {
        meter.restart();
        if (last == null || !last.task.loadMw.equals(loadMw) || !last.task.corrections.equals(corrections)) {
            PerUnitSystem plant = last == null ? new PerUnitSystem(system, loadMw) : last.task.plant;
            last = new Evaluator(new DispatchTask(plant, loadMw, corrections), solver, pool, meter);
        }
        return last;
    }

    private Proof searchModes(Evaluator evaluator, List<String> commitment) {
        Decisions decisions = Decisions.committed(evaluator.task.plant, commitment);
        Candidate relaxed = evaluator.solve(decisions).orElse(null);
        if (relaxed == null) {
            return Proof.NO_SCHEDULE;
        }
        double bound = relaxed.solution().lowerBound();
        if (relaxed.isExclusive()) {
            return new Proof(relaxed, bound, Ending.COMPLETE);
        }
        Incumbent incumbent = new Incumbent(MODE_GAP_SHARE * mipGap, null, relaxed.gapScale());
        evaluator.withModes(relaxed, (store, t) -> 0).ifPresent(incumbent::offer);
        Proof proof = close(evaluator, decisions, incumbent, bound, Math.min(nodeLimit, NODES_FOR_MODES));
        if (proof.best() != null && !Decisions.open(evaluator.task.plant).isCommitted()) {
            return proof;
        }
        incumbent = new Incumbent(mipGap, proof.best(), relaxed.gapScale());
        return proof.complete() ? proof : close(evaluator, decisions, incumbent, proof.lowerBound(), nodeLimit);
    }

    private Proof searchCommitments(Evaluator evaluator, @Nullable Candidate held) {
        Decisions open = Decisions.open(evaluator.task.plant);
        // The relaxation gives the searches their first idea of the network and of the prices.
        Candidate relaxed = evaluator.solve(open).orElse(null);
        Candidate guide = relaxed == null ? held : relaxed;
        if (guide == null && !evaluator.hasFailedOn(open)) {
            return Proof.NO_SCHEDULE;
        }
        Incumbent incumbent = new Incumbent(mipGap, held, guide == null ? 0 : Math.abs(guide.cost()));
        double bound = Double.NEGATIVE_INFINITY;
        if (guide != null && PathSearch.suits(evaluator.task.plant)) {
            bound = new PathSearch(evaluator, incumbent).run(open, guide, nodeLimit);
        }
        if (relaxed != null && meter.stops(incumbent)) {
            // A search that is stopped early may not yet have passed the relaxation's own bound.
            bound = Math.max(bound, relaxed.solution().lowerBound());
        }
        boolean tied = incumbent.hasRivalProvenBy(bound);
        Proof proof = close(evaluator, open, incumbent, bound, tied ? Math.min(nodeLimit, NODES_FOR_A_TIE) : nodeLimit);
        if (!incumbent.isProvenBy(proof.lowerBound()) && proof.complete() && proof.best() != null) {
            // A late schedule with a lower generation cost has narrowed the gap by which earlier nodes were closed.
            return close(evaluator, open, incumbent, proof.lowerBound(), nodeLimit);
        }
        return proof;
    }

    /** Runs branch and cut, unless the bound at hand is proof enough. */
    private Proof close(Evaluator evaluator, Decisions decisions, Incumbent incumbent, double bound, int nodes) {
        if (incumbent.isProvenBy(bound)) {
            return new Proof(incumbent.best(), bound, Ending.COMPLETE);
        }
        if (meter.stops(incumbent)) {
            return new Proof(incumbent.best(), bound, Ending.WORK_LIMIT);
        }
        BranchAndCut.Result result = new CommitmentSearch(evaluator, decisions, incumbent).run(bound, nodes);
        double proven = Math.max(bound, result.lowerBound());
        if (!incumbent.isProvenBy(proven) && incumbent.hasRivalProvenBy(proven)) {
            incumbent.yieldToRival();
        }
        return new Proof(incumbent.best(), proven, endingOf(result, incumbent));
    }

    private Ending endingOf(BranchAndCut.Result result, Incumbent incumbent) {
        if (result.complete()) {
            return Ending.COMPLETE;
        }
        if (meter.stops(incumbent)) {
            return Ending.WORK_LIMIT;
        }
        return result.nodes() >= nodeLimit ? Ending.NODE_LIMIT : Ending.STALLED;
    }

    private DispatchResult failure(Evaluator evaluator, Decisions decisions, Proof result) {
        if (!result.complete()) {
            return new DispatchResult.Exhausted(
                    "The leader found no schedule within " + nodeLimit + " nodes; raise game.nodeLimit.");
        }
        if (evaluator.hasFailed()) {
            // Burning a surplus in a nearly lossless line takes a current so large that the solver stalls.
            return new DispatchResult.Infeasible(Infeasibility.evident(evaluator.task, decisions)
                    .orElseThrow(() -> new IllegalStateException(
                            "the cone solver could neither solve the dispatch nor prove it infeasible")));
        }
        return new DispatchResult.Infeasible(
                Infeasibility.explain(evaluator.task, decisions, evaluator.lastInfeasible()));
    }

    private DispatchResult finish(Candidate candidate, @Nullable Proof proof) {
        Optional<String> surplus = Infeasibility.burntSurplus(candidate);
        if (surplus.isPresent()) {
            return new DispatchResult.Infeasible(surplus.get());
        }
        Candidate physical = candidate.model().task.corrections.exact() ? repair.repair(candidate) : candidate;
        Schedule schedule = physical.schedule();
        List<String> faults = ScheduleAudit.faults(system, schedule);
        if (!faults.isEmpty()) {
            throw new IllegalStateException("the leader's schedule fails its audit: " + String.join("; ", faults));
        }
        LeaderCosts costs = ScheduleCosts.of(system.horizon(), system.leader(), schedule);
        return new DispatchResult.Solved(new Dispatch(
                schedule,
                costs,
                ScheduleCosts.emissionsT(system.horizon(), system.leader(), schedule),
                physical.nodalPrices(),
                proof == null ? null : gap(candidate, proof.lowerBound()),
                candidate.model().task.plant.gapScale(costs),
                proof == null ? null : gapCause(candidate, proof)));
    }

    /** A schedule that is only measured against the search's best may have a wide gap for no fault of the search. */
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
