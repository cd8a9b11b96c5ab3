package org.fairgrid.agents.internal.behaviour;

import org.fairgrid.agents.behaviour.Behaviour;
import org.fairgrid.agents.behaviour.Self;
import org.fairgrid.agents.behaviour.Turn;
import org.fairgrid.market.Bulletin;
import org.fairgrid.market.Flexibility;
import org.fairgrid.market.Offer;
import org.fairgrid.market.Response;
import org.fairgrid.market.internal.pricing.Counterfactual;
import org.jspecify.annotations.Nullable;

/**
 * A follower that reasons about the others to a limited depth. The rounds are the ladder of that reasoning: round 1 serves
 * base loads (level 0), round 2 the replies to those, and so on. A follower of level k believes that the others stay at
 * their loads of round k. It knows its own load and the market's rules, so with nobody else in the game it is rational.
 */
public final class LevelK implements Behaviour {
    private record Belief(Offer offer, @Nullable Bulletin bulletin) {}

    private final int k;
    private final Counterfactual impact;
    private @Nullable Belief belief;

    LevelK(int k, Counterfactual impact) {
        this.k = k;
        this.impact = impact;
    }

    /** Level 0 does not respond, so it needs no belief. */
    public boolean reasons() {
        return k > 0;
    }

    @Override
    public Flexibility declare(Flexibility flexibility, Self self) {
        belief = null;
        return flexibility;
    }

    @Override
    public Offer perceive(Offer offer, Turn turn) {
        if (belief == null || turn.round() <= k) {
            belief = new Belief(offer, turn.hasBulletin() ? turn.bulletin() : null);
            return offer;
        }
        Bulletin then = belief.bulletin();
        // Told nothing of the loads, it can only keep the prices that it saw.
        return then == null || !turn.hasBulletin()
                ? belief.offer()
                : impact.hadOthersStayed(
                        offer, turn.bulletin(), then, turn.self().name());
    }

    @Override
    public Response decide(Response plan, Turn turn) {
        return reasons() ? plan : turn.self().problem().none();
    }
}
