package org.fairgrid.agents.internal.roles;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.fairgrid.agents.Round;
import org.fairgrid.agents.internal.equilibrium.Observation;
import org.fairgrid.agents.internal.protocol.Content;
import org.fairgrid.agents.internal.protocol.Role;
import org.fairgrid.market.Offer;
import org.fairgrid.market.internal.pricing.MarketState;
import org.jspecify.annotations.Nullable;

/** What the market may turn to in place of play, or when play fails. */
public interface Sequel {
    /**
     * All that the market hands over.
     *
     * @param last the round of play to go on from, or null to start from the baselines
     * @param lastCall the number of the request that the followers answered in it, or else 0
     * @param playEnded why play was left, or null if there was none
     */
    record Handover(
            MarketOutbox outbox,
            MarketState market,
            List<Content.Declaration> declarations,
            List<Round> played,
            @Nullable Observation last,
            long lastCall,
            @Nullable String playEnded) {}

    /** Whether it starts at once, with no round of play. */
    boolean skipsPlay();

    /**
     * The reason to leave play after this round, if there is one.
     *
     * @param played this round included
     * @param ends whether play would end with it
     */
    Optional<String> reasonToLeave(List<Round> played, Observation round, boolean ends);

    /** The reason to leave a play that has settled at these prices, given those of the long run, if there is one. */
    Optional<String> reasonToLeave(List<Offer> settled, Supplier<List<Offer>> longRun);

    /** The role that chairs the rest of the game. The market calls its {@link Role#start}. */
    Role takeOver(Handover handover);

    /** The reason to leave play when the leader cannot serve the replies to an earlier round, if there is one. */
    Optional<String> reasonToLeave(Content.NoDispatch failure);

    /** Adds to the verdict of a game that was only played. */
    Content.Verdict advise(Content.Verdict verdict, List<Round> played, Observation last);

    /** Adds to the verdict of a game that was only played, and whose replies the leader could not serve. */
    Content.Verdict advise(Content.Verdict verdict);
}
