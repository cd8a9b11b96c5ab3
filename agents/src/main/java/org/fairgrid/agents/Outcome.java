package org.fairgrid.agents;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The result of a game. It holds no wall-clock time, so one scenario always gives an equal outcome.
 *
 * @param reason why the game ended so, as sentences for the user
 * @param cycleLength in rounds, when the status is {@code CYCLE}; otherwise 0
 * @param settlement null when no schedule was found for the loads
 * @param days one for each day of a repeated game, of which the rest describes the last; otherwise empty
 */
public record Outcome(
        Status status,
        String reason,
        int cycleLength,
        List<Round> rounds,
        double virtualMs,
        MessageCounts messages,
        @Nullable Settlement settlement,
        List<Day> days) {

    public Outcome {
        rounds = List.copyOf(rounds);
        days = List.copyOf(days);
    }

    /** Every message sent is either delivered or lost. The network's own second copies count only as duplicated. */
    public record MessageCounts(long sent, long delivered, long lost, long duplicated) {}
}
