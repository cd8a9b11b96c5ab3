package org.fairgrid.agents.platform;

import java.util.List;

/** The network, as a runtime sees it: it decides which letters arrive, and when. Calls come one at a time. */
public interface Carrier {
    /** Takes a letter sent now. Each sender's letters come in order, but those of different senders in any order. */
    void accept(Letter letter);

    /** Moves the clock to the next arrivals and returns them. An empty list ends the run. Called only when every party is idle. */
    List<Letter> advance();

    long nowMicros();
}
