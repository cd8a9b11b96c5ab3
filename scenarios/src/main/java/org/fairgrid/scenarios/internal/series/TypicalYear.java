package org.fairgrid.scenarios.internal.series;

import java.time.LocalDateTime;
import java.time.MonthDay;
import java.time.Year;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import org.fairgrid.scenarios.internal.series.Timeline.Entry;
import org.fairgrid.scenarios.internal.time.ClockTime;
import org.fairgrid.scenarios.internal.time.Dates;

/** A file whose months follow on but come from different years, as in a typical meteorological year. */
record TypicalYear(int year) {
    private static final MonthDay LEAP_DAY = MonthDay.of(2, 29);
    private static final int SOME_LEAP_YEAR = 2000;

    /** The rows run through one calendar in order, and their year jumps only between two months. */
    static Optional<TypicalYear> shownBy(List<Entry> entries) {
        boolean jumps = false;
        boolean leap = false;
        LocalDateTime before = entries.get(0).begins().clock();
        for (Entry entry : entries) {
            LocalDateTime time = entry.begins().clock();
            boolean jump = time.getYear() != before.getYear();
            if (time.withYear(SOME_LEAP_YEAR).isBefore(before.withYear(SOME_LEAP_YEAR))
                    || (jump && time.plusSeconds(entry.seconds()).getMonth() == before.getMonth())) {
                return Optional.empty();
            }
            jumps |= jump;
            leap |= MonthDay.from(time).equals(LEAP_DAY);
            before = time;
        }
        int year = entries.get(0).begins().clock().getYear();
        while (Year.isLeap(year) != leap) {
            year++;
        }
        return jumps ? Optional.of(new TypicalYear(year)) : Optional.empty();
    }

    /** Moves all rows into one year, and repeats them in the next so that a horizon can pass New Year. */
    void gather(List<Entry> entries) {
        entries.replaceAll(entry -> entry.at(moved(entry.begins())).inItsDay());
        long length = (long) Year.of(year).length() * Dates.DAY;
        if (entries.get(entries.size() - 1).endSeconds()
                        - entries.get(0).begins().seconds()
                == length) {
            entries.addAll(entries.stream()
                    .map(entry -> entry.at(entry.begins().plusSeconds(length)).inItsDay())
                    .toList());
        }
    }

    boolean has(ClockTime time) {
        return MonthDay.from(time.clock()).isValidYear(year);
    }

    ClockTime moved(ClockTime time) {
        return new ClockTime(time.clock().withYear(year).toEpochSecond(ZoneOffset.UTC), time.offset());
    }
}
