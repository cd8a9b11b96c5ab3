package org.fairgrid.agents.internal.search;

import java.util.List;
import org.fairgrid.agents.internal.equilibrium.Verdicts;
import org.fairgrid.agents.internal.protocol.Content;
import org.fairgrid.grid.Series;
import org.fairgrid.scenarios.GameSettings;

/**
 * The evidence of the last round of a search. The market's condition holds by construction: it posts only the long-run
 * prices for the expected emissions.
 *
 * @param round of the search, counted from 1
 * @param regrets of each follower's plan, at the prices as it sees them
 * @param leader its schedules for exactly those plans, with the proof
 * @param schedulesLost how often a schedule in use could not serve the next loads
 */
record Certificate(int round, List<Double> regrets, Content.Pool leader, Series probabilities, int schedulesLost) {
    static boolean isWithinGap(Content.Pool leader, GameSettings settings) {
        return Verdicts.isProven(leader.gap(), settings.mipGap());
    }
}
