package org.fairgrid.scenarios;

import java.util.List;
import java.util.Optional;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Zone;
import org.fairgrid.market.DemandResponse;
import org.fairgrid.market.Flexibility;
import org.fairgrid.market.MarketRules;
import org.fairgrid.market.Owed;
import org.fairgrid.market.ResponseCosts;
import org.fairgrid.market.internal.follower.HubCopies;
import org.jspecify.annotations.Nullable;

/**
 * A follower as the scenario describes it.
 *
 * @param behaviour applied in order; with none it is rational
 * @param owed null unless the game is a window on a longer day
 */
public record Follower(
        Zone zone,
        Flexibility flexibility,
        ResponseCosts costs,
        List<BehaviourSpec> behaviour,
        @Nullable Owed owed) {
    public Follower {
        behaviour = List.copyOf(behaviour);
    }

    /** A rational follower. */
    public Follower(Zone zone, Flexibility flexibility, ResponseCosts costs) {
        this(zone, flexibility, costs, List.of(), null);
    }

    public String name() {
        return zone.name();
    }

    public Follower withBehaviour(List<BehaviourSpec> steps) {
        return new Follower(zone, flexibility, costs, steps, owed);
    }

    /** As it is in this market, whose prices and fuels decide a hub's baseline. */
    Follower in(MarketRules market) {
        return flexibility.hub() == null
                ? this
                : new Follower(zone, HubCopies.in(market, flexibility), HubCopies.in(market, costs), behaviour, owed);
    }

    /** What it can do over this horizon, and what that costs it. */
    public DemandResponse problem(Horizon horizon) {
        return new DemandResponse(horizon, flexibility, costs, owed);
    }

    /** Whether it has a behaviour other than {@code rational}. */
    public boolean deviates() {
        return behaviour.stream().anyMatch(step -> !step.type().equals("rational"));
    }

    /** The name of its cartel, if it is in one. */
    public Optional<String> cartel() {
        return behaviour.stream()
                .filter(step -> step.type().equals("cartel"))
                .map(step -> step.text("name"))
                .findFirst();
    }
}
