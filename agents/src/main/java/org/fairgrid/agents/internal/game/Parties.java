package org.fairgrid.agents.internal.game;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.fairgrid.agents.GameObserver;
import org.fairgrid.agents.internal.behaviour.BehaviourChain;
import org.fairgrid.agents.internal.cooperative.Cooperation;
import org.fairgrid.agents.internal.equilibrium.CommitmentPolicy;
import org.fairgrid.agents.internal.equilibrium.PlayRules;
import org.fairgrid.agents.internal.equilibrium.UnionCommitment;
import org.fairgrid.agents.internal.network.HostedRole;
import org.fairgrid.agents.internal.network.Retries;
import org.fairgrid.agents.internal.protocol.Role;
import org.fairgrid.agents.internal.roles.FollowerRole;
import org.fairgrid.agents.internal.roles.GridDialogue;
import org.fairgrid.agents.internal.roles.GridRole;
import org.fairgrid.agents.internal.roles.LeaderRole;
import org.fairgrid.agents.internal.roles.MarketRole;
import org.fairgrid.agents.internal.roles.Sequel;
import org.fairgrid.agents.internal.search.SearchLeader;
import org.fairgrid.agents.internal.search.SearchSequel;
import org.fairgrid.agents.internal.search.SearchSetup;
import org.fairgrid.agents.platform.Party;
import org.fairgrid.grid.Dispatcher;
import org.fairgrid.grid.GridCheck;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.PowerSystem;
import org.fairgrid.grid.internal.dispatch.DispatchSolver;
import org.fairgrid.grid.internal.plant.Portfolio;
import org.fairgrid.market.Attribution;
import org.fairgrid.market.NetworkTracing;
import org.fairgrid.scenarios.Follower;
import org.fairgrid.scenarios.GameSettings;
import org.fairgrid.scenarios.Scenario;
import org.fairgrid.scenarios.Seeds;
import org.fairgrid.scenarios.internal.follower.Searchable;

/** Gives each party of a scenario its role. */
public final class Parties {
    /** Far longer than any real step takes. The limit only turns a hang into an error that names the agent. */
    private static final Duration PATIENCE = Duration.ofMinutes(5);
    /** The leader's search is bounded by its node limit, but on a large system it may be long. */
    private static final Duration LEADER_PATIENCE = Duration.ofHours(12);

    private Parties() {}

    /** Fresh parties for one day: the leader, the grid, the market and these followers. Each is given only what it may know. */
    public static List<Party> of(Scenario scenario, List<BehaviourChain> followers, GameObserver observer, int day) {
        Horizon horizon = scenario.horizon();
        GameSettings settings = scenario.game();
        Attribution attribution = scenario.market().attribution();
        PowerSystem system = scenario.powerSystem();
        List<String> names = scenario.followers().stream().map(Follower::name).toList();
        boolean meritOrder = needMeritOrder(scenario, followers);
        boolean joint = settings.coordination().isCooperative();
        Supplier<Dispatcher> dispatcher = () -> new Dispatcher(
                system, settings.mipGap(), settings.nodeLimit(), (long) settings.workLimit(), observer::proofAdvanced);
        List<HostedRole> parties = new ArrayList<>();
        parties.add(new HostedRole(
                Role.LEADER,
                Role.LEADER,
                LEADER_PATIENCE,
                () -> joint
                        ? Cooperation.leader(system, dispatcher.get(), settings, scenario.market(), meritOrder)
                        : leader(system, settings, meritOrder, observer)));
        parties.add(new HostedRole(Role.GRID, Role.GRID, PATIENCE, () -> grid(system, attribution)));
        parties.add(new HostedRole(
                Role.MARKET,
                Role.MARKET,
                PATIENCE,
                () -> joint
                        ? Cooperation.market(scenario, names)
                        : new MarketRole(
                                horizon,
                                scenario.market(),
                                settings,
                                scenario.communication().waiting(),
                                names,
                                scenario.seed(),
                                PlayRules.of(settings),
                                sequel(scenario, names, day))));
        for (BehaviourChain behaviours : followers) {
            parties.add(new HostedRole(
                    behaviours.follower().name(),
                    "follower",
                    PATIENCE.plus(behaviours.allowance()),
                    () -> joint ? Cooperation.follower(behaviours, scenario) : new FollowerRole(behaviours)));
        }
        Retries retries = new Retries(scenario.communication());
        return parties.stream().map(party -> party.reliable(retries)).toList();
    }

    /** Whether the market or a follower needs the leader's curves of emissions against load. */
    public static boolean needMeritOrder(Scenario scenario, List<BehaviourChain> followers) {
        return scenario.market().attribution().game() == Attribution.Game.MERIT_ORDER
                || followers.stream().anyMatch(behaviours -> behaviours.readsBulletins() || behaviours.readsTotals());
    }

    public static Role grid(PowerSystem system, Attribution attribution) {
        boolean traces = attribution.tracing() == Attribution.Tracing.NETWORK;
        return new GridRole(new GridCheck(system), traces ? new NetworkTracing(system) : null);
    }

    private static Sequel sequel(Scenario scenario, List<String> names, int day) {
        Double draw = scenario.game().days() > 1
                ? Seeds.stream(scenario.seed(), "mixture", day).nextDouble()
                : null;
        return new SearchSequel(
                new SearchSetup(scenario.horizon(), scenario.game(), names, draw), Searchable.byAuto(scenario));
    }

    private static Role leader(PowerSystem system, GameSettings settings, boolean meritOrder, GameObserver observer) {
        DispatchSolver dispatcher = new DispatchSolver(
                Portfolio.of(system),
                settings.mipGap(),
                settings.nodeLimit(),
                (long) settings.workLimit(),
                observer::proofAdvanced);
        GridDialogue grid = new GridDialogue(system, meritOrder);
        Role inPlay = new LeaderRole(
                grid,
                new CommitmentPolicy(
                        (method, loadMw, corrections, commitment) -> switch (method) {
                            case OPTIMISE -> dispatcher.optimise(loadMw, corrections, commitment);
                            case HOLD -> dispatcher.hold(loadMw, corrections, Objects.requireNonNull(commitment));
                            case MEASURE -> dispatcher.measure(loadMw, corrections, Objects.requireNonNull(commitment));
                        },
                        UnionCommitment.beyond(settings.acceptGap(), system)));
        return new SearchLeader(inPlay, grid, dispatcher, settings.mipGap());
    }
}
