package org.fairgrid.scenarios.internal.series;

import java.time.DayOfWeek;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.fairgrid.scenarios.InvalidInputException;
import org.fairgrid.scenarios.internal.series.Timeline.Entry;
import org.fairgrid.scenarios.internal.series.Timeline.Stray;
import org.fairgrid.scenarios.internal.series.Timeline.Unread;
import org.fairgrid.scenarios.internal.text.Words;
import org.fairgrid.scenarios.internal.time.ClockTime;
import org.fairgrid.scenarios.internal.time.Dates;
import org.fairgrid.scenarios.internal.time.TimeZones;

/** Finds the rows that cover a horizon without a gap or a repeat, or says why there are none. */
final class Coverage {
    private static final String GIVE_ZONE = "; if clocks changed, give the series a timeZone";

    private final TableColumn column;
    private final Timeline timeline;
    private final List<Entry> entries;
    private final ClockTime first;
    private final long from;
    private final long until;

    Coverage(TableColumn column, Timeline timeline, ClockTime first, long spanSeconds) {
        this.column = column;
        this.timeline = timeline;
        this.entries = timeline.entries();
        this.first = first;
        from = first.seconds();
        until = from + spanSeconds;
    }

    /** The index of the first entry that ends after an instant, or the size of the list. */
    static int firstEndingAfter(List<Entry> entries, long seconds) {
        int low = 0;
        int high = entries.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (entries.get(middle).endSeconds() > seconds) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    /** @param fromTop whether the horizon begins with the file, so that no row above its first may be left out */
    List<Entry> rows(boolean fromTop, Consumer<String> notes) {
        timeline.strays().forEach(stray -> judge(stray, notes));
        List<Entry> used = new ArrayList<>();
        long covered = from;
        int next = firstEndingAfter(entries, from);
        long late = entries.get(0).begins().seconds() - from;
        // PVGIS stamps each hour some minutes past it, so nothing covers the first minutes of its year.
        if (late > 0 && 2 * late < Math.min(entries.get(0).seconds(), Dates.HOUR) && from + late < until) {
            notes.accept(column.source() + " begins " + Words.duration(late)
                    + " after start; its first value was used for that time too.");
            covered += late;
        }
        for (; next < entries.size() && entries.get(next).begins().seconds() < until; next++) {
            Entry entry = entries.get(next);
            if (entry.begins().seconds() > covered) {
                break;
            }
            if (!used.isEmpty() && entry.begins().seconds() < covered) {
                throw repeated(used.get(used.size() - 1), entry);
            }
            used.add(entry);
            covered = entry.endSeconds();
        }
        if (covered < until) {
            throw uncovered(next, covered);
        }
        IntSummaryStatistics lines =
                used.stream().mapToInt(entry -> entry.row().line()).summaryStatistics();
        for (Unread odd : timeline.unread()) {
            int line = odd.row().line();
            boolean amid = line >= lines.getMin() && line <= lines.getMax();
            boolean above = fromTop && line < lines.getMin() && isOldestFirst();
            if ((amid && column.hasValue(odd.row())) || (above && odd.row().size() > 1)) {
                throw odd.refusal();
            }
        }
        return used;
    }

    /**
     * Advice to append to a refusal, if clocks may have changed at this time and the file's zone is unknown; otherwise
     * empty.
     */
    String zoneAdvice(ClockTime time) {
        LocalDateTime clock = time.clock();
        boolean weekend = clock.getDayOfWeek().compareTo(DayOfWeek.FRIDAY) >= 0;
        return timeline.dated() && time.offset() == null && weekend && (clock.getHour() < 4 || clock.getHour() == 23)
                ? GIVE_ZONE
                : "";
    }

    /**
     * Advice for rows that are not aligned with the periods. Empty if they are aligned, or if the file has no dates.
     */
    Optional<String> alignmentAdvice(Entry entry, long periodSeconds) {
        long late = Math.floorMod(entry.begins().seconds() - from, Math.min(entry.seconds(), periodSeconds));
        if (late == 0 || !timeline.dated()) {
            return Optional.empty();
        }
        String shift = "a start " + Words.duration(late) + " later lines them up";
        return Optional.of(
                2 * late == entry.seconds()
                        ? "if each time is the middle of its row, give the series 'timeMarks: middle'"
                        : shift + ", and the series' timeMarks says if a time is its row's beginning, middle or end");
    }

    private boolean isOldestFirst() {
        return entries.get(0).row().line()
                <= entries.get(entries.size() - 1).row().line();
    }

    private void judge(Stray stray, Consumer<String> notes) {
        boolean inside = from < stray.seconds() && stray.seconds() < until;
        if (!column.hasValue(stray.row())) {
            if (inside) {
                notes.accept(column.source() + " has no value for the hour that clocks skip, so that was left out.");
            }
        } else if (inside) {
            throw stray.row().refusal(stray.fault());
        } else if (stray.skipped() && stray.equals(firstSkippedValue())) {
            notes.accept(column.source() + " has a value on line " + stray.row().line()
                    + ", outside the horizon, although " + stray.fault() + ".");
        }
    }

    private Stray firstSkippedValue() {
        return timeline.strays().stream()
                .filter(stray -> stray.skipped() && column.hasValue(stray.row()))
                .findFirst()
                .orElseThrow();
    }

    private InvalidInputException repeated(Entry earlier, Entry entry) {
        long repeats = IntStream.range(1, entries.size())
                .filter(i -> entries.get(i).begins().seconds()
                        == entries.get(i - 1).begins().seconds())
                .count();
        // A change of the clocks repeats one hour in 25 at most.
        boolean throughout = 10 * repeats > entries.size();
        String zoneAdvice =
                throughout && repeats * timeline.stepSeconds() > Dates.HOUR ? "" : zoneAdvice(entry.begins());
        Optional<String> selection = throughout || zoneAdvice.isEmpty()
                ? RowFilter.advice(
                        column.body(),
                        earlier.row(),
                        entry.row(),
                        i -> i != column.index() && !timeline.columns().includes(i))
                : Optional.empty();
        return entry.row()
                .refusal("the row for " + shown(entry.begins()) + " repeats or overlaps the one on line "
                        + earlier.row().line()
                        + selection.map(advice -> "; " + advice).orElse(zoneAdvice));
    }

    /**
     * The refusal for a gap in the rows. If a row in the gap has a time that could not be read, it is that row's
     * refusal.
     */
    private InvalidInputException uncovered(int next, long missingSeconds) {
        int below = next < entries.size() ? entries.get(next).row().line() : isOldestFirst() ? Integer.MAX_VALUE : 0;
        int above = next > 0 ? entries.get(next - 1).row().line() : isOldestFirst() ? 0 : Integer.MAX_VALUE;
        for (Unread odd : timeline.unread()) {
            if (odd.row().line() > Math.min(above, below)
                    && odd.row().line() < Math.max(above, below)
                    && column.hasValue(odd.row())) {
                return odd.refusal();
            }
        }
        Optional<ZoneId> zone = timeline.calendar().flatMap(FileCalendar::zone);
        ClockTime missing = zone.map(known -> TimeZones.shown(missingSeconds, known))
                .orElse(first.plusSeconds(missingSeconds - from));
        Entry near = entries.get(Math.min(next, entries.size() - 1));
        long gap = near.begins().seconds() - missingSeconds;
        String advice = "";
        if (gap == Dates.HOUR && next > 0) {
            boolean twice = zone.isPresent()
                    && zone.get().getRules().getValidOffsets(missing.clock()).size() > 1;
            advice = twice
                    ? "; the clocks of " + zone.get() + " show that time twice, so check the series' timeZone"
                    : zoneAdvice(missing);
        } else if (Math.abs(gap) < 2L * near.seconds()) {
            advice = alignmentAdvice(near, near.seconds())
                    .map(text -> "; " + text)
                    .orElse("");
        }
        return near.row()
                .refusal("the horizon needs a row for " + shown(missing) + "; the file has one every "
                        + Words.duration(timeline.stepSeconds())
                        + " from " + shown(entries.get(0).begins()) + " to "
                        + shown(entries.get(entries.size() - 1).begins()) + ", but not that one" + advice
                        + (timeline.dated() ? "" : column.body().totalsAdvice()));
    }

    private String shown(ClockTime moment) {
        return timeline.dated() ? moment.toString() : "hour " + Words.number(moment.seconds() / (double) Dates.HOUR);
    }
}
