package org.fairgrid.agents.internal.plugin;

import java.time.Duration;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.fairgrid.agents.behaviour.Behaviour;
import org.fairgrid.agents.behaviour.Self;
import org.fairgrid.agents.behaviour.Turn;
import org.fairgrid.agents.internal.guard.BehaviourException;
import org.fairgrid.market.Flexibility;
import org.fairgrid.market.Offer;
import org.fairgrid.market.Response;
import org.jspecify.annotations.Nullable;

/** Makes and calls a user's behaviour on a thread of its own, so that a hang becomes an error that names it. */
public final class GuardedBehaviour implements Behaviour {
    private static final Duration CLOSING = Duration.ofSeconds(3);

    private final Supplier<Behaviour> factory;
    private final Duration timeout;
    private final ExecutorService thread = Executors.newSingleThreadExecutor(GuardedBehaviour::daemon);
    private volatile @Nullable Behaviour inner;
    /** Whether a call has begun and not come back. */
    private volatile boolean calling;

    GuardedBehaviour(Supplier<Behaviour> factory, Duration timeout) {
        this.factory = factory;
        this.timeout = timeout;
    }

    public Duration timeout() {
        return timeout;
    }

    @Override
    public Flexibility declare(Flexibility flexibility, Self self) {
        return call(behaviour -> behaviour.declare(flexibility, self));
    }

    @Override
    public Offer perceive(Offer offer, Turn turn) {
        return call(behaviour -> behaviour.perceive(offer, turn));
    }

    @Override
    public Response decide(Response plan, Turn turn) {
        return call(behaviour -> behaviour.decide(plan, turn));
    }

    @Override
    public Response deliver(Response plan, Turn turn) {
        return call(behaviour -> behaviour.deliver(plan, turn));
    }

    @Override
    public void learn(Response delivered, Offer billed, Self self) {
        call(behaviour -> {
            behaviour.learn(delivered, billed, self);
            return behaviour;
        });
    }

    /** Throws if a program has an answer left over, because its answers may then have been matched to the wrong requests. */
    @Override
    public void close() {
        thread.shutdownNow();
        Behaviour made = inner;
        inner = null;
        if (made == null) {
            return;
        }
        try {
            if (made instanceof ProgramBehaviour program && !calling) {
                program.requireNoAnswerLeft(timeout);
            }
        } finally {
            close(made);
        }
    }

    /** Closes it on a new thread, since the usual one may be stuck. The game is decided by now, so a failure is only logged. */
    private static void close(Behaviour made) {
        Thread closing = daemon(made::close);
        closing.setUncaughtExceptionHandler((source, e) -> Logger.getLogger(GuardedBehaviour.class.getName())
                .log(Level.WARNING, "a behaviour failed to close", e));
        closing.start();
        boolean interrupted = Thread.interrupted();
        try {
            closing.join(CLOSING.toMillis());
        } catch (InterruptedException e) {
            interrupted = true;
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private <T> T call(Function<Behaviour, T> step) {
        calling = true;
        Future<T> answer = thread.submit(() -> {
            try {
                Behaviour made = inner;
                if (made == null) {
                    made = factory.get();
                    inner = made;
                }
                return step.apply(made);
            } finally {
                calling = false;
            }
        });
        try {
            return answer.get(timeout.toMillis(), TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
            throw new BehaviourException("gave no answer in " + timeout.toMillis() / 1000.0 + " s (timeoutSeconds)", e);
        } catch (ExecutionException e) {
            throw e.getCause() instanceof BehaviourException known
                    ? known
                    : thrown(Objects.requireNonNullElse(e.getCause(), e));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new BehaviourException("was interrupted", e);
        }
    }

    /** Names the innermost line that is neither Java's nor FairGrid's. */
    private static BehaviourException thrown(Throwable cause) {
        String place = Arrays.stream(cause.getStackTrace())
                .filter(frame ->
                        frame.getModuleName() == null && !frame.getClassName().startsWith("org.fairgrid."))
                .findFirst()
                .map(frame -> " at " + frame)
                .orElse("");
        return new BehaviourException("threw " + cause + place, cause);
    }

    static Thread daemon(Runnable work) {
        Thread thread = new Thread(work, "behaviour");
        thread.setDaemon(true);
        return thread;
    }
}
