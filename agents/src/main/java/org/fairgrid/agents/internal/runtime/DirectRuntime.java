package org.fairgrid.agents.internal.runtime;

import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.fairgrid.agents.internal.process.Threads;
import org.fairgrid.agents.internal.runtime.Simulation.PartyTurn;
import org.fairgrid.agents.platform.Carrier;
import org.fairgrid.agents.platform.Failure;
import org.fairgrid.agents.platform.Party;

/**
 * Runs a {@link Simulation} to its end on a small pool of workers, without JADE. One worker runs the loop, and the others
 * help it with any step in which several parties have a turn. The caller only waits, so that it can give up on a party
 * that is stuck.
 */
public final class DirectRuntime implements AgentRuntime {
    private final int workers;

    public DirectRuntime(int workers) {
        this.workers = workers;
    }

    @Override
    public Optional<Failure> run(List<Party> parties, Carrier network) throws InterruptedException {
        return new Run(new Simulation(parties, network), new Watchdog(parties)).toEnd();
    }

    private final class Run {
        private final Simulation simulation;
        private final Watchdog watchdog;
        private final Queue<Thread> threads = new ConcurrentLinkedQueue<>();
        private final ExecutorService pool = Executors.newFixedThreadPool(workers, this::newWorker);

        Run(Simulation simulation, Watchdog watchdog) {
            this.simulation = simulation;
            this.watchdog = watchdog;
        }

        Optional<Failure> toEnd() throws InterruptedException {
            try {
                pool.execute(() -> reportingFailure(this::loop));
                return watchdog.await();
            } finally {
                watchdog.end(null);
                pool.shutdownNow();
                Threads.join(threads);
            }
        }

        private void loop() {
            while (!simulation.isOver()) {
                simulation.step(this::share);
            }
            watchdog.end(null);
        }

        /** This worker takes turns too, so a step with a single turn wakes no other thread. */
        private void share(List<PartyTurn> turns) {
            Queue<PartyTurn> waiting = new ConcurrentLinkedQueue<>(turns);
            CountDownLatch unfinished = new CountDownLatch(turns.size());
            Runnable work = () -> {
                for (PartyTurn turn = waiting.poll(); turn != null; turn = waiting.poll()) {
                    take(turn);
                    unfinished.countDown();
                }
            };
            for (int helpers = Math.min(workers, turns.size()) - 1; helpers > 0; helpers--) {
                pool.execute(() -> reportingFailure(work));
            }
            work.run();
            try {
                unfinished.await();
            } catch (InterruptedException e) {
                throw new CancellationException("the game was interrupted");
            }
        }

        /** A party may outlast the run and swallow its interrupt. Nothing may happen after that, so it is checked twice. */
        private void take(PartyTurn turn) {
            stopIfOver();
            watchdog.turnBegan(turn.partyName());
            turn.take();
            watchdog.turnEnded(turn.partyName());
            stopIfOver();
        }

        private void stopIfOver() {
            if (watchdog.isOver()) {
                throw new CancellationException("the game is over");
            }
        }

        private void reportingFailure(Runnable work) {
            try {
                work.run();
            } catch (PartyFailureException e) {
                watchdog.end(new Failure(e.party(), e.problem(), e.getCause()));
            } catch (RuntimeException | Error e) {
                watchdog.end(new Failure(null, "failed", e));
            }
        }

        /** A daemon, so that a stuck party cannot keep the JVM alive. */
        private Thread newWorker(Runnable work) {
            Thread worker = new Thread(work, "game-worker");
            worker.setDaemon(true);
            threads.add(worker);
            return worker;
        }
    }
}
