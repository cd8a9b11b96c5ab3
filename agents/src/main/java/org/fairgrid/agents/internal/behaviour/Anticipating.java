package org.fairgrid.agents.internal.behaviour;

import java.util.List;
import java.util.Objects;
import org.fairgrid.agents.behaviour.Behaviour;
import org.fairgrid.agents.behaviour.Turn;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Bulletin;
import org.fairgrid.market.Offer;
import org.fairgrid.market.PriceImpact;
import org.fairgrid.market.internal.billing.Charges;
import org.fairgrid.market.internal.pricing.PriceRule;
import org.jspecify.annotations.Nullable;

/**
 * A follower that knows that its load moves prices. It adds to the tariff what one more MWh would cost it, or its cartel,
 * in that way. Where the game comes to rest, its plan then meets the first-order condition for their least total cost.
 */
final class Anticipating implements Behaviour {
    /** How far the estimate moves towards a new one in a round. With whole steps, the estimate and the load oscillate. */
    private static final double RELAXATION = 0.5;

    private record Known(Bulletin bulletin, Series perMwh) {}

    private final PriceImpact impact;
    private final List<String> partners;
    private final double weight;
    private final double sizeMw;
    private int round;
    private @Nullable Series carried;
    private @Nullable Series latest;
    private @Nullable Known known;

    /**
     * Sets up one follower.
     *
     * @param partners a cartel's members, the follower among them; empty for one that acts alone
     * @param sizeMw a hub's; 0 for any other follower
     */
    Anticipating(PriceImpact impact, List<String> partners, double weight, double sizeMw) {
        this.sizeMw = sizeMw;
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
        Bulletin bulletin = Objects.requireNonNull(BehaviourAccess.get().bulletin(turn), "the market sent no bulletin");
        Series fresh = impactOf(bulletin, turn.self().name());
        // The search has its own means against oscillation, and needs answers that depend on no earlier round.
        Series before = carried == null || bulletin.round() == PriceRule.LONG_RUN ? fresh : carried;
        Series estimate = before.plus(fresh.minus(before).times(RELAXATION));
        latest = estimate;
        Series addedPerMwh = estimate.times(weight);
        Offer seen = offer.withTariff(offer.tariff().plus(addedPerMwh));
        // A MWh less of export moves prices as a MWh more of import does.
        return sizeMw == 0 || weight == 0
                ? seen
                : seen.withHubPrices(
                        Series.generate(addedPerMwh.size(), t -> Charges.exportTariff(offer, t))
                                .plus(addedPerMwh),
                        offer.fuelPrices());
    }

    /** The search asks several times about one bulletin. */
    private Series impactOf(Bulletin bulletin, String name) {
        if (known == null || !known.bulletin().equals(bulletin)) {
            known = new Known(
                    bulletin, impact.perMwh(bulletin, name, partners.isEmpty() ? List.of(name) : partners, sizeMw));
        }
        return known.perMwh();
    }
}
