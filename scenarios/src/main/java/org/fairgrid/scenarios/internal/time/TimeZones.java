package org.fairgrid.scenarios.internal.time;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The names that files give to time zones. */
public final class TimeZones {
    /**
     * The zone that a name in a file stands for. Many files write CET or EST for a clock that changes in summer, so one
     * name can mean either a fixed offset or a region.
     *
     * @param usual the likelier meaning
     * @param changing the clock meant, should the rows show it changing
     * @param fixed the clock meant, should the rows show that it does not
     */
    public record Named(String name, ZoneId usual, ZoneId changing, ZoneId fixed) {
        public static Named exactly(String name, ZoneId zone) {
            return new Named(name, zone, zone, zone);
        }
    }

    private static final Map<String, Named> BY_NAME = new HashMap<>();

    /**
     * Some abbreviations also name zones elsewhere in the world. Such an offset applies if the series' own zone has it.
     */
    private static final Map<String, List<ZoneOffset>> HOMONYMS = Map.of(
            "CST", List.of(ZoneOffset.ofHours(8), ZoneOffset.ofHoursMinutes(9, 30)),
            "EST", List.of(ZoneOffset.ofHours(10)),
            "IST", List.of(ZoneOffset.ofHours(1), ZoneOffset.ofHours(2)),
            "AST", List.of(ZoneOffset.ofHours(3)),
            "PST", List.of(ZoneOffset.ofHours(8)),
            "BST", List.of(ZoneOffset.ofHours(6)));

    static {
        region("Europe/London", "Z", "GMT", "BST");
        region("Europe/Lisbon", "Z", "WET", "WEST");
        region("Europe/Brussels", "+01", "CET", "CEST");
        region("Europe/Berlin", "+01", "MEZ", "MESZ");
        region("Europe/Helsinki", "+02", "EET", "EEST");
        region("America/Halifax", "-04", "AST", "ADT");
        region("America/New_York", "-05", "EST", "EDT", "EPT", "ET");
        region("America/Chicago", "-06", "CST", "CDT", "CPT", "CT");
        region("America/Denver", "-07", "MST", "MDT", "MPT", "MT");
        region("America/Los_Angeles", "-08", "PST", "PDT", "PPT", "PT");
        region("America/Anchorage", "-09", "AKST", "AKDT");
        region("Australia/Adelaide", "+09:30", "ACST", "ACDT");
        region("Australia/Sydney", "+10", "AEST", "AEDT");
        region("Pacific/Auckland", "+12", "NZST", "NZDT");
        Map.of("UTC", "Z", "HST", "-10", "IST", "+05:30", "AWST", "+08", "JST", "+09", "KST", "+09", "SAST", "+02")
                .forEach((name, offset) -> BY_NAME.put(name, Named.exactly(name, ZoneOffset.of(offset))));
    }

    private static final String JANUARY = "2020-01-15T00:00:00Z";
    private static final String OFFSET = "[-+]\\d\\d?(?::?\\d\\d)?";
    private static final String NAMES = String.join("|", new TreeSet<>(BY_NAME.keySet()).descendingSet());

    /** A regular expression for a zone after a time. */
    static final String AFTER_TIME = "Z|(?:UTC|GMT)?" + OFFSET + "|" + NAMES;

    private static final Pattern IN_WORDS = Pattern.compile(
            "(?<!\\p{L})(?:(?:UTC|GMT) ?" + OFFSET + "(?!\\d)|" + NAMES + ")(?!\\p{L})", Pattern.CASE_INSENSITIVE);
    private static final Pattern REGION = Pattern.compile("(?:US|[A-Z][a-z]{2,9})(?:/[A-Z][\\w+-]{1,20}){1,2}");
    private static final Pattern UNIVERSAL = Pattern.compile("(?i)universal time|greenwich mean time|\\(Z\\)");
    private static final Pattern EUROPEAN = Pattern.compile("(?i)\\b(central|eastern|western) european( summer)?");
    private static final Pattern AMERICAN = Pattern.compile(
            "(?i)(?<!australian )\\b(eastern|central|mountain|pacific)(?: (standard|daylight|prevailing))?(?= time|\\)|$)");
    private static final Pattern LOCAL_STANDARD = Pattern.compile("(?i)local standard|(?<!\\p{L})LST(?!\\p{L})");

    private TimeZones() {}

