package org.fairgrid.scenarios.internal.time;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads dates and times as people and their programs spell them. */
public final class Dates {
    public static final int HOUR = 3600;
    public static final int DAY = 24 * HOUR;

    /** Workbooks count days from 1900 or from 1904. This is the difference between the two counts. */
    public static final int DAYS_FROM_1900_TO_1904 = 1462;

    private static final int LONGEST = 100;
    private static final String ZONE = " ?\\(?(?:(?<zone>" + TimeZones.AFTER_TIME
            + ")|[A-Z]{3,4}/[A-Z]{3,4})?\\)?(?:\\[[\\w/+-]+]|(?<=\\d) [A-Z]{2,3}T)?";

    /**
     * When clocks go back, files mark one of the two equal hours like this. They disagree on which one, so the order of
     * the rows decides.
     */
    private static final Pattern REPEAT_MARK =
            Pattern.compile("(?<=[\\dmM.]) ?(?:\\(?DST\\)?|\\*)|(?<=(?<![\\d:])0?[1-3](?::\\d\\d)?) ?[ABX](?=:| -|$)");

    private static final Pattern TIME = Pattern.compile(
            "(?:(?<=\\d)T|(?<![\\d:]))(?<hour>\\d\\d?)"
                    + "(?::(?<minute>\\d\\d)(?::(?<second>\\d\\d(?:[.,]\\d+)?))?|(?= ?[ap]\\.? ?m|h\\b)|(?<=\\dT\\d\\d))"
                    + " ?(?:(?<half>[ap])\\.? ?m\\.?|h|uhr)?" + ZONE + "$",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern COMPACT = Pattern.compile(
            "(?<date>(?:19|20)\\d{6})(?:[T: ]?(?<hour>\\d\\d)(?<minute>\\d\\d)?(?<second>\\d\\d)?" + ZONE + ")?");
    private static final Pattern INTERVAL = Pattern.compile(
            "(?=[ –/])(?<=:\\d\\d|[mM)*]|[mM]\\.|[A-Z][SDEMP]T|UTC|\\d[ZABX])(?: - | ?– ?| to | bis |(?<=[\\dZ])/(?=\\d{4}-))");
    private static final Pattern PART = Pattern.compile("(\\d+)(?:st|nd|rd|th|er)?|[\\p{L}&&[^年月日]]+");
    private static final Pattern EITHER_ORDER = Pattern.compile("(?<![\\d:-])(\\d\\d?)[-/](\\d\\d?)[-/]\\d\\d");

    private Dates() {}

    /** Takes only spellings that have one meaning: 01/02/2024 has two. */
    public static Optional<ClockTime> parse(String text) {
        Optional<ClockTime> dayFirst = parse(text, true);
        Optional<ClockTime> monthFirst = needsOrder(text) ? parse(text, false) : dayFirst;
        return dayFirst.isEmpty()
                ? monthFirst
                : monthFirst.isEmpty() ? dayFirst : dayFirst.filter(monthFirst.get()::equals);
    }

    /**
     * Whether the day and the month could be either way round. In a date written with dots, the day always comes first.
     */
    public static boolean needsOrder(String text) {
        return EITHER_ORDER.matcher(text).find();
    }

    /** 1 if a number above 12 shows that the day comes first, -1 if one shows that the month does, and otherwise 0. */
    public static int orderShown(String text) {
        Matcher date = EITHER_ORDER.matcher(text);
        return date.find()
                ? Boolean.compare(Integer.parseInt(date.group(1)) > 12, Integer.parseInt(date.group(2)) > 12)
                : 0;
    }

    public static boolean isInterval(String text) {
        return INTERVAL.matcher(text).find();
    }

    /** Removes the mark of a repeated hour, such as the DST of 02:00 DST or the B of 2B. */
    public static String unmarked(String text) {
        boolean marked = text.contains("DST") || text.chars().anyMatch(c -> "*ABX".indexOf(c) >= 0);
        return marked ? REPEAT_MARK.matcher(text).replaceAll("") : text;
    }

    public static Optional<ClockTime> parse(String text, boolean dayFirst) {
        return parse(text, dayFirst, Optional.empty());
    }

    /**
     * Reads a date with or without a time. An interval, such as 06:00 - 07:00, gives its beginning. 24:00 is the end of
     * its day.
     *
     * @param home the series' own zone, which decides between the meanings of a name such as CST
     */
    public static Optional<ClockTime> parse(String text, boolean dayFirst, Optional<ZoneId> home) {
        // The references of a formula such as =A2+1/24 would pass for a day, a month and a year.
        if (text.length() > LONGEST || text.startsWith("=")) {
            return Optional.empty();
        }
        String first = unmarked(INTERVAL.split(text, 2)[0]);
        try {
            Matcher compact = COMPACT.matcher(first);
            if (compact.matches()) {
                int digits = Integer.parseInt(compact.group("date"));
                return at(LocalDate.of(digits / 10_000, digits / 100 % 100, digits % 100), compact, null, home);
            }
            Matcher time = TIME.matcher(first);
            if (!time.find()) {
                return date(first, dayFirst).map(day -> new ClockTime(day.toEpochDay() * DAY, null));
            }
            return date(first.substring(0, time.start()), dayFirst)
                    .flatMap(day -> at(day, time, time.group("half"), home));
        } catch (DateTimeException noSuchTime) {
            return Optional.empty();
        }
    }

    /**
     * Reads a time stored as a number: a spreadsheet's days, or Unix seconds or milliseconds. Only times from 1973 to
     * 2096 are taken, so that the size of the number tells which it is.
     */
    public static Optional<ClockTime> counted(double count, boolean from1904) {
        if (count > 27_000 && count < 72_000) {
            return Optional.of(spreadsheetDay(count + (from1904 ? DAYS_FROM_1900_TO_1904 : 0)));
        }
        double seconds = count > 1e11 ? count / 1000 : count;
        return seconds > 1e8 && seconds < 4e9
                ? Optional.of(new ClockTime(Math.round(seconds), ZoneOffset.UTC))
                : Optional.empty();
    }

    public static ClockTime spreadsheetDay(double days) {
        return new ClockTime(LocalDate.of(1899, 12, 30).toEpochDay() * DAY + Math.round(days * DAY), null);
    }

    private static Optional<ClockTime> at(LocalDate day, Matcher time, @Nullable String half, Optional<ZoneId> home) {
        String zone = time.group("zone");
        double hour = part(time, "hour");
        double minute = part(time, "minute");
        double second = part(time, "second");
        double hours = half == null ? hour : hour % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
        long seconds = Math.round(HOUR * hours + 60 * minute + second);
        return minute >= 60 || second >= 60 || seconds > DAY || (half != null && hour > 12)
                ? Optional.empty()
                : Optional.of(new ClockTime(
                        day.toEpochDay() * DAY + seconds, zone == null ? null : TimeZones.offset(zone, home)));
    }

    private static double part(Matcher parts, String name) {
        String digits = parts.group(name);
        return digits == null ? 0 : Double.parseDouble(digits.replace(',', '.'));
    }

    private static Optional<LocalDate> date(String text, boolean dayFirst) {
        List<String> numbers = new ArrayList<>();
        int month = 0;
        for (Matcher part = PART.matcher(text); part.find(); ) {
            if (part.group(1) != null) {
                numbers.add(part.group(1));
            } else if (numbers.size() == 3 && !part.group().equals("at")) {
                return Optional.empty();
            } else {
                // Any other word before the end is a weekday or a filler. The last month name wins, since "mar" also
                // abbreviates Tuesday in French, Spanish and Italian.
                month = Months.BY_NAME.getOrDefault(part.group().toLowerCase(Locale.ROOT), month);
            }
        }
        if (numbers.isEmpty() || numbers.stream().anyMatch(digits -> digits.length() > 4 || digits.length() == 3)) {
            return Optional.empty();
        }
        int[] n = numbers.stream().mapToInt(Integer::parseInt).toArray();
        boolean yearFirst = numbers.get(0).length() == 4;
        if (n.length == 2 && month > 0) {
            return Optional.of(yearFirst ? LocalDate.of(n[0], month, n[1]) : LocalDate.of(year(n[1]), month, n[0]));
        }
        if (n.length != 3 || (!yearFirst && numbers.get(2).length() == 1)) {
            return Optional.empty();
        }
        int day = dayFirst || !needsOrder(text) ? 0 : 1;
        return Optional.of(yearFirst ? LocalDate.of(n[0], n[1], n[2]) : LocalDate.of(year(n[2]), n[1 - day], n[day]));
    }

    private static int year(int written) {
        return written >= 100 ? written : written + (written < 70 ? 2000 : 1900);
    }

    /** A class of its own, so that locale data is loaded only for files that name their months. */
    private static final class Months {
        static final Map<String, Integer> BY_NAME = new HashMap<>(Map.of("sept", 9, "mrz", 3, "mär", 3));

        static {
            for (String language : List.of("en", "de", "fr", "es", "it", "pt", "nl")) {
                for (Month month : Month.values()) {
                    for (TextStyle style : List.of(TextStyle.FULL, TextStyle.SHORT)) {
                        String name = month.getDisplayName(style, Locale.forLanguageTag(language));
                        BY_NAME.putIfAbsent(name.toLowerCase(Locale.ROOT).replace(".", ""), month.getValue());
                    }
                }
            }
        }
    }
}
