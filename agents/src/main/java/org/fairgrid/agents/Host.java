package org.fairgrid.agents;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fairgrid.agents.behaviour.Extensions;
import org.fairgrid.agents.internal.game.FollowerCleanup;
import org.fairgrid.agents.internal.game.GameSession;
import org.fairgrid.agents.internal.network.Retries;
import org.fairgrid.agents.internal.protocol.Json;
import org.fairgrid.agents.internal.remote.LinkProtocol;
import org.fairgrid.agents.internal.remote.Seating;
import org.fairgrid.agents.internal.runtime.PartyFailureException;
import org.fairgrid.agents.platform.Link;
import org.fairgrid.agents.platform.Note;
import org.fairgrid.scenarios.Follower;
import org.fairgrid.scenarios.InvalidInputException;
import org.fairgrid.scenarios.Scenario;
import org.fairgrid.scenarios.ScenarioFile;
import org.fairgrid.scenarios.internal.guest.GuestCopies;

/**
 * Plays a scenario whose followers, or some of them, live in other processes as {@link Guest}s. The outcome is the
 * same as in one JVM. A JVM can host or join once, and keeps a serialization filter from then on. The environment variable {@code
 * FAIRGRID_KEY} gives a key that all must share; see docs/distributed.md.
 */
public final class Host implements AutoCloseable {
    private final Scenario scenario;
    private final Extensions extensions;
    private final Station station;
    private final Seating seating;
    private final Link link;

    /**
     * Checks the input and binds the address. Nobody is let in yet.
     *
     * @param remote the followers that others play; their own behaviours need not be present or allowed here
     * @throws InvalidInputException for an unknown follower, an unusable address, or code that is missing or not allowed
     */
    public Host(ScenarioFile file, List<String> remote, Extensions extensions, Station station) {
        List<String> names =
                file.scenario().followers().stream().map(Follower::name).toList();
        for (String name : remote) {
            if (!names.contains(name)) {
                throw Station.refusal(
                        "--remote", "the game has no follower named '" + name + "'; it has " + Seating.list(names));
            }
        }
        scenario = file.scenario()
                .withFollowers(file.scenario().followers().stream()
                        .map(follower -> remote.contains(follower.name()) ? withoutOwnCode(follower) : follower)
                        .toList());
        extensions.check(scenario);
        this.extensions = extensions;
        this.station = station;
        GuestCopies copies = GuestCopies.of(file);
        seating = new Seating(
                names,
                names.stream().filter(remote::contains).toList(),
                own -> pack(copies.filesFor(own)),
                station,
                this::post,
                RemoteFailureException::new);
        link = station.bind(seating);
    }

    /**
     * Lets guests in until every seat is taken.
     *
     * @throws RemoteFailureException if that takes too long
     */
    public void gather(Duration patience) throws InterruptedException {
        List<String> seats = seating.missing();
        if (seats.isEmpty()) {
            return;
        }
        link.listen(seats.size());
        String address = Station.text(link.address());
        station.news().accept("Listening on " + address + " for " + Seating.list(seats) + ".");
        station.news().accept("To take a seat: fairgrid join " + address + " --as NAME");
        List<String> missing = seating.await(patience);
        if (!missing.isEmpty()) {
            String problem = "nobody joined as " + Seating.list(missing) + " within " + patience.toSeconds() + " s";
            seating.dismiss(LinkProtocol.BROKEN.note(problem));
            throw new RemoteFailureException(problem + "; allow longer with --wait");
        }
    }

    /**
     * Plays the game on JADE, once all have gathered.
     *
     * @throws AgentFailureException as {@link Game#play} does, and if a follower's process is lost
     */
    public Outcome play(GameObserver observer) {
        return play(scenario, observer);
    }

    /** As {@link PerfectNetwork#beside}, with the guests. */
    public Optional<PerfectNetwork> onPerfectNetwork(Outcome played) {
        return PerfectNetwork.beside(scenario, played, twin -> play(twin, new GameObserver() {}));
    }

    /** Tells the guests that all has gone well. To close without this tells them that the game was broken off. */
    public void finish() {
        link.expectDepartures();
        seating.dismiss(LinkProtocol.OVER.note(""));
    }

    @Override
    public void close() {
        seating.dismiss(LinkProtocol.BROKEN.note("it was stopped, or it failed"));
        link.close();
    }

    private Outcome play(Scenario game, GameObserver observer) {
        if (!seating.missing().isEmpty()) {
            throw new IllegalStateException("not all followers have gathered");
        }
        boolean replay = !game.communication().equals(scenario.communication());
        seating.tellAll(LinkProtocol.GAME.note(
                Json.write(new LinkProtocol.Start(replay, new Retries(game.communication()).needed()))));
        try {
            Outcome outcome =
                    new GameSession(game, observer, extensions, seating::place).play(GameRuntime.JADE.create(game));
            FollowerCleanup cleanup = new FollowerCleanup();
            seating.seats().forEach(seat -> cleanup.add(seat.name(), seat::end));
            return cleanup.after(() -> outcome);
        } catch (PartyFailureException e) {
            seating.dismissFor(e);
            throw new AgentFailureException(e);
        }
    }

    private void post(String process, Note note) {
        link.send(process, note);
    }

    /** Drops the user's code, which runs at the guest. Built-in behaviours stay: they decide what the leader publishes. */
    private static Follower withoutOwnCode(Follower follower) {
        return follower.withBehaviour(follower.behaviour().stream()
                .filter(spec -> !Extensions.isNeededBy(spec))
                .toList());
    }

    private static Note pack(Map<String, String> files) {
        return LinkProtocol.SCENARIO.note(Json.write(new LinkProtocol.Files(files.entrySet().stream()
                .map(entry -> new LinkProtocol.File(entry.getKey(), entry.getValue()))
                .toList())));
    }
}