    private static void region(String id, String offset, String winter, String summer, String... allYear) {
        ZoneId region = ZoneId.of(id);
        ZoneOffset standard = ZoneOffset.of(offset);
        // In continental Europe the name of winter time, such as CET, commonly means local time all year.
        boolean loose = id.startsWith("Europe") && !winter.equals("GMT");
        BY_NAME.put(winter, new Named(winter, loose ? region : standard, region, standard));
        ZoneOffset ahead = ZoneOffset.ofTotalSeconds(standard.getTotalSeconds() + Dates.HOUR);
        BY_NAME.put(summer, new Named(summer, ahead, region, ahead));
        for (String name : allYear) {
            BY_NAME.put(name, Named.exactly(name, region));
        }
    }

    /** Reads the value of a {@code timeZone} key. */
    public static Optional<ZoneId> parse(String id) {
        try {
            return Optional.of(ZoneId.of(id));
        } catch (DateTimeException unknown) {
            return Optional.empty();
        }
    }

    /** The offset of a zone that {@link #AFTER_TIME} matches. Null for a name such as EPT, which has two offsets. */
    static @Nullable ZoneOffset offset(String written, Optional<ZoneId> home) {
        return named(written, home).fixed() instanceof ZoneOffset offset ? offset : null;
    }

    /** The zone that a header or a remark names, such as Time (CET/CEST) or datetime_beginning_utc. */
    public static Optional<Named> in(String words, Optional<ZoneId> home) {
        Matcher region = REGION.matcher(words);
        Optional<ZoneId> known = region.find() ? parse(region.group()) : Optional.empty();
        if (known.isPresent()) {
            return Optional.of(Named.exactly(region.group(), known.get()));
        }
        if (home.isPresent() && LOCAL_STANDARD.matcher(words).find()) {
            return Optional.of(Named.exactly(
                    "local standard time", home.get().getRules().getStandardOffset(Instant.parse(JANUARY))));
        }
        try {
            List<Named> all = IN_WORDS.matcher(abbreviated(words, home))
                    .results()
                    // Two lower-case letters are a word and not a zone, like the "et" of "date et heure".
                    .filter(found -> found.group().length() > 2
                            || Character.isUpperCase(found.group().charAt(1)))
                    .map(found -> named(found.group(), home))
                    .distinct()
                    .toList();
            for (Named other : all) {
                Named first = all.get(0);
                if (other.changing().equals(first.changing()) && !other.fixed().equals(first.fixed())) {
                    return Optional.of(Named.exactly(first.name() + "/" + other.name(), first.changing()));
                }
            }
            return all.stream().findFirst();
        } catch (DateTimeException noSuchOffset) {
            return Optional.empty();
        }
    }

    /** Turns names such as Eastern Standard Time into their letters. Australia has an Eastern time of its own. */
    private static String abbreviated(String words, Optional<ZoneId> home) {
        String text = EUROPEAN.matcher(UNIVERSAL.matcher(words).replaceAll(" UTC "))
                .replaceAll(name -> name.group(1).charAt(0) + (name.group(2) == null ? "ET" : "EST"));
        return home.filter(zone -> zone.getId().startsWith("Australia")).isPresent()
                ? text
                : AMERICAN.matcher(text)
                        .replaceAll(name -> name.group(1).substring(0, 1)
                                + (name.group(2) == null ? 'P' : name.group(2).charAt(0)) + "T");
    }

    public static boolean isUtc(ZoneId zone) {
        return zone.normalized().equals(ZoneOffset.UTC);
    }

    /** The moment as the zone's clocks show it. */
    public static ClockTime shown(long seconds, ZoneId zone) {
        ZoneOffset offset = zone.getRules().getOffset(Instant.ofEpochSecond(seconds));
        return new ClockTime(seconds + offset.getTotalSeconds(), offset);
    }

    /** The first moment at which the zone's clocks show that time, or are past it. */
    public static ClockTime when(LocalDateTime clock, ZoneId zone) {
        return shown(clock.atZone(zone).toEpochSecond(), zone);
    }

    private static Named named(String written, Optional<ZoneId> home) {
        String name = written.toUpperCase(Locale.ROOT);
        if (home.isPresent() && HOMONYMS.containsKey(name)) {
            for (String sample : List.of(JANUARY, "2020-07-15T00:00:00Z")) {
                ZoneOffset own = home.get().getRules().getOffset(Instant.parse(sample));
                if (HOMONYMS.get(name).contains(own)) {
                    return Named.exactly(name, own);
                }
            }
        }
        Named known = BY_NAME.get(name);
        if (known != null) {
            return known;
        }
        String offset = name.startsWith("UTC") || name.startsWith("GMT")
                ? name.substring(3).strip()
                : name;
        return Named.exactly(
                name, ZoneOffset.of(offset.indexOf(':') == 2 ? offset.charAt(0) + "0" + offset.substring(1) : offset));
    }
}
