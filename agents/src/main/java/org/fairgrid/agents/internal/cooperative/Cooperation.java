package org.fairgrid.agents.internal.cooperative;

import java.util.List;
import org.fairgrid.agents.internal.behaviour.BehaviourChain;
import org.fairgrid.agents.internal.protocol.Role;
import org.fairgrid.grid.Dispatcher;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.PowerSystem;
import org.fairgrid.market.Scheme;
import org.fairgrid.scenarios.Coordination;
import org.fairgrid.scenarios.GameSettings;
import org.fairgrid.scenarios.Scenario;

/** The roles that the leader, the market and the followers take in a cooperative benchmark. The grid's is the game's. */
public final class Cooperation {
    private Cooperation() {}

    public static Role leader(
            PowerSystem system, Dispatcher dispatcher, GameSettings settings, Scheme scheme, boolean drawsMeritOrder) {
        return settings.coordination().mode() == Coordination.Mode.CENTRAL
                ? new CentralLeader(system, dispatcher, settings, scheme, drawsMeritOrder)
                : new AdmmLeader(system, dispatcher, settings, drawsMeritOrder);
    }

    public static Role market(Scenario scenario, List<String> followers) {
        JointMarket.Setup setup = new JointMarket.Setup(
                scenario.horizon(),
                scenario.market(),
                scenario.game(),
                scenario.communication().waiting(),
                followers,
                scenario.seed());
        return scenario.game().coordination().mode() == Coordination.Mode.CENTRAL
                ? new CentralMarket(setup)
                : new AdmmMarket(setup);
    }

    public static Role follower(BehaviourChain conduct, Horizon horizon, Scheme scheme) {
        if (conduct.follower().deviates()) {
            throw new IllegalArgumentException("behaviours cannot act unless game.coordination is game");
        }
        return new CooperatorRole(conduct, horizon, scheme);
    }
}
