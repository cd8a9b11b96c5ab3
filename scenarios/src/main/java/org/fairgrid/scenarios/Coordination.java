package org.fairgrid.scenarios;

import org.fairgrid.market.AdmmRules;

/**
 * Whether the parties play the game or minimise their joint cost, and how.
 *
 * @param centralNodeLimit the most nodes in the central planner's search of the commitments
 */
public record Coordination(Mode mode, AdmmRules admm, int centralNodeLimit) {
    /** The game, with the default settings for ADMM and the central planner. */
    public static final Coordination GAME =
            new Coordination(Mode.GAME, new AdmmRules(AdmmRules.Variant.ANDERSON, AdmmRules.Active.ALL, 1, 1000), 500);

    /** Who decides the loads. */
    public enum Mode {
        /** Each follower for itself, at the market's prices. */
        GAME,
        /** The leader, knowing everyone's costs. */
        CENTRAL,
        /** All together, with their costs kept private. */
        ADMM
    }

    public boolean isCooperative() {
        return mode != Mode.GAME;
    }
}
