package org.fairgrid.grid.internal.commitment;

import org.fairgrid.grid.internal.formulation.Candidate;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of a search.
 *
 * @param best null if the search found no schedule
 * @param lowerBound in the program's money
 */
public record Proof(@Nullable Candidate best, double lowerBound, Ending ending) {
    static final Proof NO_SCHEDULE = new Proof(null, Double.POSITIVE_INFINITY, Ending.COMPLETE);

    /** Why a search ended, and what to tell a user whose gap it left open. */
    public enum Ending {
        COMPLETE("The search for a better schedule ran to its end, but the solver's rounding left a gap."),
        NODE_LIMIT("The search for a better schedule stopped at game.nodeLimit."),
        WORK_LIMIT("The search for a better schedule stopped at game.workLimit."),
        STALLED("The search for a better schedule was given up, because it had stopped closing the gap.");

        public final String sentence;

        Ending(String sentence) {
            this.sentence = sentence;
        }
    }

    public boolean complete() {
        return ending == Ending.COMPLETE;
    }
}
