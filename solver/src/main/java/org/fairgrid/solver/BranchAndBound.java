package org.fairgrid.solver;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Plain best-first branch and bound over conic relaxations, branching on the most fractional choice. It is slow and
 * simple, which makes it the oracle for faster searches.
 */
public final class BranchAndBound {
    /** How a search ended. */
    public enum Status {
        /** The best solution is within the gap of the bound. */
        OPTIMAL,
        INFEASIBLE,
        NODE_LIMIT,
        /** A relaxation was unbounded or could not be solved; the bound still holds. */
        INCOMPLETE
    }

    /** The lower bound holds for every solution, whatever the status. */
    public record Result(Status status, Optional<ConicSolution> best, double lowerBound, int nodes) {}

    private record Node(double bound, int number, Branching.@Nullable Decision decisions) {}

    private final ConicSolver solver = new ConicSolver();
    private final PriorityQueue<Node> open =
            new PriorityQueue<>(Comparator.comparingDouble(Node::bound).thenComparingInt(Node::number));
    private final ConicProgram program;
    private final Branching branching;
    private final double relativeGap;
    private @Nullable ConicSolution best;
    private double closedBound = Double.POSITIVE_INFINITY;
    private boolean incomplete;
    private int nodes;

    private BranchAndBound(ConicProgram program, List<Choice> choices, double relativeGap) {
        this.program = program;
        this.branching = new Branching(choices, program.box());
        this.relativeGap = relativeGap;
    }

    public static Result solve(ConicProgram program, List<Choice> choices, double relativeGap, int nodeLimit) {
        return new BranchAndBound(program, choices, relativeGap).search(nodeLimit);
    }

    private Result search(int nodeLimit) {
        open.add(new Node(Double.NEGATIVE_INFINITY, 0, null));
        while (openBound() < cutoff() && nodes < nodeLimit) {
            explore(open.remove());
        }
        Status status = best == null ? Status.INFEASIBLE : Status.OPTIMAL;
        if (openBound() < cutoff()) {
            status = Status.NODE_LIMIT;
        } else if (incomplete && closedBound < cutoff()) {
            status = Status.INCOMPLETE;
        }
        return new Result(status, Optional.ofNullable(best), Math.min(closedBound, openBound()), nodes);
    }

    private void explore(Node node) {
        nodes++;
        Box box = branching.boxOf(node.decisions());
        ConicSolution relaxed = solver.solve(program, box);
        if (relaxed.status() == SolveStatus.INFEASIBLE) {
            return;
        }
        if (!relaxed.status().isSolved()) {
            incomplete = true;
            closedBound = Math.min(closedBound, node.bound());
            return;
        }
        double bound = Math.max(node.bound(), relaxed.lowerBound());
        int choice = branching.mostViolated(relaxed.point());
        if (choice < 0) {
            closedBound = Math.min(closedBound, bound);
            offer(relaxed);
            return;
        }
        if (Integer.bitCount(nodes) == 1 && bound < cutoff()) {
            round(relaxed.point(), box);
        }
        open.add(new Node(bound, 2 * nodes, new Branching.Decision(choice, false, node.decisions())));
        open.add(new Node(bound, 2 * nodes + 1, new Branching.Decision(choice, true, node.decisions())));
    }

    /**
     * Best-first search finds solutions late, so from time to time this rounds a relaxation to the nearest choices and
     * solves that.
     */
    private void round(double[] point, Box box) {
        for (int choice = 0; choice < branching.size(); choice++) {
            branching.narrow(
                    box, choice, branching.distance(choice, true, point) < branching.distance(choice, false, point));
        }
        ConicSolution rounded = solver.solve(program, box);
        if (rounded.status().isSolved()) {
            offer(rounded);
        }
    }

    private void offer(ConicSolution solution) {
        if (best == null || solution.objective() < best.objective()) {
            best = solution;
        }
    }

    private double openBound() {
        return open.isEmpty() ? Double.POSITIVE_INFINITY : open.element().bound();
    }

    private double cutoff() {
        return best == null ? Double.POSITIVE_INFINITY : best.objective() - relativeGap * Math.abs(best.objective());
    }
}
