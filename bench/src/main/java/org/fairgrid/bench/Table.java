package org.fairgrid.bench;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** A Markdown table, printed row by row as the figures come. */
final class Table {
    private final PrintWriter out;
    private boolean failed;

    Table(PrintWriter out) {
        this.out = out;
        out.printf(
                Locale.ROOT,
                "Java %s, %s on %s, %d cores.%n%n",
                Runtime.version(),
                System.getProperty("os.name"),
                System.getProperty("os.arch"),
                Runtime.getRuntime().availableProcessors());
        print("Case", "Seconds", "Result", "Target", "Met");
        out.println("|---|--:|---|---|---|");
    }

    void section(String title) {
        print("**" + title + "**", "", "", "", "");
    }

    void row(String name, double seconds, String result) {
        print(name, figure(seconds), result, "", "");
    }

    void row(String name, double seconds, String result, String target, boolean met) {
        print(name, figure(seconds), result, target, met ? "yes" : "**no**");
    }

    void skipped(String name, String reason) {
        print(name, "", "skipped: " + reason, "", "");
    }

    /** Prints a row without a time, since the time of a wrong or missing answer would mislead. */
    void failed(String name, String reason) {
        failed = true;
        print(name, "", "**failed**: " + reason, "", "**no**");
    }

    boolean hasFailure() {
        return failed;
    }

    /** Three significant digits. */
    static String figure(double value) {
        BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(3));
        return rounded.toPlainString();
    }

    static String whole(double value) {
        return String.format(Locale.ROOT, "%,.0f", value);
    }

    static String percent(double share) {
        return String.format(Locale.ROOT, "%.3f%%", 100 * share);
    }

    private void print(String... cells) {
        out.println("| " + String.join(" | ", cells) + " |");
        out.flush();
    }
}
