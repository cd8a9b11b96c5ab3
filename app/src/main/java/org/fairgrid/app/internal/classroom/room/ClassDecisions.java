package org.fairgrid.app.internal.classroom.room;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A room's decisions at one moment, for the game to play. Those of the steps before {@code step} are final.
 *
 * @param parts by seat
 */
record ClassDecisions(int step, int rounds, List<Part> parts) {
    /** One seat's decisions. If a bot plays it, the student is null. */
    record Part(@Nullable String student, double factor, List<Ledger.Decision> decisions) {
        /** The first round that a student played, or 0 for a bot. */
        int firstRound() {
            return decisions.isEmpty() ? 0 : decisions.get(0).shares().round();
        }
    }

    boolean hasLies() {
        return parts.stream().anyMatch(part -> part.factor() != 1);
    }

    /** The same plans, with every declaration true. */
    ClassDecisions honest() {
        return new ClassDecisions(
                step,
                rounds,
                parts.stream()
                        .map(part -> new Part(part.student(), 1, part.decisions()))
                        .toList());
    }
}
