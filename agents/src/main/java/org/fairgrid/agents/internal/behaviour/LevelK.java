package org.fairgrid.agents.internal.behaviour;

import org.fairgrid.agents.behaviour.Behaviour;
import org.fairgrid.agents.behaviour.Self;
import org.fairgrid.agents.behaviour.Turn;
import org.fairgrid.market.Bulletin;
import org.fairgrid.market.Flexibility;
import org.fairgrid.market.Offer;
import org.fairgrid.market.Response;
import org.fairgrid.market.internal.follower.FollowerModel;
import org.fairgrid.market.internal.pricing.Counterfactual;
import org.jspecify.annotations.Nullable;

/**
 * A follower that reasons about the others to a limited depth. Each round stands for one level: round 1 serves
 * base loads (level 0), round 2 the replies to those, and so on. A follower of level k believes that the others stay at
 * their loads of round k. It knows its own load and the market's rules, so with nobody else in the game it is rational.
 */
final class LevelK implements Behaviour {
    private record Belief(Offer offer, @Nullable Bulletin bulletin) {}

    private final FollowerModel model;
    private final int k;
    private final Counterfactual counterfactual;
    private @Nullable Belief belief;

    LevelK(FollowerModel model, int k, Counterfactual counterfactual) {
        this.model = model;
        this.k = k;
        this.counterfactual = counterfactual;
    }

    /** Level 0 does not respond, so it needs no belief. */
    boolean reasons() {
        return k > 0;
    }

    @Override
    public Flexibility declare(Flexibility flexibility, Self self) {
        belief = null;
        return flexibility;
    }

    @Override
    public Offer perceive(Offer offer, Turn turn) {
        Bulletin now = BehaviourAccess.get().bulletin(turn);
        if (belief == null || turn.round() <= k) {
            belief = new Belief(offer, now);
            return offer;
        }
        Bulletin then = belief.bulletin();
        // Without a bulletin it knows nothing of the loads, so it can only keep the prices that it saw.
        return then == null || now == null
                ? belief.offer()
                : counterfactual.hadOthersStayed(offer, now, then, turn.self().name());
    }

    @Override
    public Response decide(Response plan, Turn turn) {
        return reasons() ? plan : model.baseline();
    }
}
