package org.fairgrid.analysis.internal.audit;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.fairgrid.agents.AgentFailureException;
import org.fairgrid.analysis.Audit;
import org.fairgrid.analysis.Audit.Trial;
import org.fairgrid.analysis.internal.batch.Replay;

/** Plays an audit's games side by side, each only once, and files them in the order in which they were asked for. */
public final class TrialPlayer implements AutoCloseable {
    private final Function<Trial, Replay> game;
    private final ExecutorService threads;
    private final Audit.Progress progress;
    private final Map<Trial, Replay> played;

    public TrialPlayer(Function<Trial, Replay> game, int threads, Audit.Progress progress, Map<Trial, Replay> played) {
        this.game = game;
        this.threads = Executors.newFixedThreadPool(threads);
        this.progress = progress;
        this.played = played;
    }

    public void playAll(List<Trial> trials) {
        Map<Trial, Future<Replay>> playing = new LinkedHashMap<>();
        for (Trial trial : trials) {
            if (!played.containsKey(trial) && !playing.containsKey(trial)) {
                playing.put(trial, threads.submit(() -> play(trial)));
            }
        }
        int planned = played.size() + playing.size();
        playing.forEach((trial, replay) -> {
            played.put(trial, await(replay));
            progress.played(played.size(), planned);
        });
    }

    /** One lie that breaks an agent must not cost the whole audit. */
    private Replay play(Trial trial) {
        try {
            return game.apply(trial);
        } catch (AgentFailureException e) {
            if (trial.lie().equals(Lie.NONE) || e.getCause() instanceof OutOfMemoryError) {
                throw e;
            }
            return new Replay(Replay.FAILED, String.valueOf(e.getMessage()), 0, null);
        }
    }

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

    @Override
    public void close() {
        stop(threads);
    }

    /** Cancels the games that are still being played, and gives them time to end. */
    public static void stop(ExecutorService threads) {
        threads.shutdownNow();
        try {
            threads.awaitTermination(1, TimeUnit.MINUTES);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
