package org.fairgrid.analysis.internal.run;

import org.fairgrid.agents.Round;
import org.fairgrid.agents.Transmission;

/** Tells the rounds of search from those of play while a game is still going, by the market's first request of the search. */
public final class SearchStart {
    private int firstRound = Integer.MAX_VALUE;

    public void watch(Transmission message) {
        if (message.kind().equals("pool-request")) {
            firstRound = Math.min(firstRound, message.round());
        }
    }

    public boolean isSearch(Round round) {
        return round.number() >= firstRound;
    }
}
