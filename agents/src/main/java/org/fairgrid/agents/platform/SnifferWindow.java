package org.fairgrid.agents.platform;

import jade.core.Agent;
import jade.domain.FIPAException;
import jade.domain.FIPAService;
import jade.lang.acl.ACLMessage;
import jade.tools.sniffer.Sniffer;
import jade.wrapper.ContainerController;
import jade.wrapper.StaleProxyException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/**
 * JADE's Sniffer, watching a stand-in agent for each party. The parties' own agents would show little: they all talk to the network
 * agent, and the Sniffer drops their columns when they end, after each day.
 */
public final class SnifferWindow implements AutoCloseable {
    private static final long PATIENCE_SECONDS = 60;

    private final ContainerController container = SharedContainer.acquire();
    private final Map<String, Agent> standIns = new LinkedHashMap<>();
    private final Semaphore watched = new Semaphore(0);
    private final CountDownLatch closed = new CountDownLatch(1);

    /** Returns once the window shows a column for each party. */
    public void open(List<String> parties) throws InterruptedException {
        Map<String, String> names = new LinkedHashMap<>();
        for (String party : parties) {
            // The Sniffer can parse only names of this form. They cannot clash with JADE's names or a game's.
            boolean plain = party.matches("(?i)(?!(ams|df|host|sniffer)$)[a-z]\\w*")
                    && names.values().stream().noneMatch(party::equalsIgnoreCase);
            names.put(party, plain ? party : "p" + (names.size() + 1) + "-" + party.replaceAll("\\W", "_"));
        }
        Agent sniffer = new Watcher();
        sniffer.setArguments(new Object[] {String.join(";", names.values())});
        start("sniffer", sniffer);
        for (String party : parties) {
            Agent twin = new Agent();
            start(Objects.requireNonNull(names.get(party)), twin);
            standIns.put(party, twin);
            if (closed.getCount() > 0 && !watched.tryAcquire(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
                throw new IllegalStateException("JADE's Sniffer did not start");
            }
        }
    }

    /** Has the sender's stand-in send the letter to the receiver's. */
    public void show(Letter letter, long micros) {
        if (closed.getCount() > 0) {
            Agent sender = Objects.requireNonNull(standIns.get(letter.sender()));
            Agent receiver = Objects.requireNonNull(standIns.get(letter.receiver()));
            ACLMessage message = Acl.of(letter, receiver.getAID(), micros);
            message.setSender(sender.getAID());
            sender.send(message);
        }
    }

    public void awaitClosing() throws InterruptedException {
        closed.await();
    }

    @Override
    public void close() {
        SharedContainer.release();
    }

    private void start(String name, Agent agent) {
        try {
            container.acceptNewAgent(name, agent).start();
        } catch (StaleProxyException e) {
            throw new IllegalStateException("JADE could not start the agent " + name, e);
        }
    }

    /** The Sniffer, but it says when it has begun to watch an agent, and when its window has closed. */
    private final class Watcher extends Sniffer {
        private static final long serialVersionUID = 1;

        @Override
        public void sniffMsg(jade.util.leap.List agents, boolean on) {
            // A call from the window's thread is the user's own choice of agents, and is left to JADE.
            if (!on || !Thread.currentThread().getName().equals(getLocalName())) {
                super.sniffMsg(agents, on);
                return;
            }
            try {
                ACLMessage request = getSniffMsg(agents, true);
                if (request != null) {
                    FIPAService.doFipaRequestClient(this, request);
                }
                watched.release();
            } catch (FIPAException e) {
                throw new IllegalStateException("the AMS refused the Sniffer", e);
            }
        }

        @Override
        protected void toolTakeDown() {
            try {
                super.toolTakeDown();
            } finally {
                closed.countDown();
                watched.release();
            }
        }
    }
}
