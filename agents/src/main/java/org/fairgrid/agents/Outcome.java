package org.fairgrid.agents;

import java.util.List;
import org.fairgrid.agents.internal.equilibrium.ResidualTrend;
import org.jspecify.annotations.Nullable;

/**
 * The result of a game. It holds no wall-clock time, so one scenario always gives an equal outcome.
 *
 * @param reason why the game ended so, as sentences for the user
 * @param cycleLength in rounds, when the status is {@code CYCLE}; otherwise 0
 * @param settlement null when no schedule was found for the loads
 * @param days one for each day of a repeated game, of which the rest describes the last; otherwise empty
 * @param search null if the game was only played
 */
public record Outcome(
        Status status,
        String reason,
        int cycleLength,
        List<Round> rounds,
        double virtualMs,
        MessageCounts messages,
        @Nullable Settlement settlement,
        List<Day> days,
        @Nullable SearchSummary search) {
    /** Of a game that was only played. */
    public Outcome(
            Status status,
            String reason,
            int cycleLength,
            List<Round> rounds,
            double virtualMs,
            MessageCounts messages,
            @Nullable Settlement settlement,
            List<Day> days) {
        this(status, reason, cycleLength, rounds, virtualMs, messages, settlement, days, null);
    }

    public Outcome {
        rounds = List.copyOf(rounds);
        days = List.copyOf(days);
    }

    /** The rounds before any search. */
    public List<Round> playRounds() {
        return rounds.subList(0, rounds.size() - (search == null ? 0 : search.rounds()));
    }

    /**
     * The factor by which the residual shrank per round over the last rounds of play: below 1 play was settling. It is
     * null where play was too short to tell.
     */
    public @Nullable Double contraction() {
        return ResidualTrend.contraction(playRounds());
    }

    /** Every message sent is either delivered or lost. The network's own second copies count only as duplicated. */
    public record MessageCounts(long sent, long delivered, long lost, long duplicated) {}
}
