package org.fairgrid.agents.platform;

import java.time.Duration;
import java.util.List;

/** One participant of a game, as a runtime sees it. Calls come one at a time; on JADE, on the agent's own thread. */
public interface Party {
    String name();

    /** The type of service under which the directory lists it. */
    String service();

    /** How long it may work on one message, by the wall clock, before it counts as stuck. */
    Duration patience();

    List<Letter> start();

    List<Letter> receive(Letter letter, long nowMicros);
}
