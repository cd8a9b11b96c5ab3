package org.fairgrid.agents.internal.cooperative;

import java.util.List;
import org.fairgrid.agents.internal.behaviour.BehaviourChain;
import org.fairgrid.agents.internal.outcome.TotalsFormulas;
import org.fairgrid.agents.internal.protocol.Role;
import org.fairgrid.grid.Dispatcher;
import org.fairgrid.grid.PowerSystem;
import org.fairgrid.market.Cooperator;
import org.fairgrid.market.MarketRules;
import org.fairgrid.market.Scheme;
import org.fairgrid.market.internal.pricing.Mechanisms;
import org.fairgrid.scenarios.Coordination;
import org.fairgrid.scenarios.GameSettings;
import org.fairgrid.scenarios.Scenario;

/** The roles that the leader, the market and the followers take in a cooperative benchmark. The grid's is the game's. */
public final class Cooperation {
    private Cooperation() {}

    public static Role leader(
            PowerSystem system,
            Dispatcher dispatcher,
            GameSettings settings,
            MarketRules rules,
            boolean drawsMeritOrder) {
        return settings.coordination().mode() == Coordination.Mode.CENTRAL
                ? new CentralLeader(system, dispatcher, settings, scheme(rules), drawsMeritOrder)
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

    public static Role follower(BehaviourChain behaviours, Scenario scenario) {
        if (behaviours.follower().deviates()) {
            throw new IllegalArgumentException("behaviours cannot act unless game.coordination is game");
        }
        return new CooperatorRole(
                behaviours, scenario.horizon(), scheme(scenario.market()), TotalsFormulas.directPricePerT(scenario));
    }

    /** A {@link Cooperator} takes a scheme, but reads only whether followers respond. So one of two stands for any mechanism. */
    private static Scheme scheme(MarketRules rules) {
        return Mechanisms.of(rules).followersRespond() ? Scheme.TARIFF : Scheme.NONE;
    }
}
