package org.fairgrid.agents.internal.game;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.fairgrid.agents.Outcome;
import org.fairgrid.agents.behaviour.Extensions;
import org.fairgrid.agents.internal.behaviour.BehaviourChain;
import org.fairgrid.agents.internal.runtime.PartyFailureException;
import org.jspecify.annotations.Nullable;

/**
 * Closes the followers once a game is over, however it ended. A program's fault may show only then, and it voids the
 * outcome.
 */
public final class FollowerCleanup {
    private final Map<String, Runnable> closers = new LinkedHashMap<>();

    /** Only users' own code has anything to close. */
    static FollowerCleanup of(List<BehaviourChain> followers) {
        FollowerCleanup cleanup = new FollowerCleanup();
        for (BehaviourChain behaviours : followers) {
            if (behaviours.follower().behaviour().stream().anyMatch(Extensions::isNeededBy)) {
                cleanup.add(behaviours.follower().name(), behaviours::close);
            }
        }
        return cleanup;
    }

    /** Each closer runs on a thread of its own, so that the waits for slow programs do not add up. */
    public void add(String follower, Runnable closer) {
        closers.put(follower, closer);
    }

    /** Plays the game, and closes all followers whether it returns or throws. */
    public Outcome after(Supplier<Outcome> game) {
        Outcome outcome;
        try {
            outcome = game.get();
        } catch (PartyFailureException e) {
            // Closing may show that a program wrote too many answers, which may be what broke the game.
            Throwable fault = closeAll().get(e.party());
            throw fault == null || e.getCause() == null
                    ? e
                    : new PartyFailureException(
                            e.party(), "failed: " + e.getCause() + ". The cause may be this", fault);
        } catch (RuntimeException | Error e) {
            closeAll();
            throw e;
        }
        close();
        return outcome;
    }

    /** Closes all followers, and then throws the first one's fault, if any. */
    void close() {
        closeAll().forEach((follower, fault) -> {
            throw Thread.currentThread().isInterrupted()
                    ? new CancellationException("the game was interrupted")
                    : new PartyFailureException(follower, "failed", fault);
        });
    }

    /** Returns the faults in the order of the followers. An interrupt is passed on to the closers, which then hurry. */
    private Map<String, Throwable> closeAll() {
        Map<String, Closer> started = new LinkedHashMap<>();
        closers.forEach((follower, work) -> started.put(follower, new Closer(work)));
        started.values().forEach(Thread::start);
        Map<String, Throwable> faults = new LinkedHashMap<>();
        boolean interrupted = false;
        for (Map.Entry<String, Closer> entry : started.entrySet()) {
            Closer closer = entry.getValue();
            while (closer.isAlive()) {
                try {
                    closer.join();
                } catch (InterruptedException e) {
                    interrupted = true;
                    started.values().forEach(Thread::interrupt);
                }
            }
            if (closer.fault != null) {
                faults.put(entry.getKey(), closer.fault);
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        return faults;
    }

    private static final class Closer extends Thread {
        private @Nullable Throwable fault;

        Closer(Runnable work) {
            super(work, "follower-closing");
            setDaemon(true);
            setUncaughtExceptionHandler((thread, e) -> fault = e);
        }
    }
}
