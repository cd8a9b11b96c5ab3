package org.fairgrid.scenarios.internal.series;

import java.time.ZoneId;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairgrid.scenarios.internal.table.CsvTable.Row;
import org.fairgrid.scenarios.internal.text.Numerals;
import org.fairgrid.scenarios.internal.text.Range;
import org.fairgrid.scenarios.internal.time.ClockTime;
import org.fairgrid.scenarios.internal.time.Dates;
import org.fairgrid.scenarios.internal.time.TimeZones;

/**
 * Which columns of a table tell the time, by position; -1 for each that it lacks.
 *
 * @param date a date, with or without a time
 * @param clock a time of day
 * @param clockIsDigits whether that is written as 0630 or 630
 * @param day of the month; of the year, if there is no month
 * @param period counts the equal parts of a day or of an hour, or the rows
 * @param zone names each row's zone
 * @param repeated flags the second of the two equal hours when clocks go back
 */
record TimeColumns(
        int date,
        int clock,
        boolean clockIsDigits,
        int year,
        int month,
        int day,
        int hour,
        int minute,
        int period,
        int zone,
        int repeated) {
    private static final int SAMPLED_ROWS = 7;
    private static final Pattern CLOCK = Pattern.compile("\\d\\d?(?::\\d\\d.*| ?[aApP]\\.? ?[mM]\\b.*)");
    /** A date that cannot be read must be refused, and not passed over as some other column. */
    private static final Pattern DATE_LIKE =
            Pattern.compile("\\d{1,4}([-/.])\\d\\d?\\1\\d\\d|\\d\\d?[-. ]+\\p{L}{3,9}[-. ]+\\d\\d");

    private static final Pattern HAS_TIME = Pattern.compile("\\d[:T]\\d\\d|\\d ?[aApP]\\.?[mM]|^\\d{9}");
    private static final Pattern HOUR_PREFIX = Pattern.compile("^(?:HE|HB|H) ?");
    private static final Pattern HOUR_RANGE = Pattern.compile("^(\\d\\d?) ?[-–] ?\\d\\d?$");
    private static final Pattern CAMEL_HUMP = Pattern.compile("(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll})");
    private static final String MARKET = "(?:(?:settlement|trading|delivery|operating|oper|opr|local|utc) ?)?";
    private static final Pattern DATE = Pattern.compile("(?:time ?stamp|date ?time|date|datum|fecha)\\b.*");

    /** Headers under which 20200715 is a date. They are too vague to take a count of days or seconds for one. */
    private static final Pattern DATE_IN_DIGITS = Pattern.compile(".*(?:\\bdate|datum|yyyymmdd).*|data|dt|tag|jour");

    private static final Pattern TIME = Pattern.compile(MARKET + "(?:time|zeit|uhrzeit|unix|epoch|utc|day|date)\\b.*");
    private static final Pattern HOUR =
            Pattern.compile(MARKET + "(?:hours?|hr|hourending|stunde|heure|hora)\\b.*|(?:he|h|hh|ora|uur)(?: \\(.*)?");
    private static final Pattern YEAR = Pattern.compile("year|yr|yyyy|jahr|ann[ée]e|a[ñn]o|anno|jaar");
    private static final Pattern MONTH = Pattern.compile("month|mon?|mm|monat|mois|m[eê]s|mese|maand");
    private static final Pattern DAY = Pattern.compile("day|dy|dd|tag|jour|d[ií]a|giorno|dag");
    private static final Pattern DAY_OF_YEAR = Pattern.compile("doy|day ?of ?year");
    private static final Pattern MINUTE = Pattern.compile("minut[eo]?s?|minuten|minuut|min?|mn");
    private static final Pattern HHMM = Pattern.compile("hh ?mm\\b.*");

    /**
     * Matches times such as 0630. The minutes must be a multiple of five, so that a count of the year's hours does not
     * pass for times.
     */
    private static final Pattern CLOCK_DIGITS = Pattern.compile("(?:(?:[01]?\\d|2[0-3])?[0-5])?[05]|2400");

    private static final Pattern PERIOD = Pattern.compile(MARKET + "(?:period|step|interval)|t|sp");
    private static final Pattern ZONE = Pattern.compile("(?:time ?zone|tz|zeitzone)\\b.*");
    private static final Pattern REPEATED = Pattern.compile("dst(?: ?flag)?|repeated ?hour(?: ?flag)?");
    private static final Pattern ENDS =
            Pattern.compile(".*\\b(?:end|(?:hour)?ending|endtime|ende|he|to|bis|until)\\b.*");
    private static final Pattern ABOUT_THE_FILE = Pattern.compile(".*(?:publish|creat|updat|issued|modif).*");

    /**
     * What is known about the time zone of {@code start}. If anything is, a column in UTC is preferred, since its times
     * never repeat.
     */
    enum StartClock {
        UNKNOWN,
        OFFSET,

        /** The series has a region's zone, which is that of a column of local times. */
        LOCAL;

        static StartClock of(Optional<ZoneId> zone, boolean startHasOffset) {
            if (zone.isPresent() && !zone.get().getRules().isFixedOffset()) {
                return LOCAL;
            }
            return startHasOffset || zone.isPresent() ? OFFSET : UNKNOWN;
        }
    }

    /** Finds the time columns. It skips the column of values, which may be -1 for none. */
    static TimeColumns of(TableBody body, int values, StartClock start) {
        Finder find = new Finder(body, values);
        int hour = find.named(HOUR, cell -> !Double.isNaN(hour(cell)));
        int period = find.named(PERIOD, Numerals::isNumber);
        int clock = find.first(i -> find.holds(i, TimeColumns::isClock));
        int date = find.date(start, clock < 0 && hour < 0 && period < 0);
        int year = find.counting(YEAR, 1000, 9999);
        int month = find.counting(MONTH, 1, 12);
        int day = month >= 0 ? find.counting(DAY, 1, 31) : find.counting(DAY_OF_YEAR, 1, 366);
        // Without both a year and a day, a header such as Mo or Tag may mean anything, so only the full English words
        // count.
        if (year < 0 || day < 0) {
            year = find.named("year");
            month = find.named("month");
            day = month >= 0 ? find.named("day") : -1;
        }
        boolean dated = date >= 0 || day >= 0;
        int minute = find.named("minute");
        if (minute < 0 && dated && hour >= 0) {
            minute = find.minutesAfter(hour);
        }
        int digits = clock < 0 && minute < 0 ? find.clockDigits(dated) : -1;
        if (digits >= 0) {
            clock = digits;
            hour = hour == digits ? -1 : hour;
        }
        if (clock < 0 && hour < 0 && date >= 0) {
            // A workbook without styles gives times as shares of a day.
            clock = find.named(TIME, cell -> Range.SHARE.contains(Numerals.decimal(cell)));
        }
        return new TimeColumns(
                date,
                clock,
                digits >= 0,
                year,
                month,
                day,
                hour,
                minute,
                period,
                find.named(ZONE, cell -> TimeZones.in(cell, Optional.empty()).isPresent()),
                find.named(REPEATED, cell -> true));
    }

    boolean includes(int column) {
        return List.of(date, clock, year, month, day, hour, minute, period, zone, repeated)
                .contains(column);
    }

    boolean hasDay() {
        return date >= 0 || day >= 0;
    }

    /** The number in a cell such as 2, 02X or HE2; NaN if there is none. */
    static double hour(String cell) {
        String bare =
                HOUR_RANGE.matcher(HOUR_PREFIX.matcher(cell).replaceFirst("")).replaceFirst("$1");
        return Numerals.decimal(Dates.unmarked(bare).replace(',', '.'));
    }

    /** Whether the cell is a range such as 00 - 01. Its {@link #hour} is the beginning. */
    static boolean isHourRange(String cell) {
        return HOUR_RANGE.matcher(cell).matches();
    }

    /** Whether a header, such as Hour Ending, says that its times are those at which rows end. */
    static boolean namesEnds(String label) {
        return ENDS.matcher(words(label)).matches();
    }

    /** The zone that the column's header names, or a remark about that column. */
    static Optional<TimeZones.Named> zoneOf(TableBody body, int column, Optional<ZoneId> home) {
        String label = body.labels().get(column);
        return TimeZones.in(label, home)
                .or(() -> TimeZones.in(CAMEL_HUMP.matcher(label).replaceAll(" "), home))
                .or(() -> TimeZones.in(body.remarks().about(body.header().cell(column)), home));
    }

    private static String words(String label) {
        return TableBody.plain(CAMEL_HUMP.matcher(label).replaceAll(" ")).replaceFirst("^# ?", "");
    }

    static boolean isClock(String cell) {
        return cell.length() > 2 && CLOCK.matcher(cell).matches();
    }

    private static final class Finder {
        private final TableBody body;
        private final int values;
        private final List<String> names;
        private final List<Row> sample;

        Finder(TableBody body, int values) {
            this.body = body;
            this.values = values;
            names = body.labels().stream().map(TimeColumns::words).toList();
            sample = body.rows().subList(0, Math.min(body.rows().size(), SAMPLED_ROWS));
        }

        /** Whether the column's first cell fits, or else most of its first few cells do. */
        boolean holds(int column, Predicate<String> fits) {
            return fits.test(sample.get(0).cell(column))
                    || 2
                                    * sample.stream()
                                            .filter(row -> fits.test(row.cell(column)))
                                            .count()
                            > sample.size();
        }

        int named(String name) {
            return first(i -> names.get(i).equals(name)
                    || TableBody.plain(body.header().cell(i)).equals(name));
        }

        int named(Pattern name, Predicate<String> fits) {
            return first(i -> (name.matcher(names.get(i)).matches()
                            || name.matcher(words(body.header().cell(i))).matches())
                    && holds(i, fits));
        }

        int counting(Pattern name, int least, int most) {
            return named(name, cell -> Range.closed(least, most).contains(Numerals.decimal(cell)));
        }

        /** A column named min holds minutes, and not a minimum, if it follows a column of hours whose values repeat. */
        int minutesAfter(int hour) {
            return repeats(hour) && counting(MINUTE, 0, 59) == hour + 1 ? hour + 1 : -1;
        }

        /**
         * Finds a column of times such as 0630. Without a date, only a leading zero tells them from a count of hours.
         */
        int clockDigits(boolean dated) {
            return first(i -> {
                if (Stream.of(HOUR, TIME, HHMM)
                        .noneMatch(name -> name.matcher(names.get(i)).matches())) {
                    return false;
                }
                List<String> times = body.rows().stream()
                        .map(row -> row.cell(i))
                        .filter(CLOCK_DIGITS.asMatchPredicate())
                        .toList();
                return 4 * times.size() > 3 * body.rows().size()
                        && times.stream().anyMatch(time -> time.length() > 2 && (dated || time.startsWith("0")));
            });
        }

        int first(IntPredicate fits) {
            return all(fits).stream().findFirst().orElse(-1);
        }

        /** The columns that fit, best first: start times, then end times, then times of publication. */
        private List<Integer> all(IntPredicate fits) {
            return IntStream.range(0, names.size())
                    .filter(i -> i != values && fits.test(i))
                    .boxed()
                    .sorted(Comparator.comparing((Integer i) ->
                                    ABOUT_THE_FILE.matcher(names.get(i)).matches())
                            .thenComparing(i -> ENDS.matcher(names.get(i)).matches()))
                    .toList();
        }

        int date(StartClock start, boolean needsTime) {
            List<Integer> dates = all(i -> holds(i, cell -> isDate(cell, names.get(i))));
            List<Integer> timed = dates.stream()
                    .filter(i -> !ABOUT_THE_FILE.matcher(names.get(i)).matches())
                    .filter(i -> sample.stream()
                            .anyMatch(row -> HAS_TIME.matcher(row.cell(i)).find()))
                    .toList();
            return timed.stream()
                    .filter(i -> start != StartClock.UNKNOWN
                            && zoneOf(body, i, Optional.empty())
                                    .filter(zone -> TimeZones.isUtc(zone.usual()))
                                    .isPresent())
                    .findFirst()
                    .or(() -> timed.stream()
                            .filter(i ->
                                    start == StartClock.LOCAL && names.get(i).contains("local"))
                            .filter(i -> isOfUnknownZone(timed.get(0)))
                            .findFirst())
                    .or(() -> timed.stream()
                            .filter(i -> needsTime && repeats(dates.get(0)))
                            .findFirst())
                    .or(() -> dates.stream().findFirst())
                    .orElseGet(
                            () -> first(i -> DATE.matcher(names.get(i)).matches() && !holds(i, TimeColumns::isClock)));
        }

        private boolean isOfUnknownZone(int column) {
            return zoneOf(body, column, Optional.empty()).isEmpty()
                    && Dates.parse(sample.get(0).cell(column), true)
                            .map(ClockTime::offset)
                            .isEmpty();
        }

        private boolean repeats(int column) {
            return sample.stream().map(row -> row.cell(column)).distinct().count() < sample.size();
        }

        private static boolean isDate(String cell, String name) {
            boolean named = DATE.matcher(name).matches() || TIME.matcher(name).matches();
            double number = Numerals.POINT.read(cell);
            if (Double.isNaN(number)) {
                return DATE_LIKE.matcher(cell).lookingAt()
                        || (named && cell.startsWith("="))
                        || Dates.parse(cell, true).isPresent()
                        || Dates.parse(cell, false).isPresent();
            }
            boolean mayBeDigits = DATE_IN_DIGITS.matcher(name).matches()
                    && !ABOUT_THE_FILE.matcher(name).matches();
            return ((named || mayBeDigits) && Dates.parse(cell).isPresent())
                    || (named && Dates.counted(number, false).isPresent());
        }
    }
}
