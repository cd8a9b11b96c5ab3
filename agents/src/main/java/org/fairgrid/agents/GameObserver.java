package org.fairgrid.agents;

import org.fairgrid.grid.ProofProgress;

/**
 * Watches a game. Calls come one at a time, in the order of simulated time, and none after the game has returned. Of a
 * repeated game it hears every day's end, and the rounds and messages of the last day alone.
 */
public interface GameObserver {
    default void roundEnded(Round round) {}

    default void transmitted(Transmission message) {}

    default void dayEnded(Day day) {}

    /** The leader has solved one more program. This is called often, on every day, and must return quickly. */
    default void proofAdvanced(ProofProgress progress) {}
}
