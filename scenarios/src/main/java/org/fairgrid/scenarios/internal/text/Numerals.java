package org.fairgrid.scenarios.internal.text;

import java.util.Optional;
import java.util.regex.Pattern;

/** Reads numbers as spreadsheets show them: with either decimal mark, grouped thousands, a currency or a percent sign. */
public enum Numerals {
    POINT('.', ','),
    COMMA(',', '.');

    private static final int LONGEST = 400;
    private static final Pattern DECIMAL = Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d{1,4})?");
    private static final Pattern CURRENCY = Pattern.compile(" ?\\p{Sc} ?");

    private final char mark;
    private final Pattern grouped;
    private final Pattern groupMarks;

    Numerals(char mark, char group) {
        this.mark = mark;
        String marks = "[" + group + " '’]";
        // Indian numbers group digits in twos before the last three, as in 12,34,567.
        grouped = Pattern.compile(
                "[-+]?[1-9]\\d{0,2}(?:(?:" + marks + "\\d{3})++|(?:,\\d\\d)+,\\d{3})(?:[" + mark + "]\\d*)?");
        groupMarks = Pattern.compile(marks);
    }

    /** The style that the value of a {@code decimal} key names. */
    public static Numerals named(String mark) {
        return mark.equals("comma") ? COMMA : POINT;
    }

    /** The value of a plain decimal, or NaN. Java's own parser would also take 1f, 2d and hexadecimals. */
    public static double decimal(String text) {
        // Adding zero turns -0 into 0, as it would be after writing and reading again.
        return DECIMAL.matcher(text).matches() ? Double.parseDouble(text) + 0.0 : Double.NaN;
    }

    /** NaN unless the text is a number in this style. */
    public double read(String text) {
        if (text.length() > LONGEST) {
            return Double.NaN;
        }
        double plain = this == POINT ? decimal(text) : Double.NaN;
        if (!Double.isNaN(plain)) {
            return plain;
        }
        String bare = CURRENCY.matcher(narrowed(text)).replaceFirst("").replace('\u2212', '-');
        boolean percent = bare.endsWith("%");
        bare = percent ? bare.substring(0, bare.length() - 1).strip() : bare;
        if (grouped.matcher(bare).matches()) {
            bare = groupMarks.matcher(bare).replaceAll("");
        }
        if (this == COMMA && bare.indexOf('.') >= 0) {
            return Double.NaN;
        }
        return decimal(bare.replace(mark, '.') + (percent ? "e-2" : ""));
    }

    /** East Asian keyboards type digits and marks at full width. */
    private static String narrowed(String text) {
        char[] chars = text.toCharArray();
        for (int i = 0; i < chars.length; i++) {
            if (chars[i] >= '！' && chars[i] <= '～') {
                chars[i] = (char) (chars[i] - '！' + '!');
            }
        }
        return new String(chars);
    }

    public static boolean isNumber(String text) {
        return !Double.isNaN(POINT.read(text)) || !Double.isNaN(COMMA.read(text));
    }

    /** Whether the two styles read the text as different numbers, as with 1,234. */
    public static boolean isAmbiguous(String text) {
        return hasMark(text) && Math.abs(POINT.read(text) - COMMA.read(text)) > 0;
    }

    /** The style that this text shows, if it is a number in only one. */
    public static Optional<Numerals> shownBy(String text) {
        if (!hasMark(text)) {
            return Optional.empty();
        }
        boolean point = !Double.isNaN(POINT.read(text));
        boolean comma = !Double.isNaN(COMMA.read(text));
        return point == comma ? Optional.empty() : Optional.of(point ? POINT : COMMA);
    }

    private static boolean hasMark(String text) {
        return text.indexOf('.') >= 0 || text.indexOf(',') >= 0;
    }
}
