package org.fairgrid.agents.internal.remote;

import java.util.List;
import org.fairgrid.agents.platform.Letter;
import org.fairgrid.agents.platform.Note;

/** The kinds of note between the host and a guest. None is a message of the game, though some carry such messages. */
public enum LinkProtocol {
    /** A guest asks for {@link Seats}. The subject is its version. All versions must agree on this note and on {@link #REFUSED}. */
    HELLO,
    /** The host turns a guest away, for the reason in the body. */
    REFUSED,
    /** The host holds the seats, and sends the {@link Files}. */
    SCENARIO,
    /** The guest can play. The body is the longest that any of its followers may take over a letter, in seconds. */
    READY,
    /** The host begins a game, with fresh followers. The body is a {@link Start}. */
    GAME,
    /** The host begins a day for the follower in the subject. */
    DAY,
    /** The host brings that follower a {@link Delivery}. */
    LETTER,
    /** The host has that follower closed, since a game is over. */
    END,
    /** The guest answers {@link #DAY}, {@link #LETTER} or {@link #END} with {@link Letters}. */
    ANSWER,
    /** The guest answers one of those three with what went wrong. */
    FAILED,
    /** The host has played its games to the end. */
    OVER,
    /** The host has given up, for the reason in the body. */
    BROKEN;

    public record Seats(List<String> names) {}

    public record File(String name, String text) {}

    public record Files(List<File> files) {}

    /**
     * All that a guest is told of the simulated network.
     *
     * @param replay whether this is the replay of the game on a perfect network
     * @param repeats whether requests are repeated, so that a follower must repeat its answers
     */
    public record Start(boolean replay, boolean repeats) {}

    record Delivery(Letter letter, long nowMicros) {}

    record Letters(List<Letter> letters) {}

    public Note note(String subject, String body) {
        return new Note(name(), subject, body);
    }

    public Note note(String body) {
        return note("", body);
    }

    public boolean is(Note note) {
        return note.kind().equals(name());
    }
}
