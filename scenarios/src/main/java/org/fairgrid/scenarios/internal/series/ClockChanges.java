package org.fairgrid.scenarios.internal.series;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.fairgrid.scenarios.internal.series.Timeline.Entry;
import org.fairgrid.scenarios.internal.series.Timeline.Stray;
import org.fairgrid.scenarios.internal.text.Numerals;
import org.fairgrid.scenarios.internal.time.ClockTime;
import org.fairgrid.scenarios.internal.time.Dates;
import org.fairgrid.scenarios.internal.time.TimeZones;

/** Turns the times on a file's clock into instants, whichever way the file writes the days of 23 and 25 hours. */
final class ClockChanges {
    private static final Pattern YES = Pattern.compile("y|yes|true|1", Pattern.CASE_INSENSITIVE);

    private final List<Entry> entries;
    private final Timestamps.Form form;
    private final boolean marksEnds;
    private final int flagColumn;
    private final List<Stray> strays = new ArrayList<>();

    /** The days whose hours are numbered as they pass, from 1 to 23 or 25, and not by the clock. */
    private final Set<Integer> countedDays = new HashSet<>();

    /** Changes the entries in place. */
    ClockChanges(List<Entry> entries, Timestamps.Form form, boolean marksEnds, int flagColumn) {
        this.entries = entries;
        this.form = form;
        this.marksEnds = marksEnds;
        this.flagColumn = flagColumn;
    }

    List<Stray> strays() {
        return strays;
    }

    /**
     * A name such as CET or EST may mean a fixed offset or a clock with summer time. Decides by how long the file's
     * days are when clocks change.
     */
    ZoneId meant(TimeZones.Named named) {
        ZoneId meant = named.usual();
        if (named.changing().equals(named.fixed())) {
            return meant;
        }
        for (Map.Entry<Integer, List<Integer>> day : oddDays(named.changing()).entrySet()) {
            long seconds =
                    filled(day.getValue()).stream().mapToLong(Entry::seconds).sum();
            if (seconds == length(day.getKey(), named.changing())) {
                return named.changing();
            }
            meant = seconds == Dates.DAY ? named.fixed() : meant;
        }
        return meant;
    }

    /** Gives the zone's offset to each time that has none. */
    void placeIn(ZoneId zone) {
        if (isNewestFirst()) {
            Collections.reverse(entries);
        }
        oddDays(zone).forEach((day, places) -> follow(day, places, zone));
        // A flag may mark the second of two equal hours. Some files flag every row of the summer instead, and then the
        // flag is ignored.
        boolean flagged = flagColumn >= 0
                && entries.stream().anyMatch(this::isFlagged)
                && entries.stream()
                        .filter(this::isFlagged)
                        .allMatch(entry -> offsets(entry, zone).size() > 1);
        Set<Long> shownOnce = new HashSet<>();
        entries.replaceAll(entry -> {
            ClockTime time = entry.begins();
            if (time.offset() != null) {
                return entry;
            }
            if (form == Timestamps.Form.PERIOD || countedDays.contains(entry.day())) {
                long elapsed = time.clockSeconds() - entry.midnight();
                return entry.at(TimeZones.shown(midnight(entry.day(), zone) + elapsed, zone));
            }
            List<ZoneOffset> offsets = offsets(entry, zone);
            if (offsets.isEmpty()) {
                long change = zone.getRules().getTransition(time.clock()).toEpochSecond();
                strays.add(new Stray(entry.row(), change, true, skipped(time, zone)));
                return entry;
            }
            boolean again = offsets.size() > 1 && (flagged ? isFlagged(entry) : !shownOnce.add(time.clockSeconds()));
            return entry.at(new ClockTime(time.clockSeconds(), offsets.get(again ? 1 : 0)));
        });
        if (entries.stream().allMatch(entry -> entry.begins().offset() == null)) {
            throw strays.get(0).row().refusal(strays.get(0).fault());
        }
        entries.removeIf(entry -> entry.begins().offset() == null);
    }

    /**
     * Sets aside the rows, such as hour 25 or period 49, that run past their day into a time for which the next day has
     * a row.
     */
    void setAsideOverruns(Optional<ZoneId> zone) {
        if (form != Timestamps.Form.HOUR && form != Timestamps.Form.PERIOD) {
            return;
        }
        Set<Long> taken = entries.stream()
                .filter(entry -> !overruns(entry))
                .map(entry -> entry.begins().seconds())
                .collect(Collectors.toSet());
        // If such a row stands in the middle of its day, like CAISO's hour 25, its position gives its time.
        Map<Entry, Long> amid = new HashMap<>();
        for (int i = 1; i + 1 < entries.size(); i++) {
            Entry next = entries.get(i + 1);
            if (overruns(entries.get(i))
                    && !overruns(next)
                    && next.day() == entries.get(i).day()
                    && next.begins().seconds() > entries.get(i - 1).begins().seconds()) {
                amid.put(entries.get(i), next.begins().seconds());
            }
        }
        entries.removeIf(entry -> {
            if (!overruns(entry) || !taken.contains(entry.begins().seconds())) {
                return false;
            }
            long dayEnds =
                    new ClockTime(entry.midnight() + Dates.DAY, entry.begins().offset()).seconds();
            String fault = "this row lies beyond the end of " + LocalDate.ofEpochDay(entry.day())
                    + zone.map(known -> " in " + known + "; check the series' timeZone")
                            .orElse("; if clocks changed, give the series a timeZone");
            return strays.add(new Stray(entry.row(), amid.getOrDefault(entry, dayEnds), false, fault));
        });
    }

    private static boolean overruns(Entry entry) {
        return entry.begins().clockSeconds() >= entry.midnight() + Dates.DAY;
    }

