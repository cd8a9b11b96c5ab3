package org.fairgrid.scenarios.internal.series;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fairgrid.scenarios.internal.table.CsvTable.Row;
import org.fairgrid.scenarios.internal.text.Numerals;
import org.fairgrid.scenarios.internal.text.Range;
import org.fairgrid.scenarios.internal.text.Words;
import org.fairgrid.scenarios.internal.time.ClockTime;
import org.fairgrid.scenarios.internal.time.Dates;
import org.fairgrid.scenarios.internal.time.TimeZones;

/** Reads the cells of a row that tell its time. Each method refuses a row whose cell it cannot read. */
final class TimeCells {
    private static final int SAMPLED_ROWS = 500;
    private static final Pattern ORDER_IN_HEADER =
            Pattern.compile("(?:(dd[-/]mm)|mm[-/]dd)[-/]yy", Pattern.CASE_INSENSITIVE);
    private static final Pattern DIGITS = Pattern.compile("\\d{1,4}");
    private static final Pattern TIGHT_INTERVAL = Pattern.compile("((?:[^:T]* )?\\d\\d?:\\d\\d)-(\\d\\d?:\\d\\d)");

    private final TableBody body;
    private final TimeColumns columns;
    private final Optional<ZoneId> home;
    private final boolean dayFirst;
    private final boolean tightDates;
    private final boolean tightClocks;

    TimeCells(TableBody body, TimeColumns columns, Timeline.Options options) {
        this.body = body;
        this.columns = columns;
        home = options.zone();
        if (columns.date() < 0 && columns.hasDay() && columns.year() < 0) {
            throw body.header().refusal("expected a column Year beside Month and Day, or one column of dates");
        }
        dayFirst = options.dayFirst().orElseGet(this::dayFirstShown);
        tightDates = hasTightIntervals(columns.date());
        tightClocks = hasTightIntervals(columns.clock());
    }

    /** The row's date, with its time if the same cell has one. */
    ClockTime date(Row row) {
        if (columns.date() < 0) {
            return columns.hasDay() ? calendarDay(row) : ClockTime.EPOCH;
        }
        String text = row.cell(columns.date());
        return Dates.parse(beginning(text, tightDates), dayFirst, home)
                .or(() -> Dates.counted(
                        Numerals.decimal(text.replace(',', '.')), body.table().countsDaysFrom1904()))
                .orElseThrow(() -> row.refusal(
                        "expected a date such as 2020-07-15 or 2020-07-15 06:00; found " + row.shown(columns.date())));
    }

    /** The time in a column other than the chosen one, if it has one. */
    Optional<ClockTime> other(Row row, int column) {
        return Dates.parse(row.cell(column), dayFirst, home);
    }

    /** Empty if nothing gives the zone of the time in that column. */
    Optional<Long> instant(ClockTime time, int column) {
        return time.offset() != null
                ? Optional.of(time.seconds())
                : TimeColumns.zoneOf(body, column, home)
                        .map(TimeZones.Named::usual)
                        .or(() -> home)
                        .map(zone -> TimeZones.when(time.clock(), zone).seconds());
    }

    ClockTime clock(Row row) {
        String cell = row.cell(columns.clock());
        String text = columns.clockIsDigits() && DIGITS.matcher(cell).matches()
                ? new StringBuilder("0".repeat(4 - cell.length()) + cell)
                        .insert(2, ':')
                        .toString()
                : cell;
        double share = Numerals.decimal(text);
        if (Range.SHARE.contains(share)) {
            return ClockTime.EPOCH.plusSeconds(Math.round(share * Dates.DAY));
        }
        return Dates.parse("1970-01-01 " + beginning(text, tightClocks), true, home)
                .filter(time -> !text.isEmpty())
                .orElseThrow(() -> row.refusal("expected a time such as 06:00; found " + row.shown(columns.clock())));
    }

    /**
     * The seconds since midnight, from the columns of hours and minutes. A day on which clocks go back may have an hour
     * 25.
     */
    long hourSeconds(Row row) {
        double hour = TimeColumns.hour(row.cell(columns.hour()));
        if (!Range.closed(0, 25).contains(hour)) {
            throw row.refusal("expected an hour from 0 to 25; found " + row.shown(columns.hour()));
        }
        long minutes = Math.round(60 * hour) + (columns.minute() < 0 ? 0 : whole(row, columns.minute()));
        if (columns.minute() >= 0 && minutes > 24 * 60) {
            throw row.refusal("Hour and Minute pass 24:00; count the hours from 0");
        }
        return 60 * minutes;
    }

    /** Gives a time the offset that a column of zones has for it. */
    ClockTime withZone(ClockTime time, Row row) {
        return time.offset() == null
                        && columns.zone() >= 0
                        && TimeZones.in(row.cell(columns.zone()), home)
                                        .map(TimeZones.Named::fixed)
                                        .orElse(null)
                                instanceof ZoneOffset offset
                ? new ClockTime(time.clockSeconds(), offset)
                : time;
    }

    int whole(Row row, int column) {
        double value = Numerals.decimal(row.cell(column));
        if (value != Math.rint(value) || value < 0 || value > Dates.DAY) {
            throw row.refusal("expected a whole number under "
                    + Words.quote(body.header().cell(column)) + "; found " + row.shown(column));
        }
        return (int) value;
    }

    boolean isInterval(Row row, int column) {
        return Dates.isInterval(row.cell(column)) || (column == columns.date() ? tightDates : tightClocks);
    }

    /**
     * Whether dates have the day first. The dates with a number above 12 decide, by majority. If they do not, a header
     * such as Date (MM/DD/YYYY) does.
     */
    private boolean dayFirstShown() {
        int votes = body.rows().stream()
                .mapToInt(row -> Dates.orderShown(row.cell(columns.date())))
                .sum();
        if (votes != 0) {
            return votes > 0;
        }
        Matcher named =
                ORDER_IN_HEADER.matcher(columns.date() < 0 ? "" : body.labels().get(columns.date()));
        if (named.find()) {
            return named.group(1) != null;
        }
        for (Row row : body.rows()) {
            String text = row.cell(columns.date());
            if (Dates.needsOrder(text) && !Dates.parse(text, true).equals(Dates.parse(text, false))) {
                throw row.refusal(
                        Words.quote(text)
                                + " may have the day or the month first; give the series 'dateOrder: day-first' or 'dateOrder: month-first'");
            }
        }
        return true;
    }

    /**
     * Whether cells such as 06:00-07:00 are intervals. The ending could also be an offset from UTC, but a file has at
     * most two different offsets.
     */
    private boolean hasTightIntervals(int column) {
        List<String> endings = body.rows().stream()
                .limit(SAMPLED_ROWS)
                .map(row -> TIGHT_INTERVAL.matcher(row.cell(column)))
                .filter(Matcher::matches)
                .map(interval -> interval.group(2))
                .toList();
        return endings.size() > 1 && endings.stream().distinct().count() >= Math.min(3, endings.size());
    }

    private static String beginning(String text, boolean tight) {
        return tight ? TIGHT_INTERVAL.matcher(text).replaceFirst("$1") : text;
    }

    private ClockTime calendarDay(Row row) {
        try {
            int year = whole(row, columns.year());
            LocalDate day = columns.month() < 0
                    ? LocalDate.ofYearDay(year, whole(row, columns.day()))
                    : LocalDate.of(year, whole(row, columns.month()), whole(row, columns.day()));
            return new ClockTime(day.toEpochDay() * Dates.DAY, null);
        } catch (DateTimeException e) {
            throw row.refusal("Year, Month and Day do not make a date");
        }
    }
}
