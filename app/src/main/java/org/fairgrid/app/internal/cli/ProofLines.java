package org.fairgrid.app.internal.cli;

import java.time.Duration;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.fairgrid.agents.GameObserver;
import org.fairgrid.grid.ProofProgress;

/** Shows the gap of a long proof as it closes. A quick one prints nothing. */
final class ProofLines implements GameObserver {
    private static final long INTERVAL_NANOS = Duration.ofSeconds(5).toNanos();

    private final Consumer<String> terminal;
    private final LongSupplier clockNanos;
    private long lastWork = Long.MAX_VALUE;
    private long quietSinceNanos;
    private boolean advised;

    ProofLines(Consumer<String> terminal, LongSupplier clockNanos) {
        this.terminal = terminal;
        this.clockNanos = clockNanos;
    }

    @Override
    public void proofAdvanced(ProofProgress progress) {
        long nowNanos = clockNanos.getAsLong();
        boolean newProof = progress.work() <= lastWork;
        lastWork = progress.work();
        if (newProof) {
            quietSinceNanos = nowNanos;
        } else if (nowNanos - quietSinceNanos >= INTERVAL_NANOS) {
            quietSinceNanos = nowNanos;
            terminal.accept(
                    line(progress) + (advised ? "" : "   (game.workLimit or a wider game.mipGap ends it sooner)"));
            advised = true;
        }
    }

    private static String line(ProofProgress progress) {
        Double gap = progress.gap();
        return String.format(
                Locale.ROOT,
                "  proving the leader's schedule: gap %s after work %,d",
                gap == null ? "not yet known" : String.format(Locale.ROOT, "%.3f%%", 100 * gap),
                progress.work());
    }
}
