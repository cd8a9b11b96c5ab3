package org.fairgrid.grid.internal.commitment;

import java.util.List;
import org.fairgrid.grid.internal.formulation.Candidate;
import org.jspecify.annotations.Nullable;

/** The best schedule that a search has found, and the cutoff above which other schedules are of no interest. */
final class Incumbent {
    /** Keeps rounding from putting a proven gap just above the one asked for. */
    private static final double MARGIN = 0.999;

    private final double gap;
    private @Nullable List<String> defended;
    private @Nullable Candidate best;
    private @Nullable Candidate cheapest;
    private double scale;

    /**
     * Starts a search.
     *
     * @param held a schedule whose commitment is given up only for one that is better by more than the gap
     * @param scale the size of the cost, used until there is a schedule to take it from
     */
    Incumbent(double gap, @Nullable Candidate held, double scale) {
        this.gap = gap;
        this.scale = held == null ? scale : held.gapScale();
        best = held;
        cheapest = held;
        defended = held == null ? null : held.commitment();
    }

    @Nullable
    Candidate best() {
        return best;
    }

    /** The gap in the program's money. */
    double tolerance() {
        return gap * scale;
    }

    double cutoff() {
        return best == null ? Double.POSITIVE_INFINITY : best.cost() - MARGIN * tolerance();
    }

    /** The relative gap to a bound; null without a schedule or without a finite bound. */
    @Nullable
    Double gapTo(double lowerBound) {
        return best == null || Double.isInfinite(lowerBound) ? null : Math.max(0, best.cost() - lowerBound) / scale;
    }

    boolean isProvenBy(double lowerBound) {
        return best != null && best.cost() - lowerBound <= tolerance();
    }

    /**
     * Whether the bound proves the cheapest schedule seen. That rival may be cheaper than the held one, but not by
     * enough to replace it.
     */
    boolean hasRivalProvenBy(double lowerBound) {
        return cheapest != null && cheapest.cost() - lowerBound <= gap * cheapest.gapScale();
    }

    /** Gives up the held commitment for the cheapest schedule seen. */
    void yieldToRival() {
        defended = null;
        if (cheapest != null) {
            offer(cheapest);
        }
    }

    /** Returns whether the schedule is the new best. */
    boolean offer(Candidate candidate) {
        if (cheapest == null || candidate.cost() < cheapest.cost()) {
            cheapest = candidate;
        }
        boolean challenge = best != null
                && best.commitment().equals(defended)
                && !candidate.commitment().equals(defended);
        if (best != null && candidate.cost() >= (challenge ? cutoff() : best.cost())) {
            return false;
        }
        best = candidate;
        scale = candidate.gapScale();
        return true;
    }
}
