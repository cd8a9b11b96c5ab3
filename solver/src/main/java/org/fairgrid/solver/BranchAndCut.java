package org.fairgrid.solver;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Branch and cut over a linear relaxation of a problem that only the caller knows in full, as in Quesada and Grossmann's
 * (1992) outer approximation. The caller supplies cuts and keeps the solutions; the search supplies candidates and a
 * proven bound.
 */
public final class BranchAndCut {
    /** The full problem. */
    public interface Problem {
        /**
         * Cuts that the point violates: expressions that are negative at the point, and not negative at any solution.
         *
         * @param thorough whether the point matters enough for a long search
         */
        List<Linear> cuts(double[] point, boolean thorough);

        /** Examines a point whose binaries are all 0 or 1. Returns whether that gave a new solution or new cuts. */
        boolean examine(double[] point);

        /** Solutions that cost this much or more are of no interest. It is infinite until there is a solution. */
        double cutoff();

        /** Whether a search that has proven this bound with this many nodes should go on. */
        boolean isWorthMore(int nodes, double lowerBound);
    }

    /**
     * How a search ended.
     *
     * @param lowerBound holds for every solution; infinite if there is none
     * @param complete false if the node limit or the caller ended the search
     */
    public record Result(double lowerBound, int nodes, boolean complete) {}

    @SuppressWarnings("ArrayRecordComponent") // Nodes are ordered by their numbers and never compared whole.
    private record Node(double bound, int number, Branching.@Nullable Decision decisions, int @Nullable [] vertex) {}

    /** A choice to branch on. For each child it has a proven bound, and the rise of the bound that is expected. */
    private record Split(int choice, double downBound, double upBound, double downRise, double upRise) {
        double score(double floor) {
            return Math.max(downRise, floor) * Math.max(upRise, floor);
        }
    }

    private static final int ROOT_CUT_ROUNDS = 30;
    private static final int NODE_CUT_ROUNDS = 1;
    private static final int CANDIDATE_CUT_ROUNDS = 200;
    private static final int PROBES_WITHOUT_GAIN = 4;
    /**
     * An open node stores its parent's vertex as a warm start, until the stored vertices reach this many entries in
     * all.
     */
    private static final long VERTEX_BUDGET = 8_000_000;

    private final PriorityQueue<Node> open =
            new PriorityQueue<>(Comparator.comparingDouble(Node::bound).thenComparingInt(Node::number));
    private final Problem problem;
    private final Polytope polytope;
    private final DualSimplex simplex;
    private final Branching branching;
    private final PseudoCosts pseudoCosts;
    private Branching.@Nullable Decision decisions;
    private double closedBound = Double.POSITIVE_INFINITY;
    private int nodes;

    private BranchAndCut(ConicProgram relaxation, List<Choice> choices, Problem problem) {
        this.problem = problem;
        polytope = new Polytope(relaxation);
        simplex = new DualSimplex(polytope);
        branching = new Branching(choices, relaxation.box());
        pseudoCosts = new PseudoCosts(choices.size());
    }

    /** The relaxation must be linear, with finite bounds on every variable. */
    public static Result solve(ConicProgram relaxation, List<Choice> choices, Problem problem, int nodeLimit) {
        return new BranchAndCut(relaxation, choices, problem).search(nodeLimit);
    }

    private Result search(int nodeLimit) {
        open.add(new Node(Double.NEGATIVE_INFINITY, 0, null, null));
        while (openBound() < problem.cutoff() && nodes < nodeLimit && problem.isWorthMore(nodes, openBound())) {
            Node node = open.remove();
            moveTo(node);
            plunge(node.bound(), nodeLimit);
        }
        return new Result(Math.min(closedBound, openBound()), nodes, openBound() >= problem.cutoff());
    }

    private void moveTo(Node node) {
        int[] vertex = node.vertex();
        if (vertex != null) {
            simplex.resume(vertex);
        }
        decisions = node.decisions();
        Box box = branching.boxOf(decisions);
        for (int j = 0; j < polytope.variables; j++) {
            simplex.setBounds(j, box.lower[j], box.upper[j]);
        }
    }

    /**
     * Dives into the better child while its bound stays near the best open one. That is cheap, since a child starts
     * from its parent's vertex.
     */
    private void plunge(double inheritedBound, int nodeLimit) {
        Split split = explore(inheritedBound, simplex.solve(problem.cutoff()));
        while (split != null) {
            double[] point = simplex.point();
            double parentBound = simplex.bound();
            boolean up = split.upRise() < split.downRise();
            double bound = up ? split.upBound() : split.downBound();
            int[] vertex = (long) open.size() * polytope.variables < VERTEX_BUDGET ? simplex.vertex() : null;
            postpone(split, !up, vertex);
            if (nodes >= nodeLimit || bound > openBound() + 0.5 * (problem.cutoff() - openBound())) {
                postpone(split, up, vertex);
                return;
            }
            decide(split.choice(), up);
            DualSimplex.End end = simplex.solve(problem.cutoff());
            double distance = branching.distance(split.choice(), up, point);
            pseudoCosts.record(split.choice(), up, distance, simplex.bound() - parentBound);
            split = explore(bound, end);
        }
    }

