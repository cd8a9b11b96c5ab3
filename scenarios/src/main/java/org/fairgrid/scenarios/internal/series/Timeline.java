package org.fairgrid.scenarios.internal.series;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.fairgrid.scenarios.InvalidInputException;
import org.fairgrid.scenarios.internal.table.CsvTable.Row;
import org.fairgrid.scenarios.internal.text.Words;
import org.fairgrid.scenarios.internal.time.ClockTime;
import org.fairgrid.scenarios.internal.time.Dates;
import org.fairgrid.scenarios.internal.time.TimeZones;

/**
 * When each row of a table begins, and how long it lasts. It does not depend on {@code start}, so all dates of a study
 * share one. Faulty rows are therefore only set aside here; {@link Coverage} refuses those that a horizon needs.
 *
 * @param entries in order of time
 * @param stepSeconds how long most rows last
 * @param calendar empty when the file has no dates, so that its first row is the start of the horizon
 */
public record Timeline(
        List<Entry> entries,
        long stepSeconds,
        TimeColumns columns,
        Optional<FileCalendar> calendar,
        List<Unread> unread,
        List<Stray> strays) {
    /** So many even steps, over a day or more, show that a file has changed its resolution. */
    private static final int STEADY_ROWS = 12;

    /** @param day the date that it belongs to, in days since 1970; hour 25 begins after that day's 24:00 */
    record Entry(ClockTime begins, int seconds, int day, Row row) {
        Entry at(ClockTime time) {
            return new Entry(time, seconds, day, row);
        }

        Entry lasting(long length) {
            return new Entry(begins, (int) Math.min(length, Integer.MAX_VALUE), day, row);
        }

        Entry inItsDay() {
            return new Entry(begins, seconds, (int) Math.floorDiv(begins.clockSeconds(), Dates.DAY), row);
        }

        long midnight() {
            return (long) day * Dates.DAY;
        }

        long endSeconds() {
            return begins.seconds() + seconds;
        }
    }

    /** A row whose time cannot be read. */
    record Unread(Row row, InvalidInputException refusal) {}

    /**
     * A row for a time that its day does not have.
     *
     * @param seconds the instant at which it would have to be squeezed in
     * @param skipped whether clocks skip its time; otherwise it lies beyond the end of its day
     */
    record Stray(Row row, long seconds, boolean skipped, String fault) {}

    /** Whether a timestamp marks the beginning, the middle or the end of its row. */
    public enum Marks {
        BEGINNING,
        MIDDLE,
        END
    }

    /** What a series says of its file's times. What it leaves empty is taken from the file. */
    public record Options(
            Optional<Long> stepSeconds, Optional<Boolean> dayFirst, Optional<Marks> marks, Optional<ZoneId> zone) {}

    boolean dated() {
        return calendar.isPresent();
    }

    static Timeline stamped(TableBody body, TimeColumns times, Options options, Consumer<String> notes) {
        Timestamps stamps = new Timestamps(body, times, options, notes);
        List<Entry> entries = stamps.entries();
        Optional<TimeZones.Named> named = times.hasDay() ? stamps.zoneNamed(options.zone()) : Optional.empty();
        if (!times.hasDay() || (named.isEmpty() && options.zone().isEmpty())) {
            requireLikeOffsets(stamps);
        }
        if (!times.hasDay()) {
            passMidnights(entries);
            RowFilter.hint(body).ifPresent(notes);
        }
        long step = stamps.periodSeconds().or(options::stepSeconds).orElseGet(() -> commonestStep(body, stamps));
        Marks marks = Marks.BEGINNING;
        if (times.hasDay() && stamps.periodSeconds().isEmpty()) {
            marks = options.marks().orElseGet(() -> stamps.marksEnds() ? Marks.END : Marks.BEGINNING);
        }
        if (marks == Marks.END && options.marks().isEmpty()) {
            notes.accept("The times in " + body.table().source()
                    + " were taken to be those at which rows end; 'timeMarks: beginning' says otherwise.");
        }
        long shift = marks == Marks.END ? -step : marks == Marks.MIDDLE ? -step / 2 : 0;
        boolean numbered = stamps.form() == Timestamps.Form.HOUR || stamps.form() == Timestamps.Form.PERIOD;
        entries.replaceAll(entry -> {
            Entry moved = entry.at(entry.begins().plusSeconds(shift)).lasting(step);
            return numbered ? moved : moved.inItsDay();
        });
        Optional<FileCalendar> calendar = Optional.empty();
        List<Stray> strays = new ArrayList<>();
        if (times.hasDay()) {
            ClockChanges changes = new ClockChanges(entries, stamps.form(), marks == Marks.END, times.repeated());
            calendar = Optional.of(FileCalendar.place(entries, named, options.zone(), changes));
            strays.addAll(changes.strays());
        }
        entries.sort(Comparator.comparingLong(entry -> entry.begins().seconds()));
        if (marks == Marks.BEGINNING && !numbered && options.stepSeconds().isEmpty()) {
            followResolution(entries, step);
            followCalendar(entries, step);
        }
        List<Unread> unread = new ArrayList<>(stamps.unread());
        unread.sort(Comparator.comparingInt(odd -> odd.row().line()));
        if (!unread.isEmpty()) {
            notes.accept(body.table().source() + " has rows without a time that can be read, which were left out: line"
                    + (unread.size() > 1 ? "s " : " ")
                    + Words.list(unread.stream()
                            .map(odd -> odd.row().line())
                            .distinct()
                            .toList()) + ".");
        }
        // A day's total may stand beside its date.
        unread.removeIf(odd -> odd.row().cells().stream().limit(3).anyMatch(TotalRows::isNamedIn)
                && entries.get(0).row().cells().stream().noneMatch(TotalRows::isNamedIn));
        return new Timeline(entries, step, times, calendar, unread, strays);
    }

    /**
     * Without a zone, times with an offset cannot be compared with times that have none. Sets aside whichever are
     * fewer.
     */
    private static void requireLikeOffsets(Timestamps stamps) {
        long with = stamps.entries().stream()
                .filter(entry -> entry.begins().offset() != null)
                .count();
        boolean wanted = 2 * with > stamps.entries().size();
        stamps.retime(entry -> {
            if ((entry.begins().offset() != null) != wanted) {
                throw entry.row()
                        .refusal(
                                "either every time has an offset from UTC or none has, unless the series has a timeZone");
            }
            return entry;
        });
    }

    /** In a file with times but no dates, a new day starts where the time falls by 12 hours or more. */
    private static void passMidnights(List<Entry> entries) {
        long days = 0;
        for (int i = 1; i < entries.size(); i++) {
            ClockTime stated = entries.get(i).begins();
            long fall = entries.get(i - 1).begins().seconds() - stated.seconds() - days * Dates.DAY;
            days += fall >= Dates.DAY / 2 ? 1 : 0;
            entries.set(i, entries.get(i).at(stated.plusSeconds(days * Dates.DAY)));
        }
    }

    /**
     * Gives a steady run of rows its own length. Some markets changed from hours to quarter hours in the middle of a
     * year's file.
     */
    private static void followResolution(List<Entry> entries, long usualStep) {
        for (int first = 0, last = 1; last < entries.size(); first = last++) {
            long step = spacing(entries, first);
            while (last + 1 < entries.size() && spacing(entries, last) == step) {
                last++;
            }
            if (step != usualStep
                    && step <= Dates.HOUR
                    && last - first >= STEADY_ROWS
                    && (last + 1 - first) * step >= Dates.DAY) {
                for (int i = first; i < (last + 1 == entries.size() ? last + 1 : last); i++) {
                    entries.set(i, entries.get(i).lasting(step));
                }
            }
        }
    }

    /**
     * Gives daily and monthly rows their true lengths. Months differ in length, and so do days on which clocks change.
     */
    private static void followCalendar(List<Entry> entries, long usualStep) {
        boolean monthly = usualStep >= 28L * Dates.DAY && usualStep <= 31L * Dates.DAY + Dates.HOUR;
        for (int i = 0; usualStep >= Dates.DAY && i < entries.size(); i++) {
            LocalDate day = entries.get(i).begins().clock().toLocalDate();
            long length = monthly && day.getDayOfMonth() == 1 ? (long) day.lengthOfMonth() * Dates.DAY : usualStep;
            boolean adjoins = i + 1 < entries.size()
                    && entries.get(i + 1).begins().clockSeconds()
                                    - entries.get(i).begins().clockSeconds()
                            == length;
            entries.set(i, entries.get(i).lasting(adjoins ? spacing(entries, i) : length));
        }
    }

    private static long spacing(List<Entry> entries, int i) {
        return entries.get(i + 1).begins().seconds() - entries.get(i).begins().seconds();
    }

    private static long commonestStep(TableBody body, Timestamps stamps) {
        List<Entry> entries = stamps.entries();
        long[] seconds = entries.stream()
                .mapToLong(entry -> entry.begins().seconds())
                .sorted()
                .toArray();
        Map<Long, Integer> counts = new TreeMap<>();
        for (int i = 1; i < seconds.length; i++) {
            counts.merge(seconds[i] - seconds[i - 1], 1, Integer::sum);
        }
        counts.remove(0L);
        if (counts.isEmpty() && !stamps.unread().isEmpty()) {
            throw stamps.unread().get(0).refusal();
        }
        if (counts.isEmpty()) {
            throw entries.get(0)
                    .row()
                    .refusal((entries.size() == 1
                                    ? "one time alone does not show how long a row lasts; give the series rowHours"
                                    : "every row has the same time; name the column of hours Hour, or write them as 06:00")
                            + (DayRows.fits(body.header().cells()) ? ". " + DayRows.ADVICE : ""));
        }
        return Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
    }
}
