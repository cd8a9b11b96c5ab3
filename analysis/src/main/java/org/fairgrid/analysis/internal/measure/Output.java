package org.fairgrid.analysis.internal.measure;

import java.util.List;

/** A file, or a part of a report, that shows measures. It shows them in the order of {@link Measures}. */
public enum Output {
    /** The {@code totals} of result.json, for the run and for each game that it is compared with. */
    RESULT_JSON,

    /**
     * A column of a study's runs.csv and of a leader's games.csv. Such a measure can be a leader's objective or limit.
     */
    COLUMNS,

    /** The summary in the terminal, and the tiles at the top of a run's report. */
    SUMMARY("leaderCost", "resourceCost", "emissionsT", "directEmissionsT", "renewableUse"),

    /** The table of what a leader's choice changes, even if the measure is neither its objective nor a limit. */
    LEADER_REPORT,

    /** The comparison with the game in which every follower is rational. */
    VERSUS_RATIONAL("leaderCost", "resourceCost", "jointCost", "emissionsT", "directEmissionsT"),

    /** The comparison of a cooperative benchmark with the game. It takes only measures of the totals. */
    VERSUS_GAME("jointCost", "leaderCost", "ownCost", "resourceCost", "emissionsT", "directEmissionsT"),

    /** The comparison with the game on a perfect network. It takes only measures of the totals. */
    VERSUS_PERFECT_NETWORK;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<String> first;

    /** @param first the keys of measures that come before all others here, in this order */
    Output(String... first) {
        this.first = List.of(first);
    }

    int rank(RunMeasure measure) {
        return first.contains(measure.key()) ? first.indexOf(measure.key()) : first.size();
    }

    /** Whether only the totals are kept of the other game in this comparison. */
    boolean needsTotals() {
        return this == VERSUS_GAME || this == VERSUS_PERFECT_NETWORK;
    }
}
