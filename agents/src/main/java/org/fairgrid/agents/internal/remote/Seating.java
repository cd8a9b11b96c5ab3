package org.fairgrid.agents.internal.remote;

import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.fairgrid.agents.Station;
import org.fairgrid.agents.internal.protocol.Json;
import org.fairgrid.agents.internal.runtime.PartyFailureException;
import org.fairgrid.agents.platform.Link;
import org.fairgrid.agents.platform.Note;
import org.fairgrid.agents.platform.Party;

/** Which process plays which follower. Until all are seated, the seats of a guest that leaves are free again. */
public final class Seating implements Link.Listener {
    private final List<String> followers;
    private final List<String> offered;
    /** The scenario as the guest that plays these followers may see it. */
    private final Function<List<String>, Note> scenario;

    private final Station station;
    private final BiConsumer<String, Note> post;
    /** Makes the exception that a stand-in throws when its guest fails or is lost. */
    private final Function<String, RuntimeException> guestFailure;
    /** By process: the followers that it has been promised. */
    private final Map<String, List<String>> guests = new LinkedHashMap<>();

    private final Map<String, RemoteParty> seats = new HashMap<>();
    private final CountDownLatch allSeated = new CountDownLatch(1);
    private boolean complete;
    private boolean dismissed;

    public Seating(
            List<String> followers,
            List<String> offered,
            Function<List<String>, Note> scenario,
            Station station,
            BiConsumer<String, Note> post,
            Function<String, RuntimeException> guestFailure) {
        this.followers = followers;
        this.offered = offered;
        this.scenario = scenario;
        this.station = station;
        this.post = post;
        this.guestFailure = guestFailure;
    }

    @Override
    public synchronized void heard(String process, Note note) {
        List<String> names = guests.getOrDefault(process, List.of());
        try {
            if (LinkProtocol.HELLO.is(note)) {
                greet(process, note);
            } else if (LinkProtocol.READY.is(note) && !complete && !names.isEmpty()) {
                seat(process, names, Duration.ofSeconds(Integer.parseUnsignedInt(note.body())));
            } else if (names.contains(note.subject()) && seats.containsKey(note.subject())) {
                seats.get(note.subject()).answer(note);
            }
        } catch (IllegalArgumentException e) {
            refuse(process, "the host cannot read the request: " + e.getMessage());
        }
    }

    @Override
    public synchronized void lost(String process, String how) {
        List<String> names = guests.remove(process);
        if (names == null || dismissed) {
            return;
        }
        station.news().accept("The process of " + list(names) + " " + how + (complete ? "." : "; another may join."));
        for (String name : names) {
            if (complete) {
                Objects.requireNonNull(seats.get(name)).answer(LinkProtocol.FAILED.note("its process " + how));
            } else {
                seats.remove(name);
            }
        }
        if (!complete) {
            // A process that was only frozen must learn that it lost its seat, or it would wait for ever when it wakes.
            post.accept(process, LinkProtocol.BROKEN.note("this process " + how + ", and lost its seat"));
        }
    }

    /** Waits until every seat is taken, and returns the followers that nobody plays if that takes too long. */
    public List<String> await(Duration patience) throws InterruptedException {
        return allSeated.await(patience.toMillis(), TimeUnit.MILLISECONDS) ? List.of() : missing();
    }

    /** The followers that nobody plays yet. */
    public synchronized List<String> missing() {
        return offered.stream().filter(name -> !seats.containsKey(name)).toList();
    }

    public synchronized Party place(Party party) {
        return seats.containsKey(party.name()) ? seats.get(party.name()) : party;
    }

    public synchronized List<RemoteParty> seats() {
        return offered.stream().map(seats::get).toList();
    }

    public synchronized void tellAll(Note note) {
        guests.keySet().forEach(process -> post.accept(process, note));
    }

    /** Tells all guests that the game is over. Only the first call counts. */
    public synchronized void dismiss(Note farewell) {
        if (!dismissed) {
            dismissed = true;
            tellAll(farewell);
        }
    }

    /** Only the failed party's own process is told the cause, which may quote its limits or its program's output. */
    public synchronized void dismissFor(PartyFailureException failure) {
        if (!dismissed) {
            dismissed = true;
            guests.forEach((process, names) -> post.accept(
                    process,
                    LinkProtocol.BROKEN.note(
                            names.contains(failure.party())
                                    ? String.valueOf(failure.getMessage())
                                    : "agent " + failure.party() + " failed")));
        }
    }

    public static String list(List<String> names) {
        return String.join(", ", names);
    }

    private void greet(String process, Note hello) {
        if (!hello.subject().equals(station.version())) {
            refuse(
                    process,
                    "the host runs " + station.version() + ", and the joining process " + hello.subject()
                            + "; unpack the same archive on both machines");
            return;
        }
        List<String> names = Json.read(hello.body(), LinkProtocol.Seats.class).names();
        Optional<String> obstacle = names.isEmpty()
                ? Optional.of("it asks for no seat")
                : names.stream().flatMap(name -> obstacle(name).stream()).findFirst();
        if (obstacle.isPresent()) {
            List<String> free = offered.stream().filter(this::isFree).toList();
            refuse(process, obstacle.get() + (free.isEmpty() ? "; no seat is free" : "; free: " + list(free)));
        } else {
            post.accept(process, scenario.apply(names));
            guests.put(process, names);
        }
    }

    private Optional<String> obstacle(String name) {
        if (!followers.contains(name)) {
            return Optional.of("the game has no follower named '" + name + "'");
        }
        if (!offered.contains(name)) {
            return Optional.of("the host plays " + name + " itself");
        }
        return isFree(name) ? Optional.empty() : Optional.of("the seat of " + name + " is taken");
    }

    private boolean isFree(String name) {
        return !complete && !dismissed && guests.values().stream().noneMatch(names -> names.contains(name));
    }

    private void refuse(String process, String reason) {
        station.news().accept("Turned a process away: " + reason + ".");
        post.accept(process, LinkProtocol.REFUSED.note(reason));
    }

    private void seat(String process, List<String> names, Duration patience) {
        names.forEach(name ->
                seats.put(name, new RemoteParty(name, patience, note -> post.accept(process, note), guestFailure)));
        complete = missing().isEmpty();
        station.news().accept(list(names) + " joined" + (complete ? "." : "; waiting for " + list(missing()) + "."));
        if (complete) {
            allSeated.countDown();
        }
    }
}
