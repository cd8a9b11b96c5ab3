package org.fairgrid.scenarios;

import java.util.List;

/**
 * Whether and how the parties search for an equilibrium.
 *
 * @param maxRounds the most rounds of search; {@link GameSettings#maxRounds()} limits play alone
 * @param firstCommitments those that the leader starts a search with, and keeps unless another is better by more than
 *     its gap. Each has a string of 0 and 1 for each generator. If there are none, it starts with the best one.
 */
public record SearchSettings(Method method, int maxRounds, List<List<String>> firstCommitments) {
    /** What a file of format 1 has by default. */
    public static final SearchSettings PLAY = new SearchSettings(Method.PLAY, 500, List.of());

    /** The values of {@code game.method}. */
    public enum Method {
        PLAY,
        SEARCH,
        /** Play, and search once play shows that it will not converge. */
        AUTO
    }

    public SearchSettings {
        firstCommitments = firstCommitments.stream().map(List::copyOf).toList();
    }

    public SearchSettings withMethod(Method other) {
        return new SearchSettings(other, maxRounds, firstCommitments);
    }

    public SearchSettings startingFrom(List<List<String>> commitments) {
        return new SearchSettings(method, maxRounds, commitments);
    }
}
