package org.fairgrid.agents;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.fairgrid.agents.behaviour.Extensions;
import org.fairgrid.agents.internal.protocol.Json;
import org.fairgrid.agents.internal.protocol.Role;
import org.fairgrid.agents.internal.remote.GuestParty;
import org.fairgrid.agents.internal.remote.LinkProtocol;
import org.fairgrid.agents.internal.remote.Seating;
import org.fairgrid.agents.internal.wire.RefusedException;
import org.fairgrid.agents.platform.Link;
import org.fairgrid.agents.platform.Note;
import org.fairgrid.scenarios.Communication;
import org.fairgrid.scenarios.Follower;
import org.fairgrid.scenarios.InvalidInputException;
import org.fairgrid.scenarios.Scenario;
import org.fairgrid.scenarios.ScenarioFile;

/** Plays some followers of a game that a {@link Host} runs in another process. */
public final class Guest {
    /** Stands for any network on which requests are repeated. A follower makes no requests, so it needs no more detail. */
    private static final Communication REPEATING = new Communication(
            Communication.Link.PERFECT,
            Map.of(),
            List.of(new Communication.Outage(Role.MARKET, 0, 0)),
            Communication.Waiting.FOR_ALL);

    private final InetSocketAddress host;
    private final Station station;
    private final BlockingQueue<Note> notes = new LinkedBlockingQueue<>();
    private final Map<String, GuestParty> players = new HashMap<>();

    private Guest(InetSocketAddress host, Station station) {
        this.host = host;
        this.station = station;
    }

    /**
     * Takes the followers' seats, and plays until the host has finished.
     *
     * @param extensions all the code that the host's scenario may run here
     * @throws InvalidInputException if the host refuses, or its scenario asks for code that is missing or not allowed
     * @throws RemoteFailureException if the host cannot be reached, is lost, or breaks the game off
     */
    public static void play(InetSocketAddress host, List<String> followers, Extensions extensions, Station station)
            throws InterruptedException {
        Station.check(host);
        if (!host.getAddress().isLoopbackAddress()
                && !station.address().isUnresolved()
                && station.address().getAddress().isLoopbackAddress()) {
            throw Station.refusal(
                    host, "the host must call back: give this machine's address with --listen, or use a tunnel");
        }
        Guest guest = new Guest(host, station);
        try (Link link = station.bind(guest.new HostListener())) {
            Scenario scenario = guest.enter(link, followers);
            List<Follower> own = scenario.followers().stream()
                    .filter(follower -> followers.contains(follower.name()))
                    .toList();
            extensions.check(scenario.withFollowers(own));
            own.forEach(follower -> guest.players.put(
                    follower.name(), new GuestParty(follower, extensions, note -> link.send(Link.HOST, note))));
            guest.serve(link, scenario, own);
        } finally {
            guest.players.values().forEach(GuestParty::close);
        }
    }

    private Scenario enter(Link link, List<String> followers) throws InterruptedException {
        try {
            link.join(host, station.timeout());
        } catch (RefusedException e) {
            throw Station.refusal(host, String.valueOf(e.getMessage()));
        } catch (IOException e) {
            throw new RemoteFailureException("cannot join a game at " + Station.text(host) + ": " + e.getMessage()
                    + "; check that 'fairgrid run --listen' is waiting there");
        }
        link.send(Link.HOST, LinkProtocol.HELLO.note(station.version(), Json.write(new LinkProtocol.Seats(followers))));
        Note answer = next();
        if (!LinkProtocol.SCENARIO.is(answer)) {
            throw Station.refusal(host, answer.body());
        }
        Map<String, String> files = new HashMap<>();
        Json.read(answer.body(), LinkProtocol.Files.class).files().forEach(file -> files.put(file.name(), file.text()));
        return ScenarioFile.received(files).scenario();
    }

    private void serve(Link link, Scenario scenario, List<Follower> own) throws InterruptedException {
        long seconds = players.values().stream()
                .mapToLong(player -> player.patience(scenario).toSeconds())
                .max()
                .orElse(0);
        link.send(Link.HOST, LinkProtocol.READY.note(Long.toString(seconds)));
        station.news()
                .accept("Joined " + scenario.name() + " at " + Station.text(host) + " as "
                        + Seating.list(own.stream().map(Follower::name).toList()) + ".");
        for (Note note = next(); !LinkProtocol.OVER.is(note); note = next()) {
            GuestParty player = players.get(note.subject());
            if (LinkProtocol.GAME.is(note)) {
                LinkProtocol.Start start = Json.read(note.body(), LinkProtocol.Start.class);
                station.news().accept(start.replay() ? "Playing again, on a perfect network." : "The game has begun.");
                Scenario game = scenario.withCommunication(start.repeats() ? REPEATING : Communication.PERFECT);
                players.values().forEach(each -> each.begin(game));
            } else if (player != null) {
                player.take(note);
            }
        }
        station.news().accept("The game is over; the host has its results.");
    }

    private Note next() throws InterruptedException {
        Note note = notes.take();
        if (LinkProtocol.BROKEN.is(note)) {
            throw new RemoteFailureException("the host at " + Station.text(host) + " " + note.body());
        }
        return note;
    }

    private final class HostListener implements Link.Listener {
        @Override
        public void heard(String process, Note note) {
            if (process.equals(Link.HOST)) {
                notes.add(
                        LinkProtocol.BROKEN.is(note)
                                ? LinkProtocol.BROKEN.note("broke the game off: " + note.body())
                                : note);
            }
        }

        @Override
        public void lost(String process, String how) {
            if (process.equals(Link.HOST)) {
                notes.add(LinkProtocol.BROKEN.note(how));
            }
        }
    }
}
