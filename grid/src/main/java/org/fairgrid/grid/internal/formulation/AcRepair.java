package org.fairgrid.grid.internal.formulation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.fairgrid.grid.Leader;
import org.fairgrid.solver.ConicSolver;

/**
 * Moves a schedule of the cone relaxation to one that obeys the AC equations, by the penalty convex-concave procedure
 * (Lipp and Boyd, 2016) with the commitment held. It ends at a local optimum or gets stuck; the grid's power flow then
 * tells which.
 */
public final class AcRepair {
    private static final int MOST_STEPS = 30;
    /** The error allowed in a period, as a share of the peak load. It is a tenth of what the grid check allows. */
    private static final double ALLOWED_ERROR = 1e-5;
    /** The steps end once the penalty is below this share of the cost. */
    private static final double SETTLED = 2e-5;

    private final ConicSolver solver = new ConicSolver();
    private List<String> commitment = List.of();
    /**
     * For each period, the point at which the last repair ended. The next round's loads are similar, so it starts
     * there.
     */
    private List<LinearisationPoint> linearisations = List.of();

    public Candidate repair(Candidate relaxed) {
        DispatchTask task = relaxed.model().task;
        if (linearisations.isEmpty() || !commitment.equals(relaxed.commitment())) {
            commitment = relaxed.commitment();
            linearise(
                    relaxed,
                    Collections.nCopies(task.system.periods, new LinearisationPoint(task.system.network.lines.size())));
            if (isExact()) {
                linearisations = List.of();
                return relaxed;
            }
        }
        Candidate best = relaxed;
        boolean bestIsExact = false;
        Decisions decisions = relaxed.model().decisions;
        double scale = relaxed.gapScale();
        for (int step = 0; step < MOST_STEPS; step++) {
            DispatchProgram model = new DispatchProgram(task, decisions, linearisations, null);
            Candidate next = new Candidate(model, solver.solve(model.program));
            if (!next.solution().status().isSolved()) {
                break;
            }
            linearise(next, linearisations);
            if (!next.isExclusive()) {
                decisions = next.withModes(Candidate.NetInjection.NONE);
            } else if (isExact() || !bestIsExact) {
                best = next;
                bestIsExact = isExact();
                // The penalty grows with the length of the step, so a small one means that further steps would save
                // little.
                if (bestIsExact && penalty(next) <= SETTLED * scale) {
                    break;
                }
            }
        }
        linearisations = bestIsExact ? linearisations : List.of();
        return best;
    }

    /** The points at which the last repair ended, if it had this commitment and reached the AC equations. */
    public Optional<List<LinearisationPoint>> linearisationsFor(List<String> held) {
        return Optional.of(linearisations).filter(known -> !known.isEmpty() && held.equals(commitment));
    }

    private void linearise(Candidate to, List<LinearisationPoint> from) {
        Leader leader = to.model().task.system.leader;
        double price = to.model().task.system.typicalPrice;
        List<LinearisationPoint> moved = new ArrayList<>();
        for (NetworkPeriod period : to.model().periods) {
            moved.add(from.get(moved.size())
                    .movedTo(period.flow, to.solution(), 0.05 * price, 10 * Math.max(price, leader.unservedPenalty())));
        }
        linearisations = moved;
    }

    private boolean isExact() {
        return linearisations.stream().allMatch(linearisation -> linearisation.error() <= ALLOWED_ERROR);
    }

    private static double penalty(Candidate candidate) {
        double total = 0;
        for (NetworkPeriod period : candidate.model().periods) {
            total += candidate.solution().value(period.flow.penalty);
        }
        return total;
    }
}
