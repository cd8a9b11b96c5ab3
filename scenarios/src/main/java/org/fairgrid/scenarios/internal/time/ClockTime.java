package org.fairgrid.scenarios.internal.time;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/**
 * A time as a clock shows it, with that clock's offset from UTC if one was given.
 *
 * @param clockSeconds since that clock showed the start of 1970
 */
public record ClockTime(long clockSeconds, @Nullable ZoneOffset offset) {
    public static final ClockTime EPOCH = new ClockTime(0, null);

    public LocalDateTime clock() {
        return LocalDateTime.ofEpochSecond(clockSeconds, 0, ZoneOffset.UTC);
    }

    /** Seconds since 1970; a time without an offset counts as UTC. */
    public long seconds() {
        return clockSeconds - (offset == null ? 0 : offset.getTotalSeconds());
    }

    public ClockTime plusSeconds(long seconds) {
        return new ClockTime(clockSeconds + seconds, offset);
    }

    @Override
    public String toString() {
        return clock() + (offset == null ? "" : offset.toString());
    }
}
