package org.fairgrid.agents.platform;

import jade.core.Agent;
import jade.core.Profile;
import jade.core.ProfileImpl;
import jade.wrapper.ContainerController;
import jade.wrapper.ControllerException;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * The one JADE container of this JVM, up for as long as any run uses it. JADE keeps the platform's name and its message
 * queue in static fields, so runs share a container rather than boot one each.
 */
final class SharedContainer {
    static final String DELIVERERS = "jade_core_messaging_MessageManager_poolsize";

    private static final String LOOPBACK = "127.0.0.1";
    private static final String UNLIMITED = Integer.toString(Integer.MAX_VALUE);
    private static final long SHUTDOWN_PATIENCE_SECONDS = 60;
    /** Held, since a logger that nobody holds forgets its filter. */
    private static final Logger DF_LOG = jade.util.Logger.getMyLogger("df");

    static {
        // The directory warns at every boot that it may list more than 100 agents, which is what we ask of it.
        DF_LOG.setFilter(entry -> !String.valueOf(entry.getMessage()).contains("Setting the maxResult"));
    }

    private record Running(ContainerController container, ScratchFolder folder) {}

    private static @Nullable Running running;
    private static int users;

    private SharedContainer() {}

    static synchronized ContainerController acquire() {
        if (running == null) {
            running = uninterrupted(() -> boot(profile()));
        }
        users++;
        return running.container();
    }

    /** Starts the container with other settings, which hold for all runs until it is released. */
    static synchronized ContainerController acquireFirst(Consumer<Profile> change) {
        if (running != null) {
            throw new IllegalStateException("the container is in use, so it cannot begin to listen");
        }
        Profile profile = profile();
        change.accept(profile);
        running = uninterrupted(() -> boot(profile));
        return acquire();
    }

    static synchronized void release() {
        if (--users == 0) {
            Running last = Objects.requireNonNull(running);
            running = null;
            try {
                uninterrupted(() -> shutDown(last.container()));
            } finally {
                last.folder().delete();
            }
        }
    }

    /** JADE mishandles an interrupt while it boots or stops, so that work runs on a private thread. */
    private static <T> T uninterrupted(Supplier<T> work) {
        Thread[] worker = new Thread[1];
        try {
            return CompletableFuture.supplyAsync(work, task -> {
                        worker[0] = new Thread(task, "jade-control");
                        worker[0].setDaemon(true);
                        worker[0].start();
                    })
                    .join();
        } finally {
            AgentThreads.adopt(worker[0]);
            AgentThreads.join(worker[0].getName()::equals);
        }
    }

    private static Running boot(Profile profile) {
        ScratchFolder folder = new ScratchFolder();
        profile.setParameter(Profile.FILE_DIR, folder.prefix());
        ContainerController booted = jade.core.Runtime.instance().createMainContainer(profile);
        if (booted == null) {
            folder.delete();
            throw new IllegalStateException("JADE did not start; its log has the cause");
        }
        try {
            JadeInternals.lockAgentTables(booted);
            JadeInternals.disarmShutdownHook(AgentThreads.agent("ams"));
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("this is not the JADE that FairGrid was built with", e);
        }
        return new Running(booted, folder);
    }

    static Profile profile() {
        Profile profile = new ProfileImpl(LOOPBACK, 0, "fairgrid");
        profile.setParameter(Profile.LOCAL_HOST, LOOPBACK);
        profile.setParameter(Profile.IMTP, LocalTransport.class.getName());
        profile.setParameter(Profile.DETECT_MAIN, "false");
        profile.setParameter(Profile.NO_MTP, "true");
        profile.setParameter(Profile.SERVICES, "jade.core.event.NotificationService");
        profile.setParameter("resource", AgentThreads.class.getName());
        profile.setParameter("jade_core_AgentContainerImpl_enablemonitor", "false");
        profile.setParameter("jade_domain_df_maxresult", UNLIMITED);
        // Disarming its shutdown hook makes the AMS believe that it is shutting down. It must still send events.
        profile.setParameter("jade_domain_ams_keepnotifyonshutdown", "true");
        profile.setParameter(DELIVERERS, "2");
        profile.setParameter("jade_core_messaging_MessageManager_warningqueuesize", UNLIMITED);
        profile.setParameter("jade_core_messaging_MessageManager_maxqueuesize", UNLIMITED);
        return profile;
    }

    /** JADE finishes on a thread of its own, and a boot before that has ended would lose messages. */
    private static Thread shutDown(ContainerController last) {
        jade.core.Runtime runtime = jade.core.Runtime.instance();
        CompletableFuture<Thread> terminator = new CompletableFuture<>();
        runtime.invokeOnTermination(() -> terminator.complete(Thread.currentThread()));
        try {
            Agent ams = AgentThreads.agent("ams");
            JadeInternals.skipMinimumLifetime(last);
            last.getAgent("df").kill();
            last.getAgent("ams").kill();
            AgentThreads.join(name -> name.equals("df") || name.equals("ams"));
            last.kill();
            Thread ended = terminator.get(SHUTDOWN_PATIENCE_SECONDS, TimeUnit.SECONDS);
            AgentThreads.adopt(ended);
            AgentThreads.join(name -> true);
            runtime.resetTerminators();
            JadeInternals.strip(ams);
            JadeInternals.forgetLoaders();
            return ended;
        } catch (ControllerException
                | ReflectiveOperationException
                | ExecutionException
                | InterruptedException
                | TimeoutException e) {
            throw new IllegalStateException("JADE did not shut down; FairGrid must be its only user in this JVM", e);
        }
    }
}