    private static String skipped(ClockTime time, ZoneId zone) {
        ZoneOffset standard = zone.getRules().getTransition(time.clock()).getOffsetBefore();
        return "the clocks of " + zone + " skip " + time + "; if the file is in standard time all year, give the series"
                + " 'timeZone: " + ZoneId.ofOffset("UTC", standard) + "'";
    }

    /**
     * Works out how the file writes one day of 23 or 25 hours, and corrects the times at which that day's rows begin.
     */
    private void follow(int day, List<Integer> places, ZoneId zone) {
        ZoneOffsetTransition change = zone.getRules().nextTransition(Instant.ofEpochSecond(midnight(day, zone) - 1));
        if (change == null || form == Timestamps.Form.PERIOD) {
            return;
        }
        long before = change.getDateTimeBefore().toEpochSecond(ZoneOffset.UTC);
        long after = change.getDateTimeAfter().toEpochSecond(ZoneOffset.UTC);
        List<Entry> filled = filled(places);
        if (form == Timestamps.Form.HOUR && isCounted(filled, before, after)) {
            countedDays.add(day);
            return;
        }
        // The row that ends as the clocks change may bear the time on either clock. The old one is wanted here.
        long step = entries.get(places.get(0)).seconds();
        List<Entry> byNewClock = beginningAt(filled, after - step);
        boolean onNewClock = change.isGap()
                ? byNewClock.size() == 1 && beginningAt(filled, before - step).isEmpty()
                : byNewClock.size() == 2;
        for (int i : places) {
            Entry entry = entries.get(i);
            if (marksEnds && onNewClock && entry.equals(byNewClock.get(byNewClock.size() - 1))) {
                entries.set(i, entry.at(new ClockTime(before - step, null)));
            } else if (change.isOverlap() && form == Timestamps.Form.HOUR && isAmid(entry, filled)) {
                long intoHour = entry.begins().clockSeconds() % Dates.HOUR;
                entries.set(i, entry.at(new ClockTime(after + intoHour, null)));
            }
        }
        if (marksEnds && onNewClock && change.isGap()) {
            // The file may have a blank row at the time that the corrected row has taken. Move it into the skipped
            // hour.
            places.stream()
                    .filter(i -> entries.get(i).begins().clockSeconds() == before - step
                            && !entries.get(i).row().equals(byNewClock.get(0).row()))
                    .forEach(i -> entries.set(i, entries.get(i).at(new ClockTime(after - step, null))));
        }
    }

    /**
     * Whether the day's hours are numbered as they pass. In spring such a day has the skipped hour's number and lacks
     * the last one. In autumn it ends with an hour 25.
     */
    private static boolean isCounted(List<Entry> filled, long before, long after) {
        Entry last = filled.get(filled.size() - 1);
        if (after < before) {
            return overruns(last) && !beginningAt(filled, last.midnight()).isEmpty();
        }
        return !beginningAt(filled, before).isEmpty()
                && !beginningAt(filled, before - last.seconds()).isEmpty()
                && filled.stream()
                        .allMatch(entry ->
                                entry.begins().clockSeconds() < entry.midnight() + Dates.DAY - (after - before));
    }

    /** CAISO calls the repeated hour 25, and puts it after hour 2. */
    private static boolean isAmid(Entry entry, List<Entry> filled) {
        return overruns(entry) && !overruns(filled.get(filled.size() - 1));
    }

    private static List<Entry> beginningAt(List<Entry> day, long clockSeconds) {
        return day.stream()
                .filter(entry -> entry.begins().clockSeconds() == clockSeconds)
                .toList();
    }

    /**
     * The day's rows that have at least as many numbers as its median row. The others are placeholders for a time that
     * did not occur.
     */
    private List<Entry> filled(List<Integer> places) {
        List<Entry> day = places.stream().map(entries::get).toList();
        long usual = day.stream().mapToLong(ClockChanges::numbers).sorted().toArray()[day.size() / 2];
        return day.stream().filter(entry -> numbers(entry) >= usual).toList();
    }

    private static long numbers(Entry entry) {
        return entry.row().cells().stream()
                .filter(cell -> Numerals.isNumber(cell) || !Double.isNaN(TimeColumns.hour(cell)))
                .count();
    }

    /** For each day on which the zone's clocks change, the indices of its entries that have no offset. */
    private Map<Integer, List<Integer>> oddDays(ZoneId zone) {
        Map<Integer, Long> lengths = new HashMap<>();
        Map<Integer, List<Integer>> days = new TreeMap<>();
        for (int i = 0; i < entries.size(); i++) {
            Entry entry = entries.get(i);
            if (entry.begins().offset() == null
                    && lengths.computeIfAbsent(entry.day(), day -> length(day, zone)) != Dates.DAY) {
                days.computeIfAbsent(entry.day(), day -> new ArrayList<>()).add(i);
            }
        }
        return days;
    }

    private boolean isNewestFirst() {
        long rises = 0;
        for (int i = 1; i < entries.size(); i++) {
            rises += Long.signum(entries.get(i).begins().clockSeconds()
                    - entries.get(i - 1).begins().clockSeconds());
        }
        return rises < 0;
    }

    private boolean isFlagged(Entry entry) {
        return YES.matcher(entry.row().cell(flagColumn)).matches();
    }

    private static List<ZoneOffset> offsets(Entry entry, ZoneId zone) {
        return zone.getRules().getValidOffsets(entry.begins().clock());
    }

    private static long length(int day, ZoneId zone) {
        return midnight(day + 1, zone) - midnight(day, zone);
    }

    private static long midnight(int day, ZoneId zone) {
        return LocalDate.ofEpochDay(day).atStartOfDay(zone).toEpochSecond();
    }
}
