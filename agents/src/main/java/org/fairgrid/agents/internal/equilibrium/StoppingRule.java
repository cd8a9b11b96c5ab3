package org.fairgrid.agents.internal.equilibrium;

import java.util.List;
import org.fairgrid.agents.Round;
import org.fairgrid.agents.internal.protocol.Content;

/**
 * When play ends, and with what verdict. One instance serves one game, and may remember. Whatever it says, play also ends
 * at {@code game.maxRounds} and when a follower times out.
 */
public interface StoppingRule {
    /** Whether play should end with this round. A round is shown again after late replies or a proof have changed it. */
    boolean stops(Observation round);

    /**
     * Whether the leader should prove its commitment before play ends. It is asked once, when all replies are in and the
     * round's dispatch has no proof. The proof may change the prices, so that play goes on.
     */
    default boolean wantsProof(Observation round) {
        return true;
    }

    /**
     * Says how the game ended.
     *
     * @param rounds all that were played, the last included
     * @param settlement the dispatch for the loads that were delivered
     */
    Content.Verdict verdict(List<Round> rounds, Observation last, Content.Dispatched settlement);
}
