package org.fairgrid.analysis.internal.audit;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.function.Function;
import org.fairgrid.agents.AgentFailureException;
import org.fairgrid.analysis.Audit;
import org.fairgrid.analysis.internal.batch.GamePool;
import org.fairgrid.analysis.internal.batch.Replay;

/** Plays an audit's games side by side, each only once, and files them in the order in which they were asked for. */
final class TrialPlayer implements AutoCloseable {
    private final Function<Trial, Replay> game;
    private final GamePool pool;
    private final Audit.Progress progress;
    private final Map<Trial, Replay> played;

    TrialPlayer(Function<Trial, Replay> game, int threads, Audit.Progress progress, Map<Trial, Replay> played) {
        this.game = game;
        this.pool = new GamePool(threads);
        this.progress = progress;
        this.played = played;
    }

    void playAll(List<Trial> trials) {
        Map<Trial, Future<Replay>> playing = new LinkedHashMap<>();
        for (Trial trial : trials) {
            if (!played.containsKey(trial) && !playing.containsKey(trial)) {
                playing.put(trial, pool.submit(() -> play(trial)));
            }
        }
        int planned = played.size() + playing.size();
        playing.forEach((trial, replay) -> {
            played.put(trial, GamePool.await(replay));
            progress.played(played.size(), planned);
        });
    }

    /** Records a lie that makes an agent fail as a failed game, so that the rest of the audit can go on. */
    private Replay play(Trial trial) {
        try {
            return game.apply(trial);
        } catch (AgentFailureException e) {
            if (trial.equals(Trial.honest(trial.basis())) || e.getCause() instanceof OutOfMemoryError) {
                throw e;
            }
            return Replay.failed(e);
        }
    }

    @Override
    public void close() {
        pool.close();
    }
}
