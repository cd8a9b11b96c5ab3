package org.fairgrid.agents;

import org.fairgrid.scenarios.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * What selfish play costs: the game's joint cost beside that of a cooperative benchmark.
 *
 * @param price the price of anarchy, the first over the second; null unless both runs succeeded and both costs are positive
 * @param gameMixed whether the leader mixes schedules in the game, whose totals are then expectations
 */
public record Anarchy(
        Status gameStatus, @Nullable Totals game, @Nullable Double price, boolean gameMixed) {
    /** Where the leader has one schedule in the game. */
    public Anarchy(Status gameStatus, @Nullable Totals game, @Nullable Double price) {
        this(gameStatus, game, price, false);
    }

    /**
     * Compares two outcomes.
     *
     * @param game the outcome of {@link Scenario#withoutCooperation()}
     */
    public static Anarchy of(Outcome cooperative, Outcome game) {
        Settlement together = cooperative.settlement();
        Settlement apart = game.settlement();
        boolean mixed = apart != null && apart.mixture().isMixed();
        if (together == null || apart == null) {
            return new Anarchy(game.status(), apart == null ? null : apart.totals(), null, mixed);
        }
        double least = together.totals().jointCost();
        double selfish = apart.totals().jointCost();
        boolean defined =
                cooperative.status().isEquilibrium() && game.status().isEquilibrium() && least > 0 && selfish > 0;
        return new Anarchy(game.status(), apart.totals(), defined ? selfish / least : null, mixed);
    }
}
