package org.fairgrid.agents;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.fairgrid.agents.behaviour.Extensions;
import org.fairgrid.agents.internal.behaviour.BehaviourChain;
import org.fairgrid.agents.internal.cooperative.Cooperation;
import org.fairgrid.agents.internal.equilibrium.CommitmentPolicy;
import org.fairgrid.agents.internal.equilibrium.UnionCommitment;
import org.fairgrid.agents.internal.network.HostedRole;
import org.fairgrid.agents.internal.network.Retries;
import org.fairgrid.agents.internal.network.SimulatedNetwork;
import org.fairgrid.agents.internal.outcome.Recorder;
import org.fairgrid.agents.internal.process.Closing;
import org.fairgrid.agents.internal.protocol.MessageKind;
import org.fairgrid.agents.internal.protocol.Role;
import org.fairgrid.agents.internal.roles.FollowerRole;
import org.fairgrid.agents.internal.roles.GridRole;
import org.fairgrid.agents.internal.roles.LeaderRole;
import org.fairgrid.agents.internal.roles.MarketRole;
import org.fairgrid.agents.platform.Carrier;
import org.fairgrid.agents.platform.Failure;
import org.fairgrid.agents.platform.Party;
import org.fairgrid.agents.platform.Platform;
import org.fairgrid.grid.Dispatcher;
import org.fairgrid.grid.GridCheck;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.PowerSystem;
import org.fairgrid.market.Attribution;
import org.fairgrid.market.NetworkTracing;
import org.fairgrid.market.Scheme;
import org.fairgrid.market.internal.pricing.Mechanisms;
import org.fairgrid.scenarios.Follower;
import org.fairgrid.scenarios.GameSettings;
import org.fairgrid.scenarios.InvalidInputException;
import org.fairgrid.scenarios.Scenario;
import org.fairgrid.scenarios.Seeds;

/** Plays a scenario. Games share nothing that affects their outcomes, so any number may be played at once. */
public final class Game {
    /** Far beyond any honest step: patience only turns a hang into an error that names the agent. */
    private static final Duration PATIENCE = Duration.ofMinutes(5);
    /** The leader's search is bounded by its node limit, but on a large system it may be long. */
    private static final Duration LEADER_PATIENCE = Duration.ofHours(12);

    private Game() {}

    /**
     * Plays to the end. The game waits while the observer is being called, and an exception from the observer ends it
     * and is thrown from here.
     *
     * @throws AgentFailureException if an agent throws, dies or stops answering
     * @throws CancellationException if the calling thread is interrupted; it stays interrupted
     */
    public static Outcome play(Scenario scenario, GameObserver observer) {
        return play(scenario, observer, Extensions.none());
    }

    /**
     * Plays a scenario that may have users' own behaviours.
     *
     * @throws InvalidInputException if it asks for code that is missing or not allowed
     */
    public static Outcome play(Scenario scenario, GameObserver observer, Extensions extensions) {
        return play(scenario, observer, extensions, UnaryOperator.identity());
    }

    /** Plays with what {@code seating} puts in each party's place. */
    static Outcome play(Scenario scenario, GameObserver observer, Extensions extensions, UnaryOperator<Party> seating) {
        extensions.check(scenario);
        List<BehaviourChain> followers = scenario.followers().stream()
                .map(follower -> new BehaviourChain(scenario, follower, extensions))
                .toList();
        Supplier<List<Party>> cast = () ->
                parties(scenario, followers, observer).stream().map(seating).toList();
        return Closing.of(followers)
                .after(() -> scenario.game().days() == 1
                        ? playDay(scenario, 1, cast, observer)
                        : playDays(scenario, cast, observer));
    }

    /** Only the followers remember. A day that has no dispatch ends the game. */
    private static Outcome playDays(Scenario scenario, Supplier<List<Party>> cast, GameObserver observer) {
        List<Day> days = new ArrayList<>();
        while (true) {
            boolean last = days.size() + 1 == scenario.game().days();
            Outcome outcome = playDay(scenario, days.size() + 1, cast, last ? observer : new GameObserver() {});
            Settlement settlement = outcome.settlement();
            if (settlement != null) {
                Day day = Day.of(days.size() + 1, outcome, settlement);
                days.add(day);
                observer.dayEnded(day);
            }
            if (last || settlement == null) {
                return outcome.after(days);
            }
        }
    }

