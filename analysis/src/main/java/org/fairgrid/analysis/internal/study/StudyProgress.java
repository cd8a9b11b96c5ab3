package org.fairgrid.analysis.internal.study;

import java.util.function.Consumer;
import java.util.function.LongSupplier;

/**
 * Reports a study's progress. It prints lines and not a progress bar, so that it also reads well in the log of a batch
 * job.
 */
public final class StudyProgress {
    private static final double SECONDS_APART = 3;

    private final Consumer<String> terminal;
    private final LongSupplier nanoClock;
    private final long startNanos;
    private final int before;
    private final int total;
    private int played;
    private int uncounted;
    private double nextSeconds;

    /**
     * Runs that were finished {@code before} a resume count towards the total, but not towards the estimate of the time
     * left.
     */
    public StudyProgress(Consumer<String> terminal, LongSupplier nanoClock, int before, int total) {
        this.terminal = terminal;
        this.nanoClock = nanoClock;
        this.before = before;
        this.total = total;
        startNanos = nanoClock.getAsLong();
    }

    public void finished(StudyRow row) {
        played++;
        uncounted += row.equilibrium() ? 0 : 1;
        double seconds = (nanoClock.getAsLong() - startNanos) / 1e9;
        int left = total - before - played;
        if (seconds >= nextSeconds || left == 0) {
            terminal.accept((before + played) + " of " + total + " runs after " + duration(seconds)
                    + (left > 0 ? ", about " + duration(seconds / played * left) + " left" : "")
                    + (uncounted > 0 ? "; " + uncounted + " without an equilibrium" : ""));
            nextSeconds = seconds + Math.max(SECONDS_APART, Math.min(60, seconds / 20));
        }
    }

    private static String duration(double seconds) {
        long whole = Math.max(1, Math.round(seconds));
        long minutes = Math.round(seconds / 60);
        return whole < 120
                ? whole + " s"
                : minutes < 120 ? minutes + " min" : minutes / 60 + " h " + minutes % 60 + " min";
    }
}
