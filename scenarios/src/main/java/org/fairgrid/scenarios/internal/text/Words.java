package org.fairgrid.scenarios.internal.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The wording that messages share. */
public final class Words {
    private static final int MAX_QUOTED = 60;
    private static final int MAX_LISTED = 30;
    private static final Pattern WIDE_BLANKS = Pattern.compile("\\p{Zs}");
    private static final Pattern NO_WIDTH = Pattern.compile("[\\u200B\\u200E\\u200F\\uFEFF]");

    private Words() {}

    /** Digits that read back as the same double, without a needless fraction or exponent. */
    public static String number(double value) {
        String text = Double.toString(value);
        if (Math.abs(value) >= 1e-6 && Math.abs(value) < 1e12) {
            return new BigDecimal(text).stripTrailingZeros().toPlainString();
        }
        return value == 0 ? "0" : text;
    }

    public static double rounded(double value, int digits) {
        return BigDecimal.valueOf(value).round(new MathContext(digits)).doubleValue();
    }

    /** Replaces no-break and thin spaces by plain ones, and removes zero-width characters. */
    public static String withPlainBlanks(String text) {
        return text.chars().allMatch(c -> c < 0xA0)
                ? text
                : WIDE_BLANKS.matcher(NO_WIDTH.matcher(text).replaceAll("")).replaceAll(" ");
    }

    public static String oneLine(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ");
    }

    public static String duration(long seconds) {
        return seconds % 3600 == 0 ? seconds / 3600 + " h" : number(seconds / 60.0) + " min";
    }

    public static String quote(String text) {
        return "'" + shortened(text) + "'";
    }

    public static String shortened(String text) {
        return shortened(text, MAX_QUOTED);
    }

    public static String shortened(String text, int most) {
        return oneLine(text.length() > most ? text.substring(0, most) + "..." : text);
    }

    public static String list(Collection<?> items) {
        String shown = items.stream()
                .limit(MAX_LISTED)
                .map(item -> shortened(String.valueOf(item)))
                .collect(Collectors.joining(", "));
        return items.size() > MAX_LISTED ? shown + " and " + (items.size() - MAX_LISTED) + " more" : shown;
    }

    /** The end of a message about an unknown word: what was probably meant, and what there is. */
    public static String choices(String word, Collection<String> known) {
        return nearest(word, known).map(near -> "did you mean '" + near + "'? ").orElse("") + "(allowed: " + list(known)
                + ")";
    }

    /** The known word that was probably meant, allowing for a typing error or a dropped ending such as a unit. */
    public static Optional<String> nearest(String word, Collection<String> known) {
        if (word.length() > MAX_QUOTED) {
            return Optional.empty();
        }
        String typed = word.toLowerCase(Locale.ROOT);
        String best = null;
        int least = Integer.MAX_VALUE;
        for (String candidate : known) {
            if (candidate.length() > 2 * MAX_QUOTED) {
                continue;
            }
            String lower = candidate.toLowerCase(Locale.ROOT);
            int distance = editDistance(typed, lower);
            boolean stem = Math.min(typed.length(), lower.length()) >= 3
                    && (lower.startsWith(typed) || typed.startsWith(lower));
            if (distance < least && (stem || distance <= Math.max(2, typed.length() / 3))) {
                best = candidate;
                least = distance;
            }
        }
        return Optional.ofNullable(best);
    }

    /**
     * The number of edits between two words. Adding, dropping or replacing a letter is one edit, and so is swapping two
     * neighbours.
     */
    private static int editDistance(String a, String b) {
        int[][] edits = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int replaced = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                edits[i][j] = Math.min(replaced, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
                }
            }
        }
        return edits[a.length()][b.length()];
    }
}
