package org.fairgrid.scenarios.internal.table;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import org.fairgrid.scenarios.internal.text.Numerals;
import org.fairgrid.scenarios.internal.text.Words;
import org.fairgrid.scenarios.internal.time.ClockTime;
import org.fairgrid.scenarios.internal.time.Dates;

/** What a workbook's number means, by the format in which it is shown. */
enum CellFormat {
    NUMBER,
    TIME,
    DATE;

    private static final Pattern LITERALS =
            Pattern.compile("\"[^\"]*+\"|[\\\\_*].|\\[(?![hms]+])[^]]*+]|general|standard|(?<=s)[.,]0+");
    private static final int DAYS_IN_A_YEAR = 366;

    /** The format of each of the workbook's styles, by the index that a cell gives as its style. */
    static List<CellFormat> ofStyles(XmlPart styles) throws XMLStreamException {
        Map<String, String> codes = new HashMap<>();
        List<CellFormat> formats = new ArrayList<>();
        while (styles.next()) {
            String list = styles.name();
            if (list.equals("numFmts") || list.equals("cellXfs")) {
                for (int depth = styles.depth(); styles.nextWithin(depth); ) {
                    String id = styles.attribute("numFmtId");
                    if (styles.name().equals("numFmt")) {
                        codes.put(id, styles.attribute("formatCode"));
                    } else if (styles.name().equals("xf")) {
                        String code = codes.get(id);
                        formats.add(code != null ? ofCode(code) : builtIn(id.isEmpty() ? 0 : Integer.parseInt(id)));
                    }
                }
            }
        }
        return formats;
    }

    /** 27 to 36 and 50 to 58 are the dates and times of East Asia, and 71 to 81 those of Thailand. */
    private static CellFormat builtIn(int id) {
        if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47)) {
            return TIME;
        }
        return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58) || (id >= 71 && id <= 81)
                ? DATE
                : NUMBER;
    }

    private static CellFormat ofCode(String code) {
        String letters = LITERALS.matcher(code.toLowerCase(Locale.ROOT)).replaceAll("");
        if (hasAny(letters, "0#?")) {
            return NUMBER;
        }
        return hasAny(letters, "yd") || letters.contains("mmm") ? DATE : hasAny(letters, "hs") ? TIME : NUMBER;
    }

    private static boolean hasAny(String text, String letters) {
        return text.chars().anyMatch(c -> letters.indexOf(c) >= 0);
    }

    /** A number as a CSV file would have it. */
    String text(double value, boolean from1904) {
        if (this == NUMBER || value < 0) {
            // A trailing zero keeps 1.234 from being read as 1234 with a thousands separator.
            String digits = Words.number(value);
            return Numerals.isAmbiguous(digits) ? digits + "0" : digits;
        }
        if (value <= 1 || (this == TIME && value < DAYS_IN_A_YEAR)) {
            return timeOfDay(Math.round(value * Dates.DAY));
        }
        return dateAndTime(Dates.spreadsheetDay(value + (from1904 ? Dates.DAYS_FROM_1900_TO_1904 : 0)));
    }

    /** A date, a time or a duration in ISO 8601. A spreadsheet has no zones, and shows a time with Z as it stands. */
    static String isoText(String iso) {
        String bare = iso.replaceFirst("Z$", "").replaceFirst("^(?:1899-12-3[01])?T", "");
        try {
            if (bare.startsWith("P")) {
                return timeOfDay(Math.round(Duration.parse(bare).toMillis() / 1000.0));
            }
            if (bare.indexOf(':') == 2) {
                return timeOfDay(Math.round(LocalTime.parse(bare.replaceFirst("(\\.\\d{9})\\d+", "$1"))
                                .toNanoOfDay()
                        / 1e9));
            }
        } catch (DateTimeException other) {
            return bare;
        }
        return Dates.parse(bare).map(CellFormat::dateAndTime).orElse(bare);
    }

    private static String timeOfDay(long seconds) {
        return seconds == Dates.DAY
                ? "24:00"
                : new ClockTime(seconds, null).clock().toLocalTime().toString();
    }

    private static String dateAndTime(ClockTime moment) {
        return moment.clockSeconds() % Dates.DAY == 0 && moment.offset() == null
                ? moment.clock().toLocalDate().toString()
                : moment.toString();
    }
}
