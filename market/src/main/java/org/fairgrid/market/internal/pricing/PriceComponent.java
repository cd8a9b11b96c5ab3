package org.fairgrid.market.internal.pricing;

import org.fairgrid.market.MarketRules;

/** The parts of {@link MarketRules} that a {@link Mechanism} may use or ignore. */
public enum PriceComponent {
    /** The price of energy. */
    TARIFF,
    /** The first carbon price. */
    CARBON_PRICE,
    /** The further carbon prices, and the thresholds at which they start. */
    CARBON_TIERS,
    /** β, which makes carbon dearer in busy or dirty periods. */
    PERIOD_FACTOR,
    /** The factor that rises over the rounds. */
    ROUND_FACTOR,
    /** The factor for a follower's past emissions. */
    HISTORY_FACTOR,
    /** The factor for a follower's size. */
    SCALE_FACTOR,
    /** ξ, which attributes more carbon per MWh to larger loads. */
    RESPONSIBILITY,
    /** The discount for a Shapley value above the mean. */
    SHAPLEY_FACTOR
}
