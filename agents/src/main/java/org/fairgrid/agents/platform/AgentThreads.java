package org.fairgrid.agents.platform;

import jade.core.Agent;
import jade.core.Profile;
import jade.core.ResourceManager;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;

/**
 * Makes JADE's threads, so that they can be waited for. They are daemons: a stuck agent cannot keep the JVM alive.
 * JADE creates this class by its name.
 */
public final class AgentThreads implements ResourceManager {
    /** How long to wait for the next thread to end before the rest are given up as stuck. */
    private static final Duration GRACE = Duration.ofSeconds(5);

    /** Each with its work, which for an agent's thread is the agent. */
    private static final Map<Thread, Runnable> THREADS = new LinkedHashMap<>();

    @Override
    public Thread getThread(int type, String name, Runnable work) {
        Thread thread = new Thread(work, name);
        thread.setDaemon(true);
        adopt(thread, work);
        return thread;
    }

    @Override
    public void initialize(Profile profile) {}

    @Override
    public void releaseResources() {}

    public static void adopt(Thread thread) {
        adopt(thread, thread);
    }

    private static synchronized void adopt(Thread thread, Runnable work) {
        THREADS.put(thread, work);
    }

    /** One of JADE's own agents, of which it hands out only proxies. */
    public static synchronized Agent agent(String name) {
        return (Agent) THREADS.entrySet().stream()
                .filter(entry -> entry.getKey().getName().equals(name))
                .findFirst()
                .orElseThrow()
                .getValue();
    }

    /** Waits for the threads with such names to end. An interrupt is kept for the caller, since cleaning up must finish. */
    public static void join(Predicate<String> named) {
        boolean interrupted = false;
        long deadline = System.nanoTime() + GRACE.toNanos();
        for (Thread thread : take(named)) {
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

    private static synchronized List<Thread> take(Predicate<String> named) {
        List<Thread> taken = THREADS.keySet().stream()
                .filter(thread -> named.test(thread.getName()))
                .toList();
        taken.forEach(THREADS::remove);
        return taken;
    }
}
