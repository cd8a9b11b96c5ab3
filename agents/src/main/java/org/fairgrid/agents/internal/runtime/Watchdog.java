package org.fairgrid.agents.internal.runtime;

import java.time.Duration;
import java.util.HashMap;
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

/**
 * Decides when a run is over, while its caller waits. A busy party counts as stuck if no party at all has begun or ended
 * a turn for longer than that party's patience. This is a game's only use of the wall clock.
 */
public final class Watchdog {
    private static final long LOOK_EVERY_MS = 200;

    private final Map<String, Duration> patience = new HashMap<>();
    private final Set<String> busy = new LinkedHashSet<>();
    private long progressNanos = System.nanoTime();
    private boolean over;
    private @Nullable Failure failure;

    public Watchdog(List<Party> parties) {
        parties.forEach(party -> patience.put(party.name(), party.patience()));
    }

    public synchronized void turnBegan(String party) {
        busy.add(party);
        progressNanos = System.nanoTime();
    }

    /** Returns whether every party is idle. */
    public synchronized boolean turnEnded(String party) {
        busy.remove(party);
        progressNanos = System.nanoTime();
        return busy.isEmpty();
    }

    /** Ends the run with a failure, or normally if that is null. Only the first call counts. */
    public synchronized void end(@Nullable Failure reason) {
        if (!over) {
            over = true;
            failure = reason;
            notifyAll();
        }
    }

    public synchronized boolean isOver() {
        return over;
    }

    /** Waits until the run is ended or a party is stuck, and returns the failure if there was one. */
    public synchronized Optional<Failure> await() throws InterruptedException {
        progressNanos = System.nanoTime();
        while (!over) {
            wait(LOOK_EVERY_MS);
            long silentNanos = System.nanoTime() - progressNanos;
            for (String name : busy) {
                if (silentNanos > Objects.requireNonNull(patience.get(name)).toNanos()) {
                    end(new Failure(
                            name, "gave no answer in " + TimeUnit.NANOSECONDS.toSeconds(silentNanos) + " s", null));
                }
            }
        }
        return Optional.ofNullable(failure);
    }
}
