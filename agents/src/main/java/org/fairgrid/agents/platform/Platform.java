package org.fairgrid.agents.platform;

import jade.core.AID;
import jade.wrapper.ContainerController;
import jade.wrapper.StaleProxyException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.fairgrid.agents.internal.runtime.Watchdog;

/** Runs parties as JADE agents until no letter is left. Any number of runs may go on at once. */
public final class Platform {
    private static final AtomicLong RUNS = new AtomicLong();

    private final String run = "game" + RUNS.incrementAndGet();
    private final Map<String, WatchedAgent> agents = new LinkedHashMap<>();
    private final Watchdog watchdog;

    private Platform(List<Party> parties) {
        watchdog = new Watchdog(parties);
        // A party's first turn is its start.
        parties.forEach(party -> watchdog.turnBegan(party.name()));
    }

    /** Returns once the agents have ended, with the first failure if there was one. */
    public static Optional<Failure> run(List<Party> parties, Carrier carrier) throws InterruptedException {
        Platform platform = new Platform(parties);
        ContainerController container = SharedContainer.acquire();
        try {
            platform.launch(container, parties, carrier);
            return platform.watchdog.await();
        } finally {
            try {
                platform.dismiss();
            } finally {
                SharedContainer.release();
            }
        }
    }

    /** Keeps JADE up until the work is done, so that the runs within it do not each start and stop it. */
    public static <T> T keepUpDuring(Supplier<T> work) {
        SharedContainer.acquire();
        try {
            return work.get();
        } finally {
            SharedContainer.release();
        }
    }

    private void launch(ContainerController container, List<Party> parties, Carrier carrier) {
        Directory directory = new Directory(run, parties);
        String networkName = run + "-network";
        AID network = new AID(AID.createGUID(networkName, container.getPlatformName()), AID.ISGUID);
        start(container, networkName, new NetworkAgent(carrier, directory, watchdog));
        List<String> names = directory.agentNames();
        for (int i = 0; i < parties.size(); i++) {
            start(container, names.get(i), new PartyAgent(parties.get(i), directory, network, watchdog));
        }
    }

    private void start(ContainerController container, String name, WatchedAgent agent) {
        try {
            container.acceptNewAgent(name, agent).start();
            agents.put(name, agent);
        } catch (StaleProxyException e) {
            throw new IllegalStateException("JADE could not start the agent " + name, e);
        }
    }

    private void dismiss() {
        watchdog.end(null);
        agents.values().forEach(WatchedAgent::doDelete);
        AgentThreads.join(agents::containsKey);
    }
}
