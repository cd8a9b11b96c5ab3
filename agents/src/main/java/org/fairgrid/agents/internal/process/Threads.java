package org.fairgrid.agents.internal.process;

import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** Waits for a game's threads, so that none outlives the game unless it is stuck. */
public final class Threads {
    /** If no thread ends for this long, the remaining ones count as stuck and are left behind. */
    private static final Duration GRACE = Duration.ofSeconds(5);

    private Threads() {}

    /** An interrupt does not cut the wait short, since cleaning up must finish. The caller stays interrupted. */
    public static void join(Iterable<Thread> threads) {
        boolean interrupted = false;
        long deadline = System.nanoTime() + GRACE.toNanos();
        for (Thread thread : threads) {
            while (thread.isAlive() && deadline - System.nanoTime() > 0) {
                try {
                    TimeUnit.NANOSECONDS.timedJoin(thread, deadline - System.nanoTime());
                } catch (InterruptedException e) {
                    interrupted = true;
                }
                if (!thread.isAlive()) {
                    deadline = System.nanoTime() + GRACE.toNanos();
                }
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
