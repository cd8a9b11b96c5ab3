package org.fairgrid.scenarios.internal.series;

import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.fairgrid.scenarios.internal.series.Timeline.Entry;
import org.fairgrid.scenarios.internal.time.ClockTime;
import org.fairgrid.scenarios.internal.time.Dates;
import org.fairgrid.scenarios.internal.time.TimeZones;

/**
 * The time zone and the year of a file with dates. They decide where in the file a scenario's {@code start} lies.
 *
 * @param zone of the times that have no offset: the one that the file names, or else the series' own
 * @param zoneName the file's own word for that zone
 * @param home the series' {@code timeZone}
 */
record FileCalendar(
        Optional<ZoneId> zone, Optional<String> zoneName, Optional<ZoneId> home, Optional<TypicalYear> typical) {
    /** No clock is further ahead of UTC. */
    private static final int GREATEST_OFFSET = 18 * Dates.HOUR;

    /** Changes the entries to instants, as far as their zone is known. */
    static FileCalendar place(
            List<Entry> entries, Optional<TimeZones.Named> named, Optional<ZoneId> home, ClockChanges changes) {
        Optional<TypicalYear> typical = TypicalYear.shownBy(entries);
        Optional<TimeZones.Named> own = named.filter(
                unused -> entries.stream().anyMatch(entry -> entry.begins().offset() == null));
        // The clocks of a typical year never change, since its months have different rules.
        Optional<ZoneId> zone = typical.isPresent()
                ? own.map(TimeZones.Named::fixed)
                        .filter(fixed -> fixed.getRules().isFixedOffset())
                : own.map(changes::meant).or(() -> home);
        typical.ifPresent(year -> year.gather(entries));
        zone.ifPresent(changes::placeIn);
        changes.setAsideOverruns(zone);
        return new FileCalendar(zone, own.map(TimeZones.Named::name), home, typical);
    }

    /** When period 1 begins, on the clock of the entries. */
    ClockTime first(Timeline timeline, Optional<ClockTime> start, String source, Consumer<String> notes) {
        List<Entry> entries = timeline.entries();
        Entry earliest = entries.get(0);
        if (typical.isPresent()) {
            notes.accept("The months of " + source + " come from different years, so it was read as one typical year"
                    + (start.isPresent() ? ", whatever the year of start." : "."));
        }
        if (start.isEmpty()) {
            boolean top = entries.stream()
                    .allMatch(entry -> entry.row().line() >= earliest.row().line());
            notes.accept("The scenario has no start, so " + source + " was read from its "
                    + (top ? "first" : "earliest") + " row, " + earliest.begins() + ".");
            return earliest.begins();
        }
        ClockTime first = onOwnClock(timeline, start.get(), source, notes);
        if (typical.isPresent() && !typical.get().has(first)) {
            throw earliest.row().refusal("this typical year has no 29 February; choose another start");
        }
        return typical.map(year -> year.moved(first)).orElse(first);
    }

    /** Converts {@code start} to the file's clock. If either of the two has no offset, it is taken as local time. */
    private ClockTime onOwnClock(Timeline timeline, ClockTime start, String source, Consumer<String> notes) {
        ClockTime earliest = timeline.entries().get(0).begins();
        if (earliest.offset() == null) {
            if (start.offset() != null) {
                notes.accept(source + " has no offsets from UTC; its times were taken to be at " + start.offset()
                        + ", like start.");
            }
            return new ClockTime(start.clockSeconds(), null);
        }
        ClockTime instant = start.offset() != null
                ? start
                : home.or(() -> zone)
                        .map(known -> TimeZones.when(start.clock(), known))
                        .orElseGet(() -> withOffsetOfRows(timeline, start));
        ClockTime own = TimeZones.shown(
                instant.seconds(), zone.orElse(typical.isPresent() ? earliest.offset() : offsetOf(instant)));
        zoneName.ifPresent(name -> {
            String said = "The times in " + source + " are in " + name + ", as the file says";
            if (own.clockSeconds() != start.clockSeconds()) {
                notes.accept(said + ", so start is " + own.clock().toLocalTime() + " there.");
            } else if (home.isEmpty() && start.offset() == null) {
                notes.accept(said + ", and start was read on that clock; the series' timeZone gives start another.");
            }
        });
        return own;
    }

    private static ZoneId offsetOf(ClockTime instant) {
        return Objects.requireNonNull(instant.offset());
    }

    private static ClockTime withOffsetOfRows(Timeline timeline, ClockTime start) {
        List<Entry> entries = timeline.entries();
        int i = Math.min(
                entries.size() - 1, Coverage.firstEndingAfter(entries, start.clockSeconds() - GREATEST_OFFSET));
        while (i + 1 < entries.size()
                && entries.get(i).begins().clockSeconds() + entries.get(i).seconds() <= start.clockSeconds()) {
            i++;
        }
        return new ClockTime(start.clockSeconds(), entries.get(i).begins().offset());
    }
}