    private static Outcome playDay(Scenario scenario, int day, Supplier<List<Party>> cast, GameObserver observer) {
        Recorder recorder = new Recorder(scenario, observer);
        SimulatedNetwork network = new SimulatedNetwork(
                scenario.communication(),
                Seeds.stream(scenario.seed(), "network", day).nextLong(),
                letter -> recorder.take(MessageKind.unpack(letter)),
                observer::transmitted);
        run(cast.get(), network);
        return recorder.outcome(network.endMicros(), network.counts());
    }

    static void run(List<Party> parties, Carrier network) {
        Optional<Failure> failure;
        try {
            failure = Platform.run(parties, network);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("the game was interrupted");
        }
        if (failure.isPresent()) {
            throw exception(failure.get());
        }
    }

    private static RuntimeException exception(Failure failure) {
        if (failure.party() == null && failure.cause() instanceof RuntimeException fromObserver) {
            return fromObserver;
        }
        return new AgentFailureException(
                Objects.requireNonNullElse(failure.party(), "network"), failure.problem(), failure.cause());
    }

    public static List<Party> parties(Scenario scenario, List<BehaviourChain> followers) {
        return parties(scenario, followers, new GameObserver() {});
    }

    /** Each party is handed only what it may know. */
    private static List<Party> parties(Scenario scenario, List<BehaviourChain> followers, GameObserver observer) {
        Horizon horizon = scenario.horizon();
        // A Cooperator reads nothing from its scheme but whether followers respond.
        Scheme scheme = Mechanisms.of(scenario.market()).followersRespond() ? Scheme.TARIFF : Scheme.NONE;
        GameSettings settings = scenario.game();
        Attribution attribution = scenario.market().attribution();
        PowerSystem system = scenario.powerSystem();
        List<String> names = scenario.followers().stream().map(Follower::name).toList();
        boolean meritOrder = attribution.game() == Attribution.Game.MERIT_ORDER
                || followers.stream().anyMatch(conduct -> conduct.readsBulletins() || conduct.readsTotals());
        boolean joint = settings.coordination().isCooperative();
        Supplier<Dispatcher> dispatcher = () -> new Dispatcher(
                system, settings.mipGap(), settings.nodeLimit(), (long) settings.workLimit(), observer::proofAdvanced);
        List<HostedRole> parties = new ArrayList<>();
        parties.add(new HostedRole(
                Role.LEADER,
                Role.LEADER,
                LEADER_PATIENCE,
                () -> joint
                        ? Cooperation.leader(system, dispatcher.get(), settings, scheme, meritOrder)
                        : leader(system, dispatcher.get(), settings, meritOrder)));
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
                                scenario.seed())));
        for (BehaviourChain conduct : followers) {
            parties.add(new HostedRole(
                    conduct.follower().name(),
                    "follower",
                    PATIENCE.plus(conduct.allowance()),
                    () -> joint ? Cooperation.follower(conduct, horizon, scheme) : new FollowerRole(conduct)));
        }
        Retries retries = new Retries(scenario.communication());
        return parties.stream().map(party -> party.reliable(retries)).toList();
    }

    private static Role grid(PowerSystem system, Attribution attribution) {
        boolean traces = attribution.tracing() == Attribution.Tracing.NETWORK;
        return new GridRole(new GridCheck(system), traces ? new NetworkTracing(system) : null);
    }

    private static Role leader(PowerSystem system, Dispatcher dispatcher, GameSettings settings, boolean meritOrder) {
        return new LeaderRole(
                system,
                new CommitmentPolicy(
                        (method, loadMw, corrections, commitment) -> switch (method) {
                            case OPTIMISE -> dispatcher.optimise(loadMw, corrections, commitment);
                            case HOLD -> dispatcher.hold(loadMw, corrections, Objects.requireNonNull(commitment));
                            case MEASURE -> dispatcher.measure(loadMw, corrections, Objects.requireNonNull(commitment));
                        },
                        UnionCommitment.beyond(settings.acceptGap(), system)),
                meritOrder);
    }
}
