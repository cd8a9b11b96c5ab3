package org.fairgrid.grid.internal.commitment;

import java.util.function.Consumer;
import org.fairgrid.grid.ProofProgress;
import org.jspecify.annotations.Nullable;

/** Counts the work of the current proof, and reports it. Unlike seconds, work is the same on every machine. */
public final class WorkMeter {
    private final long limit;
    private final Consumer<ProofProgress> watcher;
    private long work;
    private @Nullable Double gap;

    public WorkMeter(long limit, Consumer<ProofProgress> watcher) {
        this.limit = limit;
        this.watcher = watcher;
    }

    public void restart() {
        work = 0;
        gap = null;
    }

    /** Counts one program over this many periods. */
    void count(int periods) {
        work += periods;
        watcher.accept(new ProofProgress(work, gap));
    }

    /** Notes a bound that holds for every schedule. */
    void proven(Incumbent incumbent, double lowerBound) {
        gap = incumbent.gapTo(lowerBound);
    }

    /**
     * Whether the work limit ends the search. It applies only once there is a schedule, so that a run always has a
     * result.
     */
    boolean stops(Incumbent incumbent) {
        return work >= limit && incumbent.best() != null;
    }
}
