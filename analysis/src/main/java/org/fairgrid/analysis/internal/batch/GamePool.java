package org.fairgrid.analysis.internal.batch;

import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

/** Threads on which games are played side by side. */
public final class GamePool implements AutoCloseable {
    private final ExecutorService threads;

    public GamePool(int threads) {
        this.threads = Executors.newFixedThreadPool(threads);
    }

    public <T> Future<T> submit(Callable<T> game) {
        return threads.submit(game);
    }

    /** For a caller that takes its games in the order in which they end. */
    public <T> CompletionService<T> byCompletion() {
        return new ExecutorCompletionService<>(threads);
    }

    /** Waits for a game, and throws what it threw. */
    public static <T> T await(Future<T> game) {
        try {
            return game.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("the games were interrupted");
        } catch (ExecutionException e) {
            if (e.getCause() instanceof RuntimeException cause) {
                throw cause;
            }
            throw new IllegalStateException("a game broke down", e.getCause());
        }
    }

    /** Cancels the games that are still being played, and gives them time to end. */
    @Override
    public void close() {
        threads.shutdownNow();
        try {
            threads.awaitTermination(1, TimeUnit.MINUTES);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
