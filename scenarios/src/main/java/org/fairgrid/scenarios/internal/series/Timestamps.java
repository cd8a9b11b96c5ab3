package org.fairgrid.scenarios.internal.series;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fairgrid.scenarios.InvalidInputException;
import org.fairgrid.scenarios.internal.series.Timeline.Entry;
import org.fairgrid.scenarios.internal.series.Timeline.Unread;
import org.fairgrid.scenarios.internal.table.CsvTable.Row;
import org.fairgrid.scenarios.internal.text.Numerals;
import org.fairgrid.scenarios.internal.time.ClockTime;
import org.fairgrid.scenarios.internal.time.Dates;
import org.fairgrid.scenarios.internal.time.TimeZones;

/** The time that each row of a table states, from whichever columns state it. A row that states none is set aside. */
final class Timestamps {
    /** What tells the time within a day. */
    enum Form {
        DATE,
        CLOCK,
        HOUR,
        PERIOD
    }

    private static final int MAX_UNREAD = 10_000;
    private static final Pattern END_OF_DAY = Pattern.compile("(?:[^:]*[ T])?24:00.*|2400");
    private static final Pattern START_OF_DAY = Pattern.compile("(?:[^:]*[ T])?0?0:00.*|0{1,4}");
    private static final Pattern AEMO_COLUMN = Pattern.compile("totaldemand|rrp|regionid|duid");
    private static final Pattern EIA_AREA = Pattern.compile("respondent|subba|fromba");
    private static final Pattern EIA_HOUR = Pattern.compile("[-\\d]{10}T\\d\\d(?:[-+][\\d:]+)?");

    private final TableBody body;
    private final TimeColumns columns;
    private final TimeCells cells;
    private final List<Entry> entries = new ArrayList<>();
    private final List<Unread> unread = new ArrayList<>();
    private final Form form;
    private Optional<PeriodNumbering> numbering = Optional.empty();
    private boolean midnightsClose;

    Timestamps(TableBody body, TimeColumns columns, Timeline.Options options, Consumer<String> notes) {
        this.body = body;
        this.columns = columns;
        cells = new TimeCells(body, columns, options);
        readDates(notes);
        form = formShown();
        switch (form) {
            case DATE -> {}
            case CLOCK -> retime(entry -> entry.at(cells.clock(entry.row()).plusSeconds(entry.midnight())));
            case HOUR -> readHours(options);
            case PERIOD -> readPeriods(options);
        }
        retime(entry -> entry.at(cells.withZone(entry.begins(), entry.row())));
        if (columns.hasDay() && (form == Form.DATE || form == Form.CLOCK)) {
            moveClosingMidnights();
        }
    }

    /** In the file's order, each at the time that it states. A numbered part states its beginning. */
    List<Entry> entries() {
        return entries;
    }

    List<Unread> unread() {
        return unread;
    }

    Form form() {
        return form;
    }

    /** Where rows are numbered within their day or hour, how long each lasts. */
    Optional<Long> periodSeconds() {
        return numbering.map(PeriodNumbering::seconds);
    }

    /** Changes each entry, and sets aside the rows for which that is refused. */
    void retime(UnaryOperator<Entry> change) {
        int kept = 0;
        int earlier = unread.size();
        for (int i = 0; i < entries.size(); i++) {
            Entry entry = entries.get(i);
            try {
                entries.set(kept, change.apply(entry));
                kept++;
            } catch (InvalidInputException e) {
                unread.add(new Unread(entry.row(), e));
                if (unread.size() > MAX_UNREAD) {
                    throw unread.get(0).refusal();
                }
            }
        }
        entries.subList(kept, entries.size()).clear();
        if (entries.isEmpty()) {
            throw unread.get(earlier).refusal();
        }
    }

