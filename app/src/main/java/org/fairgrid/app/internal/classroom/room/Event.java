package org.fairgrid.app.internal.classroom.room;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import org.fairgrid.app.internal.classroom.http.Refusal;

/**
 * One line of a room's file. Replaying the events restores the room. Seats count from 0. These records, {@link RoomSetup} and
 * {@link Shares} are the stored format: a change to any of them needs a new {@link #FORMAT}, and a reader for the old one.
 */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "event")
@JsonSubTypes({
    @JsonSubTypes.Type(value = Event.Opened.class, name = "opened"),
    @JsonSubTypes.Type(value = Event.Joined.class, name = "joined"),
    @JsonSubTypes.Type(value = Event.Rejoined.class, name = "rejoined"),
    @JsonSubTypes.Type(value = Event.Removed.class, name = "removed"),
    @JsonSubTypes.Type(value = Event.Declared.class, name = "declared"),
    @JsonSubTypes.Type(value = Event.Planned.class, name = "planned"),
    @JsonSubTypes.Type(value = Event.Closed.class, name = "closed")
})
sealed interface Event {
    int FORMAT = 1;

    /**
     * The first line.
     *
     * @param scenario as resolved YAML, so that the room owes nothing to the built-in town of a later version
     */
    record Opened(int format, String code, String token, RoomSetup setup, String scenario) implements Event {
        public Opened {
            Refusal.present("The code", code);
            Refusal.present("The token", token);
            Refusal.present("The setup", setup);
            Refusal.present("The scenario", scenario);
        }
    }

    record Joined(int seat, String name, String token) implements Event {
        public Joined {
            Refusal.present("The name", name);
            Refusal.present("The token", token);
        }
    }

    /** The seat's student has a new token, and the old one is void. */
    record Rejoined(int seat, String token) implements Event {
        public Rejoined {
            Refusal.present("The token", token);
        }
    }

    record Removed(int seat) implements Event {}

    record Declared(int seat, double factor) implements Event {
        public Declared {
            Refusal.unlessWithin("The declared multiple", factor, 0, 3);
        }
    }

    record Planned(int seat, Shares plan) implements Event {
        public Planned {
            Refusal.present("The plan", plan);
        }
    }

    /** The end of the lobby, of the declarations or of a round; {@code last} ends the game there. */
    record Closed(int step, boolean last) implements Event {}
}
