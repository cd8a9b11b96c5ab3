package org.fairgrid.agents;

import org.jspecify.annotations.Nullable;

/**
 * What the search for an equilibrium did.
 *
 * @param rounds how many of the outcome's rounds, the last ones, were rounds of search
 * @param playEnded why play was left, as docs/equilibrium.md lists the reasons; null if nothing was played
 * @param perceivedRegret the largest regret of any follower's promise at the prices as it sees them, which is what the
 *     search certifies; null if the search ended before anyone was asked
 */
public record SearchSummary(
        int rounds, @Nullable String playEnded, @Nullable Double perceivedRegret) {}
