package org.fairgrid.agents.internal.protocol;

import java.util.List;

/** One party's part in the protocol: messages and timers in, messages and timers out. It has no thread, clock or I/O. */
public interface Role {
    String LEADER = "leader";
    String GRID = "grid";
    String MARKET = "market";
    /** The address of the {@code Recorder}, which stands outside the game. No party can have this name. */
    String RECORDER = "";

    default List<Message> start() {
        return List.of();
    }

    List<Message> receive(Message message, long nowMicros);
}
