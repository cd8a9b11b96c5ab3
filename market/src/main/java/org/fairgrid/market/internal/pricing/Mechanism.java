package org.fairgrid.market.internal.pricing;

import org.fairgrid.grid.CarbonTiers;
import org.fairgrid.grid.Horizon;
import org.fairgrid.market.MarketRules;

/**
 * One way to run the market: what it charges the followers and the leader. A scenario chooses it by name, and the rest of
 * the code asks it what applies. An implementation has no state, and is registered in {@link Mechanisms}.
 */
public interface Mechanism {
    /** The value of {@code market.scheme} that selects it, and its name in results. */
    String name();

    /** Whether followers may leave their base loads. */
    default boolean followersRespond() {
        return true;
    }

    /** Whether that part of the market's rules affects its prices. */
    boolean uses(PriceComponent component);

    /** The carbon tiers that the leader pays, given those that the scenario lists for it. */
    CarbonTiers leaderTiers(CarbonTiers listed);

    /** Its formulas, with one scenario's parameters. */
    PriceRule<?> priceRule(Horizon horizon, MarketRules rules);
}
