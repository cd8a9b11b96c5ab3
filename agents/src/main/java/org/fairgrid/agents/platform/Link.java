package org.fairgrid.agents.platform;

import jade.core.Profile;
import jade.wrapper.ContainerController;
import jade.wrapper.StaleProxyException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.logging.Level;
import org.fairgrid.agents.internal.wire.RefusedException;
import org.jspecify.annotations.Nullable;

/** This process's part in a platform of several: the main container, listening, or a peripheral one that has joined it. */
public final class Link implements AutoCloseable {
    /** The name of the process that listens. */
    public static final String HOST = "host";
    /** The most of a note's body that goes into one packet, which may have 10 MB. A longer body goes in parts. */
    public static final int MAX_BODY_BYTES = 9_000_000;

    private static final Duration PARTING = Duration.ofSeconds(5);
    private static final int SPARE_DELIVERERS = 4;

    /** Called on the link's own thread, which must not be kept waiting. */
    public interface Listener {
        void heard(String process, Note note);

        /** Says what became of the process, in words that can follow its name, such as "has been silent for 30 s". */
        void lost(String process, String how);
    }

    private final InetSocketAddress address;
    private final LinkAgent agent;
    private @Nullable ContainerController container;
    private boolean hosts;

    /**
     * Binds the address, but reads nothing from it yet.
     *
     * @param timeout how long another process may be silent
     */
    public Link(InetSocketAddress own, Duration timeout, Listener listener) throws IOException {
        address = Peer.bind(own, timeout);
        agent = new LinkAgent(listener, timeout);
    }

    /** The bound address, with the port that is really in use. */
    public InetSocketAddress address() {
        return address;
    }

    /** Starts the container that this JVM's games will share. */
    public void listen(int mostProcesses) {
        ContainerController main = SharedContainer.acquireFirst(profile -> {
            Peer.configure(profile, address, address);
            // A frozen process blocks the thread that delivers to it, so each process needs one.
            profile.setParameter(SharedContainer.DELIVERERS, Integer.toString(mostProcesses + SPARE_DELIVERERS));
        });
        hosts = true;
        start(main, HOST);
    }

    /** Joins the process that listens there. The exception's message says why that failed. */
    public void join(InetSocketAddress host, Duration patience) throws IOException, InterruptedException {
        CompletableFuture<RefusedException> refusal = new CompletableFuture<>();
        Peer.dial(host, patience, refusal::complete);
        String name = "guest-" + UUID.randomUUID();
        Profile profile = SharedContainer.profile();
        profile.setParameter(Profile.MAIN, "false");
        profile.setParameter(Profile.CONTAINER_NAME, name);
        Peer.configure(profile, address, host);
        ContainerController joined =
                within(patience, () -> jade.core.Runtime.instance().createAgentContainer(profile));
        if (refusal.isDone()) {
            throw refusal.join();
        }
        if (joined == null) {
            throw new IOException("what listens there is not this version of FairGrid, or cannot reach this process");
        }
        agent.watch(HOST);
        start(joined, name);
    }

    /** Notes to one process arrive in order. Any thread may send. */
    public void send(String process, Note note) {
        agent.tell(process, note);
    }

    /** JADE logs an error whenever a container that is leaving closes its socket before its last answer is out. */
    public void expectDepartures() {
        for (String witness : List.of("jade.imtp.leap.JICP.JICPClient", "jade.core.PlatformManagerImpl")) {
            jade.util.Logger.getMyLogger(witness).setLevel(Level.OFF);
        }
    }

    /** A host first gives the others a moment to leave. No process can hold this up for long. */
    @Override
    public void close() {
        ContainerController leaving = container;
        container = null;
        try {
            if (leaving != null && hosts) {
                agent.awaitAlone(PARTING);
            } else if (leaving != null && agent.hasCompany()) {
                within(PARTING, () -> {
                    JadeInternals.skipMinimumLifetime(leaving);
                    leaving.kill();
                    return leaving;
                });
            }
        } catch (IOException e) {
            System.getLogger(Link.class.getName()).log(System.Logger.Level.INFO, "left without the host's leave", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            Peer.hangUp();
            if (leaving != null && hosts) {
                SharedContainer.release();
            }
        }
    }

    private void start(ContainerController in, String name) {
        container = in;
        try {
            in.acceptNewAgent(name, agent).start();
        } catch (StaleProxyException e) {
            throw new IllegalStateException("JADE could not start the agent " + name, e);
        }
    }

    /** On a daemon thread, so that the threads which JADE starts from it are daemons too. */
    private static <T> @Nullable T within(Duration patience, Callable<T> work)
            throws IOException, InterruptedException {
        FutureTask<T> task = new FutureTask<>(work);
        Thread thread = new Thread(task, "jade-control");
        thread.setDaemon(true);
        thread.start();
        try {
            return task.get(patience.toMillis(), TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
            throw new IOException("it does not answer", e);
        } catch (ExecutionException e) {
            throw new IOException(String.valueOf(e.getCause()), e);
        }
    }
}
