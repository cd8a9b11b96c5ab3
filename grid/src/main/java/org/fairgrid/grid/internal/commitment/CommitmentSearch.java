package org.fairgrid.grid.internal.commitment;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.fairgrid.grid.internal.formulation.Candidate;
import org.fairgrid.grid.internal.formulation.Decisions;
import org.fairgrid.grid.internal.formulation.DispatchTask;
import org.fairgrid.grid.internal.formulation.NetworkCut;
import org.fairgrid.solver.BranchAndCut;
import org.fairgrid.solver.Linear;
import org.jspecify.annotations.Nullable;

/**
 * Takes the open decisions by outer approximation. Branch and cut runs on the {@link MasterProblem}. Each integer
 * commitment that it proposes is solved with the full network, which yields a schedule and new cuts.
 */
final class CommitmentSearch implements BranchAndCut.Problem {
    /** Cuts that are barely violated are not added. Together they may cost the bound this share of the gap. */
    private static final double SLACK_SHARE = 0.05;
    /** If this many nodes have not passed the bound that was known at the start, the search gives up. */
    private static final int NODES_TO_CATCH_UP = 1000;

    private final DispatchTask task;
    private final SubproblemSolver subproblems;
    private final CutPool pool;
    private final Incumbent incumbent;
    private final MasterProblem master;
    private final List<Set<NetworkCut>> added = new ArrayList<>();
    private final List<Linear> pending = new ArrayList<>();
    private final Set<List<String>> excluded = new HashSet<>();
    private double knownBound;
    private double excludedBound = Double.POSITIVE_INFINITY;

    CommitmentSearch(SubproblemSolver subproblems, Decisions decisions, Incumbent incumbent) {
        this.task = subproblems.task;
        this.subproblems = subproblems;
        this.pool = subproblems.pool;
        this.incumbent = incumbent;
        master = new MasterProblem(task, decisions);
        for (int t = 0; t < task.system.periods; t++) {
            added.add(new HashSet<>());
        }
    }

    /** Offers what it finds to the incumbent. The bound is in the program's money. */
    BranchAndCut.Result run(double knownBound, int nodeLimit) {
        this.knownBound = knownBound;
        BranchAndCut.Result result = BranchAndCut.solve(master.program, master.choices, this, nodeLimit);
        return new BranchAndCut.Result(
                Math.min(result.lowerBound(), excludedBound),
                result.nodes(),
                result.complete() && !subproblems.meter.stops(incumbent));
    }

    @Override
    public boolean isWorthMore(int nodes, double lowerBound) {
        subproblems.meter.proven(incumbent, Math.max(knownBound, Math.min(lowerBound, excludedBound)));
        return !incumbent.isProvenBy(knownBound)
                && (nodes < NODES_TO_CATCH_UP || lowerBound > knownBound || incumbent.best() == null);
    }

    @Override
    public double cutoff() {
        // At the work limit, a cutoff of −∞ ends the search at once, and its bound still holds.
        return subproblems.meter.stops(incumbent) ? Double.NEGATIVE_INFINITY : incumbent.cutoff();
    }

    @Override
    public List<Linear> cuts(double[] point, boolean thorough) {
        int periods = task.system.periods;
        subproblems.meter.count(periods);
        double tolerance =
                Math.max(1e-6, SLACK_SHARE * incumbent.tolerance() / (periods * (1 + master.fleet.units.size())));
        List<Linear> cuts = new ArrayList<>(pending);
        pending.clear();
        master.addTangents(point, thorough ? tolerance : 10 * tolerance, cuts);
        master.addCapacityCuts(point, cuts);
        for (int t = 0; t < periods; t++) {
            NetworkCut cut = pool.mostViolated(
                    t,
                    task.areaLoads.get(t),
                    master.portsAt(t, point),
                    thorough ? tolerance : 10 * tolerance,
                    thorough);
            if (cut != null && added.get(t).add(cut)) {
                cuts.add(master.row(cut, t));
            }
        }
        return cuts;
    }

    @Override
    public boolean examine(double[] point) {
        Decisions decisions = Decisions.committed(task.system, master.fleet.commitment(variable -> point[variable]));
        int solves = subproblems.solves();
        Candidate relaxed = subproblems.solve(decisions).orElse(null);
        if (relaxed != null && !relaxed.isExclusive()) {
            boolean improved = subproblems.solves() == solves
                    && master.fleet.isExclusive(variable -> point[variable])
                    && followModes(relaxed, point);
            return improved || subproblems.solves() > solves;
        }
        boolean improved = relaxed != null && incumbent.offer(relaxed);
        return improved || subproblems.solves() > solves || exclude(decisions, relaxed);
    }

    private boolean followModes(Candidate relaxed, double[] point) {
        return subproblems
                .withModes(relaxed, (resource, t) -> master.injectionAt(resource, t, point))
                .map(incumbent::offer)
                .orElse(false);
    }

    /**
     * Forbids a commitment that has been solved already, in case rounding lets it pass its own network cuts. Returns
     * whether that was new.
     */
    private boolean exclude(Decisions decisions, @Nullable Candidate solved) {
        if (subproblems.hasFailedOn(decisions) || !excluded.add(decisions.commitment())) {
            return false;
        }
        if (solved != null) {
            excludedBound = Math.min(excludedBound, solved.solution().lowerBound());
        }
        pending.add(master.differenceFrom(decisions.commitment()).add(-1));
        return true;
    }
}
