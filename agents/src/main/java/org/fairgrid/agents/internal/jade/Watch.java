package org.fairgrid.agents.internal.jade;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.fairgrid.agents.platform.Failure;
import org.fairgrid.agents.platform.Party;
import org.jspecify.annotations.Nullable;

/** Where the caller waits for a run. It makes the one decision to stop, and is the only reader of the wall clock. */
public final class Watch {
    private static final long LOOK_EVERY_MS = 200;

    private final Map<String, Party> parties = new LinkedHashMap<>();
    private final Set<String> busy = new LinkedHashSet<>();
    private long progressNanos = System.nanoTime();
    private boolean over;
    private @Nullable Failure failure;

    /** Every party is busy until it has started. */
    public Watch(List<Party> all) {
        all.forEach(party -> parties.put(party.name(), party));
        busy.addAll(parties.keySet());
    }

    synchronized void turnBegan(String party) {
        busy.add(party);
        progressNanos = System.nanoTime();
    }

    /** Returns whether every party is now idle. */
    synchronized boolean turnEnded(String party) {
        busy.remove(party);
        progressNanos = System.nanoTime();
        return busy.isEmpty();
    }

    /** Ends the run, well if there is no failure. Only the first call counts. */
    public synchronized void end(@Nullable Failure reason) {
        if (!over) {
            over = true;
            failure = reason;
            notifyAll();
        }
    }

    synchronized boolean isOver() {
        return over;
    }

    public synchronized Optional<Failure> await() throws InterruptedException {
        progressNanos = System.nanoTime();
        while (!over) {
            wait(LOOK_EVERY_MS);
            long silentNanos = System.nanoTime() - progressNanos;
            for (String name : busy) {
                if (silentNanos
                        > Objects.requireNonNull(parties.get(name)).patience().toNanos()) {
                    end(new Failure(
                            name, "gave no answer in " + TimeUnit.NANOSECONDS.toSeconds(silentNanos) + " s", null));
                }
            }
        }
        return Optional.ofNullable(failure);
    }
}