    /** Whether the file shows that its times are those at which rows end: by a header, or by hours from 1 or to 24. */
    boolean marksEnds() {
        int column = timeColumn();
        Row first = entries.get(0).row();
        if (form == Form.HOUR ? TimeColumns.isHourRange(first.cell(column)) : cells.isInterval(first, column)) {
            return false;
        }
        if (midnightsClose
                || zoneOfUnmarkedEnds().isPresent()
                || (column >= 0 && TimeColumns.namesEnds(body.labels().get(column)))) {
            return true;
        }
        if (form != Form.HOUR) {
            return outnumber(cellsLike(column, END_OF_DAY), cellsLike(column, START_OF_DAY))
                    || (form == Form.DATE && RowEnds.shownBeside(body, columns, entries, cells));
        }
        double[] hours = entries.stream()
                .mapToDouble(entry -> TimeColumns.hour(entry.row().cell(column)))
                .toArray();
        long zeros = Arrays.stream(hours).filter(hour -> hour == 0).count();
        long midnights = Arrays.stream(hours).filter(hour -> hour >= 24).count();
        if (columns.minute() >= 0) {
            // With minutes, hour 0 occurs under either convention, from 0:15 on. So an hour 24 decides, unless rows at
            // 0:00 far outnumber it.
            long starts = entries.stream()
                    .filter(entry -> entry.begins().clockSeconds() == entry.midnight())
                    .count();
            return midnights > 0 && !outnumber(starts, midnights);
        }
        if (midnights == 0 && Arrays.stream(hours).allMatch(hour -> hour > 1)) {
            throw body.header()
                    .refusal(
                            "the hours may count from 0 or from 1; give the series 'timeMarks: beginning' or 'timeMarks: end'");
        }
        return zeros == 0 || outnumber(midnights, zeros);
    }

    /** Asks for a clear majority, so that one faulty row cannot shift the times of all the others. */
    private static boolean outnumber(long rows, long others) {
        return rows > 2 * others;
    }

    /** The zone that the file gives for its times as a whole. */
    Optional<TimeZones.Named> zoneNamed(Optional<ZoneId> home) {
        Row first = entries.get(0).row();
        return IntStream.of(timeColumn(), columns.date())
                .filter(column -> column >= 0)
                .mapToObj(column -> TimeColumns.zoneOf(body, column, home))
                .flatMap(Optional::stream)
                .findFirst()
                .or(() -> entries.get(0).begins().offset() != null
                        ? Optional.empty()
                        : TimeZones.in(first.cell(timeColumn()) + " " + first.cell(columns.zone()), home))
                .or(() -> body.remarks().zone(home).filter(zone -> !isLocal()))
                .or(this::zoneOfUnmarkedEnds);
    }

    /**
     * Files from the EIA's API (in UTC) and from AEMO (in AEST) stamp the ends of rows without saying so. Recognises
     * them by their columns, and gives their zone.
     */
    private Optional<TimeZones.Named> zoneOfUnmarkedEnds() {
        if (form != Form.DATE) {
            return Optional.empty();
        }
        List<String> names =
                body.header().cells().stream().map(TableBody::plain).toList();
        String time = entries.get(0).row().cell(columns.date());
        if (columns.date() == names.indexOf("period")
                && names.stream().anyMatch(EIA_AREA.asMatchPredicate())
                && EIA_HOUR.matcher(time).matches()) {
            return Optional.of(TimeZones.Named.exactly("UTC", ZoneOffset.UTC));
        }
        return columns.date() == names.indexOf("settlementdate")
                        && names.stream().anyMatch(AEMO_COLUMN.asMatchPredicate())
                ? Optional.of(TimeZones.Named.exactly("AEST", ZoneOffset.ofHours(10)))
                : Optional.empty();
    }

    /** Whether the time column's header says "local". A zone named in the table's remarks then does not apply to it. */
    private boolean isLocal() {
        return timeColumn() >= 0
                && TableBody.plain(body.labels().get(timeColumn())).contains("local");
    }

    private int timeColumn() {
        return switch (form) {
            case DATE -> columns.date();
            case CLOCK -> columns.clock();
            case HOUR -> columns.hour();
            case PERIOD -> columns.period();
        };
    }

    private long cellsLike(int column, Pattern text) {
        return entries.stream()
                .filter(entry -> text.matcher(entry.row().cell(column)).matches())
                .count();
    }

