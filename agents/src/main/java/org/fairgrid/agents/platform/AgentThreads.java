package org.fairgrid.agents.platform;

import jade.core.Agent;
import jade.core.Profile;
import jade.core.ResourceManager;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.fairgrid.agents.internal.process.Threads;

/**
 * Makes JADE's threads, so that they can be waited for. They are daemons: a stuck agent cannot keep the JVM alive.
 * JADE creates this class by its name.
 */
public final class AgentThreads implements ResourceManager {
    /** Each thread and what it runs. An agent's thread runs the agent itself. */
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

    static void adopt(Thread thread) {
        adopt(thread, thread);
    }

    private static synchronized void adopt(Thread thread, Runnable work) {
        THREADS.put(thread, work);
    }

    /** Returns one of JADE's own agents, such as the AMS. JADE itself hands out only proxies of them. */
    static synchronized Agent agent(String name) {
        return (Agent) THREADS.entrySet().stream()
                .filter(entry -> entry.getKey().getName().equals(name))
                .findFirst()
                .orElseThrow()
                .getValue();
    }

    /** Waits for the threads with such names to end. */
    static void join(Predicate<String> named) {
        Threads.join(take(named));
    }

    private static synchronized List<Thread> take(Predicate<String> named) {
        List<Thread> taken = THREADS.keySet().stream()
                .filter(thread -> named.test(thread.getName()))
                .toList();
        taken.forEach(THREADS::remove);
        return taken;
    }
}
