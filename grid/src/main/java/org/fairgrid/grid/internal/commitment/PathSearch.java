package org.fairgrid.grid.internal.commitment;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.fairgrid.grid.internal.formulation.Candidate;
import org.fairgrid.grid.internal.formulation.Decisions;
import org.fairgrid.grid.internal.formulation.PerUnitSystem;
import org.jspecify.annotations.Nullable;

/**
 * Branch and bound over the {@link PeriodRelaxation}. It branches where the cheapest path breaks a minimum time, which
 * paths ignore. It also branches between two commitments when the multipliers of each make the other look cheaper. Any
 * gap that remains is left to the {@link CommitmentSearch}.
 */
final class PathSearch {
    /** The most steps that one pass over all paths may take: twelve units for a hundred periods. */
    private static final double LARGEST_PASS = 6e7;

    private static final double TRUSTED_EXCESS = 0.015;
    private static final int REPRICINGS_AT_A_NODE = 4;
    /**
     * Each update of the multipliers takes time, and makes tables that open nodes keep in memory, so updates are
     * limited.
     */
    private static final int MOST_REPRICINGS = 60;

    private static final int MOST_SOLVES_FOR_EACH_PERIOD = 400;

    private record Node(double bound, int number, AllowedStates states, PeriodRelaxation relaxation) {}

    private final PriorityQueue<Node> open =
            new PriorityQueue<>(Comparator.comparingDouble(Node::bound).thenComparingInt(Node::number));
    private final SubproblemSolver subproblems;
    private final PerUnitSystem system;
    private final Incumbent incumbent;
    private double closedBound = Double.POSITIVE_INFINITY;
    private int created;
    private int repricings;
    private int solves;
    private int nodes;

    PathSearch(SubproblemSolver subproblems, Incumbent incumbent) {
        this.subproblems = subproblems;
        this.incumbent = incumbent;
        system = subproblems.task.system;
    }

    static boolean suits(PerUnitSystem system) {
        return StrictMath.pow(3, system.units.size()) * system.periods <= LARGEST_PASS;
    }

    /** Offers what it finds to the incumbent, and returns a lower bound on every schedule. */
    double run(Decisions decisions, Candidate guide, int nodeLimit) {
        LagrangeMultipliers start = LagrangeMultipliers.of(guide);
        Candidate held = incumbent.best();
        if (held != null) {
            start = start.toward(LagrangeMultipliers.of(held), 0.5 * trust(held, guide.cost()));
        }
        open.add(new Node(
                Double.NEGATIVE_INFINITY,
                0,
                AllowedStates.of(system, decisions),
                new PeriodRelaxation(subproblems, start)));
        while (openBound() < Math.min(closedBound, incumbent.cutoff()) && nodes < nodeLimit && !isExhausted()) {
            nodes++;
            explore(open.remove());
        }
        return Math.min(closedBound, openBound());
    }

    private void explore(Node node) {
        double bound = node.bound();
        AllowedStates states = node.states();
        PeriodRelaxation relaxation = node.relaxation();
        int[] rival = null;
        int[] previous = null;
        List<AllowedStates> parts = List.of();
        for (int repriced = 0; bound < incumbent.cutoff() && !isExhausted(); ) {
            StatePaths paths = relaxation.paths(states);
            bound = Math.max(bound, paths.least);
            subproblems.meter.proven(incumbent, Math.min(bound, Math.min(closedBound, openBound())));
            if (bound >= incumbent.cutoff()) {
                break;
            }
            closedBound = Math.min(closedBound, paths.leastFrom(incumbent.cutoff()));
            states = states.below(incumbent.cutoff(), paths);
            int solved = relaxation.solveStates(paths.path);
            solves += solved;
            if (solved > 0) {
                continue;
            }
            parts = states.splitAtBreach(paths.path);
            if (!parts.isEmpty()) {
                if (Integer.bitCount(nodes) == 1) {
                    tryCommitment(states.commitment(states.repaired(paths.path)));
                }
                break;
            }
            Candidate relaxed = tryCommitment(states.commitment(paths.path));
            boolean repeated = Arrays.equals(previous, paths.path);
            rival = repeated ? rival : previous;
            previous = paths.path;
            if (relaxed == null || bound >= incumbent.cutoff() || repricings == MOST_REPRICINGS) {
                break;
            }
            if (repriced >= REPRICINGS_AT_A_NODE) {
                parts = rival == null ? parts : states.splitBetween(paths.path, rival);
                break;
            }
            // When two commitments alternate, the best multipliers lie between theirs.
            double share = repeated ? 0.6 : 1.0 / (2 + repriced);
            relaxation = new PeriodRelaxation(
                    subproblems,
                    relaxation.multipliers.toward(LagrangeMultipliers.of(relaxed), share * trust(relaxed, bound)));
            repriced++;
            repricings++;
        }
        if (parts.isEmpty()) {
            closedBound = Math.min(closedBound, bound);
        }
        for (AllowedStates part : parts) {
            open.add(new Node(bound, ++created, part, relaxation));
        }
    }

    /** Returns the dispatch before its stores are given their modes, or null if there is none. */
    private @Nullable Candidate tryCommitment(List<String> commitment) {
        if (!Decisions.open(system).allows(commitment)) {
            return null;
        }
        Candidate relaxed =
                subproblems.solve(Decisions.committed(system, commitment)).orElse(null);
        Candidate best = incumbent.best();
        if (relaxed != null
                && (best == null
                        || (relaxed.cost() < best.cost() && !best.commitment().equals(commitment)))) {
            subproblems.withModes(relaxed, Candidate.NetInjection.NONE).ifPresent(incumbent::offer);
        }
        return relaxed;
    }

    /**
     * The weight to give a schedule's duals. One that costs far more than the bound is short of power somewhere, so its
     * duals are far too high.
     */
    private static double trust(Candidate schedule, double bound) {
        double excess = (schedule.cost() - bound) / schedule.gapScale();
        return excess <= TRUSTED_EXCESS ? 1 : TRUSTED_EXCESS * TRUSTED_EXCESS / (excess * excess);
    }

    private boolean isExhausted() {
        return solves > MOST_SOLVES_FOR_EACH_PERIOD * system.periods || subproblems.meter.stops(incumbent);
    }

    private double openBound() {
        return open.isEmpty() ? Double.POSITIVE_INFINITY : open.element().bound();
    }
}
