package org.fairgrid.agents.internal.behaviour;

import java.util.List;
import org.fairgrid.agents.behaviour.Behaviour;
import org.fairgrid.agents.behaviour.Turn;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Offer;
import org.fairgrid.market.PriceImpact;
import org.jspecify.annotations.Nullable;

/**
 * Adds to the tariff what its load costs the payers by moving prices. Where the game comes to rest, the plan then meets
 * the first-order condition for their least total cost.
 */
public final class Anticipating implements Behaviour {
    /** The share of the way to a new estimate that is gone in one round. Taken whole, estimate and load chase each other. */
    private static final double RELAXATION = 0.5;

    private final PriceImpact impact;
    private final List<String> partners;
    private final double weight;
    private int round;
    private @Nullable Series carried;
    private @Nullable Series latest;

    /** @param partners a cartel's members, the follower among them; empty for one that acts alone */
    Anticipating(PriceImpact impact, List<String> partners, double weight) {
        this.impact = impact;
        this.partners = partners;
        this.weight = weight;
    }

    @Override
    public Offer perceive(Offer offer, Turn turn) {
        if (turn.round() != round) {
            round = turn.round();
            carried = latest;
        }
        String name = turn.self().name();
        Series fresh = impact.perMwh(turn.bulletin(), name, partners.isEmpty() ? List.of(name) : partners);
        Series before = carried == null ? fresh : carried;
        Series estimate =
                Series.generate(fresh.size(), t -> before.get(t) + RELAXATION * (fresh.get(t) - before.get(t)));
        latest = estimate;
        return offer.withTariff(Series.total(fresh.size(), List.of(offer.tariff(), estimate.times(weight))));
    }
}
