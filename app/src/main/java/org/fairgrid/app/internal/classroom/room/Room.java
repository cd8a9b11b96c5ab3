package org.fairgrid.app.internal.classroom.room;

import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.fairgrid.app.internal.classroom.http.Refusal;
import org.fairgrid.app.internal.classroom.http.Secrets;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A class at play. It saves each event, runs the timer, and keeps a match in step with the ledger. */
public final class Room {
    private static final Logger LOG = LoggerFactory.getLogger(Room.class);
    /** A match that has waited this long is dropped, to free its memory. The next visit starts another. */
    private static final long IDLE_NANOS = TimeUnit.HOURS.toNanos(2);
    /** Anyone can type a student's name. So once the instructor readmits a student, the name works only this long. */
    private static final long READMISSION_NANOS = TimeUnit.MINUTES.toNanos(2);

    private final Event.Opened opened;
    private final Town town;
    private final Ledger ledger;
    private final Journal journal;
    private final Countdown timer;
    private final LongSupplier nanos;
    /** When each student was let back in, by the token that they lost. */
    private final Map<String, Long> readmittedNanos = new HashMap<>();

    private @Nullable Match match;
    private long movedNanos;
    private boolean shut;

    /** A room that was under way resumes with its timer paused, since its class may not be back yet. */
    Room(Event.Opened opened, Town town, Ledger ledger, Journal journal, LongSupplier nanos) {
        this.opened = opened;
        this.town = town;
        this.ledger = ledger;
        this.journal = journal;
        this.nanos = nanos;
        timer = new Countdown(opened.setup().seconds(), nanos);
        timer.pause(ledger.step() != Ledger.LOBBY);
    }

    public String code() {
        return opened.code();
    }

    public String token() {
        return opened.token();
    }

    synchronized OptionalInt seatOf(String token) {
        return ledger.students().stream()
                .filter(student -> Secrets.match(student.token(), token))
                .mapToInt(Event.Joined::seat)
                .findFirst();
    }

    /** Lets a student who has lost the seat's token join once more, under the same name. */
    synchronized void readmit(int seat) {
        ledger.requireStudent(seat);
        readmittedNanos.put(Objects.requireNonNull(ledger.student(seat)).token(), nanos.getAsLong());
    }

    /** Gives a student the first free seat, or the one that they were let back into, and returns its token. */
    synchronized String join(String name) {
        String token = Secrets.token();
        record(ledger.named(name)
                .filter(this::isReadmitted)
                .<Event>map(student -> new Event.Rejoined(student.seat(), token))
                .orElseGet(() -> new Event.Joined(ledger.freeSeat(), name, token)));
        return token;
    }

    private boolean isReadmitted(Event.Joined student) {
        Long since = readmittedNanos.get(student.token());
        return since != null && nanos.getAsLong() - since <= READMISSION_NANOS;
    }

    /** Takes a decision or an instructor's order. */
    synchronized void take(Event event) {
        wake();
        if (ledger.holds(event)) {
            return;
        }
        ledger.check(event);
        if (ledger.step() != Ledger.LOBBY && !isOpen()) {
            throw Refusal.conflict("The round is not open: the market is working out its prices.");
        }
        record(event);
        tick();
    }

    synchronized void pause(boolean on) {
        tick();
        timer.pause(on);
    }

    /** Closes a step whose time is up, or in which everyone has decided. */
    synchronized void tick() {
        if (isOpen() && (timer.isUp(ledger.step()) || ledger.waitingFor() == 0)) {
            try {
                record(new Event.Closed(ledger.step(), false));
            } catch (Refusal e) {
                timer.pause(true);
            }
        }
        if (match != null && !ledger.isOver() && nanos.getAsLong() - movedNanos > IDLE_NANOS) {
            timer.pause(true);
            stopMatch();
        }
    }

    /** Reads the room as it is now, while nothing else can change it. */
    synchronized <T> T look(Function<Views, T> reader) {
        wake();
        tick();
        return reader.apply(new Views(opened, town, ledger, timer, match, isOpen()));
    }

    synchronized void shut() {
        shut = true;
        stopMatch();
    }

    synchronized void delete() throws IOException {
        journal.delete();
        shut();
    }

    private boolean isOpen() {
        return match != null
                && !ledger.isOver()
                && (ledger.step() == Ledger.DECLARATIONS || match.hasPosted(ledger.step()));
    }

    private void record(Event event) {
        ledger.check(event);
        try {
            journal.append(event);
        } catch (IOException e) {
            LOG.error("Room {} cannot be saved: {}", code(), e.toString());
            throw new Refusal(HttpStatus.INSUFFICIENT_STORAGE, "The server could not save this, so it does not count.");
        }
        ledger.add(event);
        if (event instanceof Event.Closed closed) {
            movedNanos = nanos.getAsLong();
            if (closed.last()) {
                // The market is told the number of rounds at the start. So a game that ends early is replayed, shorter.
                stopMatch();
            }
            wake();
            if (match != null) {
                match.follow(ledger.decided());
            }
        }
    }

    private void wake() {
        if (match == null && !shut && ledger.step() != Ledger.LOBBY) {
            match = Match.start(town, ledger.decided());
            movedNanos = nanos.getAsLong();
        }
    }

    private void stopMatch() {
        if (match != null) {
            match.stop();
            match = null;
        }
    }
}
