package org.fairgrid.grid.internal.formulation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.fairgrid.grid.Leader;
import org.fairgrid.solver.ConicSolver;

/**
 * Leads a schedule of the relaxation to one that obeys the AC equations, by the penalty convex-concave procedure (Lipp and
 * Boyd, 2016) with the commitment held. It ends at a local optimum, or where it got stuck; the grid judges which.
 */
public final class AcRepair {
    private static final int MOST_STEPS = 30;
    /** Of the peak load in a period: a tenth of what the grid allows. */
    private static final double ALLOWED_ERROR = 1e-5;
    /** Of the cost. */
    private static final double SETTLED = 2e-5;

    private final ConicSolver solver = new ConicSolver();
    private List<String> commitment = List.of();
    /** Where the last repair ended. The next round's loads are near, so it goes on from there. */
    private List<LinearisationPoint> anchors = List.of();

    public Candidate repair(Candidate relaxed) {
        DispatchTask task = relaxed.model().task;
        if (anchors.isEmpty() || !commitment.equals(relaxed.commitment())) {
            commitment = relaxed.commitment();
            moveAnchors(
                    relaxed,
                    Collections.nCopies(task.plant.periods, new LinearisationPoint(task.plant.network.lines.size())));
            if (isExact()) {
                anchors = List.of();
                return relaxed;
            }
        }
        Candidate best = relaxed;
        boolean bestIsExact = false;
        Decisions decisions = relaxed.model().decisions;
        double scale = relaxed.gapScale();
        for (int step = 0; step < MOST_STEPS; step++) {
            DispatchProgram model = new DispatchProgram(task, decisions, anchors, null);
            Candidate next = new Candidate(model, solver.solve(model.program));
            if (!next.solution().status().isSolved()) {
                break;
            }
            moveAnchors(next, anchors);
            if (!next.isExclusive()) {
                decisions = next.withModes((store, t) -> 0);
            } else if (isExact() || !bestIsExact) {
                best = next;
                bestIsExact = isExact();
                // The penalty that is paid measures the step, and so what further steps could still save.
                if (bestIsExact && penalty(next) <= SETTLED * scale) {
                    break;
                }
            }
        }
        anchors = bestIsExact ? anchors : List.of();
        return best;
    }

    /** The anchors at which a program for this commitment is nearest to the AC equations, if there are any. */
    public Optional<List<LinearisationPoint>> anchorsFor(List<String> held) {
        return Optional.of(anchors).filter(known -> !known.isEmpty() && held.equals(commitment));
    }

    private void moveAnchors(Candidate to, List<LinearisationPoint> from) {
        Leader leader = to.model().task.plant.leader;
        double price = leader.typicalPrice();
        List<LinearisationPoint> moved = new ArrayList<>();
        for (NetworkPeriod period : to.model().periods) {
            moved.add(from.get(moved.size())
                    .movedTo(period.flow, to.solution(), 0.05 * price, 10 * Math.max(price, leader.unservedPenalty())));
        }
        anchors = moved;
    }

    private boolean isExact() {
        return anchors.stream().allMatch(anchor -> anchor.error() <= ALLOWED_ERROR);
    }

    private static double penalty(Candidate candidate) {
        double total = 0;
        for (NetworkPeriod period : candidate.model().periods) {
            total += candidate.solution().value(period.flow.penalty);
        }
        return total;
    }
}
