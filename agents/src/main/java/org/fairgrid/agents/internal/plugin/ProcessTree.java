package org.fairgrid.agents.internal.plugin;

import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** A program and the processes that it has started. None outlives the JVM, unless that is killed outright. */
final class ProcessTree {
    static final long GRACE_MS = 1000;

    /** Parents first, so that none is left to replace a child. */
    private final Set<ProcessHandle> members = new LinkedHashSet<>();

    private final Thread onExit = new Thread(this::terminate, "program-stop");

    /** Registers the shutdown hook before it starts the process. The hook waits for this lock, so it cannot miss the process. */
    synchronized Process start(ProcessBuilder builder) throws IOException {
        try {
            Runtime.getRuntime().addShutdownHook(onExit);
        } catch (IllegalStateException exiting) {
            throw new IOException("FairGrid is stopping", exiting);
        }
        try {
            Process process = builder.start();
            members.add(process.toHandle());
            return process;
        } catch (IOException | RuntimeException e) {
            kill();
            throw e;
        }
    }

    /** Takes note of the processes there are now. Once its parent has ended, a child can no longer be traced to it. */
    synchronized List<ProcessHandle> survey() {
        members.removeIf(member -> !member.isAlive());
        for (ProcessHandle member : List.copyOf(members)) {
            if (member.parent().filter(members::contains).isEmpty()) {
                member.descendants().forEach(members::add);
            }
        }
        return List.copyOf(members);
    }

    /** Ends them all by force. */
    void kill() {
        survey().forEach(ProcessHandle::destroyForcibly);
        try {
            Runtime.getRuntime().removeShutdownHook(onExit);
        } catch (IllegalStateException exiting) {
            // The hook is at work already.
        }
    }

    /** Asks them to end, and gives them a moment to save their work. */
    private void terminate() {
        List<ProcessHandle> all = survey();
        all.forEach(ProcessHandle::destroy);
        CompletableFuture.allOf(all.stream().map(ProcessHandle::onExit).toArray(CompletableFuture<?>[]::new))
                .completeOnTimeout(null, GRACE_MS, TimeUnit.MILLISECONDS)
                .join();
        kill();
    }
}
