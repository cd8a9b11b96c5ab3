package org.fairgrid.app.internal.cli;

import java.io.PrintWriter;
import org.fairgrid.analysis.Audit;

/** Prints progress as lines. A bar would need the total, which a search may not know, and would not suit a log. */
final class GameCounter implements Audit.Progress {
    private static final long SECONDS_APART = 5;

    private final PrintWriter terminal;
    private final long startNanos = System.nanoTime();
    private long nextSeconds;
    private int lastGames;

    GameCounter(PrintWriter terminal) {
        this.terminal = terminal;
    }

    @Override
    public void played(int games, int planned) {
        if (games <= lastGames) {
            terminal.println("Play is not enough here. Starting again, with the search for every game's equilibrium.");
        }
        lastGames = games;
        long seconds = (System.nanoTime() - startNanos) / 1_000_000_000;
        if (seconds >= nextSeconds) {
            terminal.println("game " + games + " of " + planned + " planned so far, after " + seconds + " s");
            nextSeconds = seconds + Math.max(SECONDS_APART, seconds / 20);
        }
    }
}