    private void postpone(Split split, boolean up, int @Nullable [] vertex) {
        Branching.Decision decision = new Branching.Decision(split.choice(), up, decisions);
        open.add(new Node(up ? split.upBound() : split.downBound(), 2 * nodes + (up ? 1 : 0), decision, vertex));
    }

    private void decide(int choice, boolean up) {
        decisions = new Branching.Decision(choice, up, decisions);
        simplex.setBounds(branching.variable(choice, up), branching.value(choice, up), branching.value(choice, up));
    }

    /** Works on the current node until it is closed, or returns how to split it. */
    private @Nullable Split explore(double inheritedBound, DualSimplex.End firstEnd) {
        nodes++;
        int rounds = 0;
        for (DualSimplex.End end = firstEnd; end == DualSimplex.End.OPTIMAL; end = simplex.solve(problem.cutoff())) {
            double[] point = simplex.point();
            if (refine(point, rounds++)) {
                continue;
            }
            fixByReducedCost();
            Split split = chooseSplit(point, Math.max(inheritedBound, simplex.bound()));
            if (split == null) {
                break;
            }
            boolean downClosed = split.downBound() >= problem.cutoff();
            if (!downClosed && split.upBound() < problem.cutoff()) {
                return split;
            }
            closedBound = Math.min(closedBound, downClosed ? split.downBound() : split.upBound());
            decide(split.choice(), downClosed);
        }
        closedBound = Math.min(closedBound, Math.max(inheritedBound, simplex.bound()));
        return null;
    }

    /** Returns whether the relaxation or the cutoff may have changed. */
    private boolean refine(double[] point, int round) {
        boolean candidate = branching.hasWholeBinaries(point);
        int rounds = nodes == 1 ? ROOT_CUT_ROUNDS : NODE_CUT_ROUNDS;
        if (round < (candidate ? CANDIDATE_CUT_ROUNDS : rounds)) {
            List<Linear> cuts = problem.cuts(point, candidate || nodes == 1);
            cuts.forEach(simplex::addCut);
            if (!cuts.isEmpty()) {
                return true;
            }
        }
        return candidate && problem.examine(point);
    }

    private void fixByReducedCost() {
        double cutoff = problem.cutoff();
        for (int choice = 0; choice < branching.size(); choice++) {
            if (branching.choice(choice) instanceof Choice.Binary binary && isOpen(choice)) {
                double reducedCost = simplex.reducedCost(binary.variable());
                double otherWay = simplex.bound() + Math.abs(reducedCost);
                if (otherWay >= cutoff && simplex.isAt(binary.variable(), reducedCost < 0 ? 1 : 0)) {
                    closedBound = Math.min(closedBound, otherWay);
                    decide(choice, reducedCost < 0);
                }
            }
        }
    }

    private boolean isOpen(int choice) {
        int down = branching.variable(choice, false);
        int up = branching.variable(choice, true);
        return polytope.lower[down] < polytope.upper[down] && polytope.lower[up] < polytope.upper[up];
    }

    private @Nullable Split chooseSplit(double[] point, double bound) {
        double floor = 1e-7 * Math.max(Math.abs(bound), 1e-9);
        List<Split> guesses = guessSplits(point, bound, Branching.TOLERANCE);
        if (guesses.isEmpty()) {
            // A large coefficient can turn an error within the tolerance into a real one.
            guesses = guessSplits(point, bound, 1e-11);
        }
        guesses.sort((a, b) -> Double.compare(b.score(floor), a.score(floor)));
        Split best = null;
        int fruitless = 0;
        for (Split guess : guesses) {
            boolean known = pseudoCosts.isReliable(guess.choice());
            Split split = known ? guess : probe(guess.choice(), point, bound);
            if (Math.max(split.downBound(), split.upBound()) >= problem.cutoff()) {
                return split;
            }
            if (best == null || split.score(floor) > best.score(floor)) {
                best = split;
                fruitless = 0;
            } else if (!known && ++fruitless == PROBES_WITHOUT_GAIN) {
                break;
            }
        }
        return best;
    }

    private List<Split> guessSplits(double[] point, double bound, double tolerance) {
        List<Split> guesses = new ArrayList<>();
        for (int choice = 0; choice < branching.size(); choice++) {
            if (branching.violation(choice, point) > tolerance && isOpen(choice)) {
                double down = pseudoCosts.expectedRise(choice, false, branching.distance(choice, false, point));
                double up = pseudoCosts.expectedRise(choice, true, branching.distance(choice, true, point));
                guesses.add(new Split(choice, bound, bound, down, up));
            }
        }
        return guesses;
    }

    private Split probe(int choice, double[] point, double bound) {
        double down = probe(choice, false, point);
        double up = probe(choice, true, point);
        return new Split(
                choice, Math.max(bound, down), Math.max(bound, up), down - simplex.bound(), up - simplex.bound());
    }

    private double probe(int choice, boolean up, double[] point) {
        double reached = simplex.probe(branching.variable(choice, up), branching.value(choice, up), problem.cutoff());
        pseudoCosts.record(choice, up, branching.distance(choice, up, point), reached - simplex.bound());
        return reached;
    }

    private double openBound() {
        return open.isEmpty() ? Double.POSITIVE_INFINITY : open.element().bound();
    }
}