    /** Beside a column of times, a date may be written only where it changes. */
    private void readDates(Consumer<String> notes) {
        boolean mayBeBlank =
                columns.date() >= 0 && (columns.clock() >= 0 || columns.hour() >= 0 || columns.period() >= 0);
        Map<Row, Row> datedBy = new HashMap<>();
        Row dated = body.rows().get(0);
        for (Row row : body.rows()) {
            if (mayBeBlank && row.cell(columns.date()).isEmpty()) {
                datedBy.put(row, dated);
            } else {
                dated = row;
            }
            entries.add(new Entry(ClockTime.EPOCH, 0, 0, row));
        }
        // If most rows have a date, the blank ones are faults and do not take the date above.
        if (2 * datedBy.size() < entries.size()) {
            datedBy.clear();
        } else {
            notes.accept("Rows of " + body.table().source() + " without a date were given the one above them.");
        }
        retime(entry -> entry.at(cells.date(datedBy.getOrDefault(entry.row(), entry.row())))
                .inItsDay());
    }

    private Form formShown() {
        long timed = entries.stream()
                .filter(entry -> entry.begins().clockSeconds() != entry.midnight())
                .count();
        if (4 * timed > entries.size()) {
            return Form.DATE;
        }
        return columns.clock() >= 0
                ? Form.CLOCK
                : columns.hour() >= 0 ? Form.HOUR : columns.period() >= 0 ? Form.PERIOD : Form.DATE;
    }

    /** ERCOT numbers the quarters of each hour as well. */
    private void readHours(Timeline.Options options) {
        retime(entry -> entry.at(entry.begins().plusSeconds(cells.hourSeconds(entry.row()))));
        if (columns.period() >= 0 && columns.minute() < 0) {
            numbering =
                    PeriodNumbering.ofHours(numbersBy(entry -> entry.begins().clockSeconds()));
        }
        if (numbering.isPresent()) {
            boolean ends = options.marks().map(Timeline.Marks.END::equals).orElseGet(this::marksEnds);
            addParts(numbering.get(), ends ? -Dates.HOUR : 0);
        }
    }

    private void readPeriods(Timeline.Options options) {
        retime(entry -> {
            cells.whole(entry.row(), columns.period());
            return entry;
        });
        PeriodNumbering parts =
                PeriodNumbering.ofDays(numbersBy(Entry::midnight), options.stepSeconds(), body.header());
        numbering = Optional.of(parts);
        addParts(parts, 0);
    }

    private Collection<IntSummaryStatistics> numbersBy(Function<Entry, Long> group) {
        Map<Long, IntSummaryStatistics> numbers = new HashMap<>();
        for (Entry entry : entries) {
            double number = Numerals.decimal(entry.row().cell(columns.period()));
            if (number >= 0) {
                numbers.computeIfAbsent(group.apply(entry), key -> new IntSummaryStatistics())
                        .accept((int) Math.min(number, Dates.DAY));
            }
        }
        return numbers.values();
    }

    private void addParts(PeriodNumbering parts, long shiftSeconds) {
        retime(entry -> {
            long before = parts.secondsBefore(cells.whole(entry.row(), columns.period()));
            if (before < 0) {
                throw entry.row().refusal("expected a period from 1, as on the other days; found 0");
            }
            return entry.at(entry.begins().plusSeconds(shiftSeconds + before));
        });
    }

    /**
     * Some meters write 00:00 for the 24:00 that ends a date's rows. Moves those rows a day on, but only if every
     * midnight in the file is written so.
     */
    private void moveClosingMidnights() {
        List<Integer> midnights = new ArrayList<>();
        for (int i = 0; i < entries.size(); i++) {
            if (entries.get(i).begins().clockSeconds() == entries.get(i).midnight()) {
                if (!closesItsDay(i)) {
                    return;
                }
                midnights.add(i);
            }
        }
        midnights.forEach(i ->
                entries.set(i, entries.get(i).at(entries.get(i).begins().plusSeconds(Dates.DAY))));
        midnightsClose = !midnights.isEmpty();
    }

    private boolean closesItsDay(int i) {
        if (i < 2
                || (i + 1 < entries.size()
                        && entries.get(i + 1).day() == entries.get(i).day())) {
            return false;
        }
        long last = entries.get(i - 1).begins().clockSeconds();
        long step = last - entries.get(i - 2).begins().clockSeconds();
        return step > 0 && step < Dates.DAY / 2 && last + step == entries.get(i).midnight() + Dates.DAY;
    }
}
