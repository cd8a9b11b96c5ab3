package org.fairgrid.app.internal.classroom.room;

import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** The timer of one step of a room. It can be paused, and without a length it never runs out. */
final class Countdown {
    private final LongSupplier nanos;
    private final long lengthNanos;
    private long leftNanos;
    private long readNanos;
    private boolean paused;
    private int step = Ledger.LOBBY;

    Countdown(int seconds, LongSupplier nanos) {
        this.nanos = nanos;
        lengthNanos = TimeUnit.SECONDS.toNanos(seconds);
    }

    /** Starts afresh at the first call for a step, and says whether its time is up. */
    boolean isUp(int openStep) {
        long now = nanos.getAsLong();
        if (openStep != step) {
            step = openStep;
            leftNanos = lengthNanos;
        } else if (!paused) {
            leftNanos -= now - readNanos;
        }
        readNanos = now;
        return lengthNanos > 0 && !paused && leftNanos <= 0;
    }

    void pause(boolean on) {
        paused = on;
    }

    boolean isPaused() {
        return paused;
    }

    /** As of the last reading; null without a timer. */
    @Nullable
    Integer secondsLeft() {
        return lengthNanos == 0 ? null : (int) Math.ceil(Math.max(0, leftNanos) / 1e9);
    }
}
