package org.fairgrid.agents.behaviour;

import org.fairgrid.market.Flexibility;
import org.fairgrid.market.Offer;
import org.fairgrid.market.Response;

/**
 * A way of departing from rational play. A follower declares once a day; in every round it perceives the prices, decides
 * on a plan and works out what it would deliver; after settlement it learns. Each step is handed what the behaviour before
 * it in the list made, and passes that on unless overridden. The bill is always at the true prices and costs.
 *
 * <p>An instance serves one follower for all days of one game, one call at a time, so it may keep state in fields. A round
 * can be asked again with corrected prices: count by {@link Turn#round()}, not by calls.
 */
public interface Behaviour {
    /** What to tell the market of its base load and limits. The real ones stay as they are. */
    default Flexibility declare(Flexibility flexibility, Self self) {
        return flexibility;
    }

    /** The prices as it sees them. */
    default Offer perceive(Offer offer, Turn turn) {
        return offer;
    }

    /** The plan to promise. The first behaviour is handed the plan of least cost at the prices seen. */
    default Response decide(Response plan, Turn turn) {
        return plan;
    }

    /** What it really does if this round turns out to be the last. It is never told which one is. The first behaviour is handed the promise. */
    default Response deliver(Response plan, Turn turn) {
        return plan;
    }

    /**
     * Hears how the day ended.
     *
     * @param billed the last prices, with the intensity at which it was billed
     */
    default void learn(Response delivered, Offer billed, Self self) {}

    /** Called once when the game is over, however it ended. */
    default void close() {}
}
