package org.fairgrid.analysis.internal.format;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.IntPredicate;
import org.fairgrid.analysis.Text;
import org.fairgrid.grid.Series;

/** Writes numbers and names as people read them, the same in every locale. */
public final class Format {
    private Format() {}

    /** Escapes the text for HTML or SVG. */
    public static String markup(String text) {
        return Text.printable(text)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    /** Four significant digits, but every digit before the point. */
    public static String number(double value) {
        return Math.abs(value) >= 1000 ? fixed(value, 0) : significant(value, 4);
    }

    public static String significant(double value, int digits) {
        if (!Double.isFinite(value)) {
            return "n/a";
        }
        return BigDecimal.valueOf(value)
                .round(new MathContext(digits))
                .stripTrailingZeros()
                .toPlainString();
    }

    public static String fixed(double value, int decimals) {
        if (!Double.isFinite(value)) {
            return "n/a";
        }
        StringBuilder text = new StringBuilder(BigDecimal.valueOf(value)
                .setScale(decimals, RoundingMode.HALF_UP)
                .toPlainString());
        int firstDigit = text.charAt(0) == '-' ? 1 : 0;
        for (int i = (decimals > 0 ? text.indexOf(".") : text.length()) - 3; i > firstDigit; i -= 3) {
            text.insert(i, ',');
        }
        return text.toString();
    }

    /** The decimals that show an amount to four digits; a column takes those of its largest entry. */
    public static int decimalsFor(double largest) {
        return largest > 0 ? (int) Math.max(0, Math.min(6, 3 - Math.floor(Math.log10(largest)))) : 0;
    }

    public static String percent(double share) {
        return percent(share, 1);
    }

    public static String percent(double share, int decimals) {
        return fixed(100 * share, decimals) + "%";
    }

    /** A share that may be tiny, to three digits; below a millionth of a percent it is only rounding noise. */
    public static String smallPercent(double share) {
        return share != 0 && Math.abs(share) < 1e-8 ? "under 0.000001%" : significant(100 * share, 3) + "%";
    }

    /** The lowest and the highest of the values, or one number if they read alike. */
    public static String span(Series values, int decimals) {
        String low = fixed(values.min(), decimals);
        String high = fixed(values.max(), decimals);
        return low.equals(high) ? low : low + " to " + high;
    }

    /** The chosen indices as periods, which count from 1: "2, 5–8". */
    public static String periods(int count, IntPredicate chosen) {
        StringJoiner spans = new StringJoiner(", ");
        int first = 0;
        for (int end = 0; end <= count; end++) {
            if (end == count || !chosen.test(end)) {
                if (end > first) {
                    spans.add(end == first + 1 ? Integer.toString(end) : (first + 1) + "–" + end);
                }
                first = end + 1;
            }
        }
        return spans.toString();
    }

    public static String count(long count, String singular, String plural) {
        return fixed((double) count, 0) + " " + (count == 1 ? singular : plural);
    }

    public static String count(long count, String noun) {
        return count(count, noun, noun + "s");
    }

    /** With a plus or a minus sign, unless the amount rounds to 0. */
    public static String signed(double amount, int decimals) {
        String size = fixed(Math.abs(amount), decimals);
        return size.equals(fixed(0, decimals)) ? size : (amount > 0 ? "+" : "-") + size;
    }

    /** The relative change as a signed percentage; empty if the earlier value is about 0. */
    public static String change(double before, double after) {
        return Math.abs(before) < 1e-6 ? "" : signed(100 * (after - before) / Math.abs(before), 2) + "%";
    }

    /** A title as part of a file name. */
    public static String slug(String title) {
        String name = title.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9_]+", "-");
        return name.substring(0, Math.min(60, name.length())).replaceAll("^-|-$", "");
    }
}
