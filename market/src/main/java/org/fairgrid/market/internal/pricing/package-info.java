/**
 * Turns a dispatch into each follower's prices. A {@code Mechanism} is found by name in {@code Mechanisms} and supplies a
 * {@code PriceRule}; {@code MarketState} runs any such rule through the rounds and the settlement.
 */
@NullMarked
package org.fairgrid.market.internal.pricing;

import org.jspecify.annotations.NullMarked;
