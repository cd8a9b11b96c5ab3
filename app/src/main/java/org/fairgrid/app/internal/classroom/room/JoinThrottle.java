package org.fairgrid.app.internal.classroom.room;

import io.javalin.http.HttpStatus;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.fairgrid.app.internal.classroom.http.Refusal;

/** Slows down the guessing of join codes. A whole class may share one address, so only wrong codes count. */
public final class JoinThrottle {
    public static final int MAX_A_MINUTE = 30;

    private final LongSupplier nanos;
    private final Map<String, Integer> wrong = new HashMap<>();
    private long sinceNanos;

    JoinThrottle(LongSupplier nanos) {
        this.nanos = nanos;
        sinceNanos = nanos.getAsLong();
    }

    /** The room found, unless this address has used up its guesses. */
    synchronized Room admit(String address, Optional<Room> found) {
        if (nanos.getAsLong() - sinceNanos > TimeUnit.MINUTES.toNanos(1)) {
            sinceNanos = nanos.getAsLong();
            wrong.clear();
        }
        if (wrong.getOrDefault(address, 0) >= MAX_A_MINUTE) {
            throw new Refusal(HttpStatus.TOO_MANY_REQUESTS, "Too many wrong codes. Wait a minute, then try again.");
        }
        return found.orElseThrow(() -> {
            wrong.merge(address, 1, Integer::sum);
            return new Refusal(HttpStatus.NOT_FOUND, "No room has that code.");
        });
    }
}
