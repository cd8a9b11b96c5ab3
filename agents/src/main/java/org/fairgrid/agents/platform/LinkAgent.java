package org.fairgrid.agents.platform;

import jade.core.AID;
import jade.core.Agent;
import jade.core.behaviours.CyclicBehaviour;
import jade.core.behaviours.TickerBehaviour;
import jade.domain.introspection.AMSSubscriber;
import jade.domain.introspection.RemovedContainer;
import jade.lang.acl.ACLMessage;
import jade.lang.acl.MessageTemplate;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;

/**
 * Sends and receives one process's notes. JADE never notices a frozen JVM, so this agent pings those that it has heard from. It
 * does no other work, and so answers however long a follower thinks.
 */
final class LinkAgent extends Agent {
    private static final long serialVersionUID = 1;

    private static final String ONTOLOGY = "fairgrid-link";
    private static final String KIND = "kind";
    private static final String SUBJECT = "subject";
    private static final String MORE = "more";
    private static final String GONE = "has ended, or cannot be reached";
    /** Silence is counted in pings, so a process that was itself suspended does not wake to blame the others. */
    private static final int PINGS_IN_TIMEOUT = 10;

    private final transient Link.Listener listener;
    private final Duration timeout;
    /** The pings that each process has left unanswered. */
    private final transient Map<String, Integer> unanswered = new ConcurrentHashMap<>();

    private final transient Map<String, NoteParts> unfinished = new ConcurrentHashMap<>();
    /** Keeps the parts of a note together. */
    private final transient Object sending = new Object();

    LinkAgent(Link.Listener listener, Duration timeout) {
        this.listener = listener;
        this.timeout = timeout;
    }

    void watch(String process) {
        unanswered.put(process, 0);
    }

    void tell(String process, Note note) {
        List<byte[]> parts = NoteParts.cut(note.body());
        synchronized (sending) {
            for (int i = 0; i < parts.size(); i++) {
                ACLMessage message = message(ACLMessage.INFORM, process);
                message.addUserDefinedParameter(KIND, note.kind());
                message.addUserDefinedParameter(SUBJECT, note.subject());
                if (i < parts.size() - 1) {
                    message.addUserDefinedParameter(MORE, "true");
                }
                message.setByteSequenceContent(parts.get(i));
                send(message);
            }
        }
    }

    boolean hasCompany() {
        return !unanswered.isEmpty();
    }

    synchronized void awaitAlone(Duration patience) throws InterruptedException {
        long deadline = System.nanoTime() + patience.toNanos();
        while (!unanswered.isEmpty() && deadline - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
        }
    }

    @Override
    protected void setup() {
        addBehaviour(new CyclicBehaviour(this) {
            private static final long serialVersionUID = 1;

            @Override
            public void action() {
                ACLMessage message = receive(MessageTemplate.or(
                        MessageTemplate.MatchOntology(ONTOLOGY),
                        MessageTemplate.MatchPerformative(ACLMessage.FAILURE)));
                if (message == null) {
                    block();
                } else {
                    hear(message);
                }
            }
        });
        addBehaviour(new TickerBehaviour(this, Math.max(1, timeout.toMillis() / PINGS_IN_TIMEOUT)) {
            private static final long serialVersionUID = 1;

            @Override
            protected void onTick() {
                List.copyOf(unanswered.keySet()).forEach(LinkAgent.this::ping);
            }
        });
        if (getLocalName().equals(Link.HOST)) {
            addBehaviour(new Departures());
        }
    }

    @Override
    protected void takeDown() {
        List.copyOf(unanswered.keySet()).forEach(process -> lose(process, GONE));
    }

    private void hear(ACLMessage message) {
        if (message.getPerformative() == ACLMessage.FAILURE) {
            lose(String.valueOf(message.getConversationId()), GONE);
            return;
        }
        String process = message.getSender().getLocalName();
        unanswered.replace(process, 0);
        if (message.getPerformative() == ACLMessage.QUERY_IF) {
            send(message(ACLMessage.CONFIRM, process));
        } else if (message.getPerformative() == ACLMessage.INFORM) {
            watch(process);
            collect(process, message);
        }
    }

    private void collect(String process, ACLMessage part) {
        NoteParts parts = Objects.requireNonNullElseGet(unfinished.remove(process), NoteParts::new);
        if (!parts.add(Objects.requireNonNullElse(part.getByteSequenceContent(), new byte[0]))) {
            lose(process, "has sent a message that is too long");
        } else if (part.getUserDefinedParameter(MORE) != null) {
            unfinished.put(process, parts);
        } else {
            listener.heard(
                    process,
                    new Note(
                            Objects.requireNonNullElse(part.getUserDefinedParameter(KIND), ""),
                            Objects.requireNonNullElse(part.getUserDefinedParameter(SUBJECT), ""),
                            parts.body()));
        }
    }

    private void ping(String process) {
        if (unanswered.merge(process, 1, Integer::sum) > PINGS_IN_TIMEOUT) {
            BigDecimal seconds = BigDecimal.valueOf(timeout.toMillis(), 3).stripTrailingZeros();
            lose(process, "has been silent for " + seconds.toPlainString() + " s");
        } else {
            send(message(ACLMessage.QUERY_IF, process));
        }
    }

    private void lose(String process, String how) {
        unfinished.remove(process);
        // A process that is ending must not blame the others.
        if (unanswered.remove(process) != null && !Peer.hasHungUp()) {
            listener.lost(process, how);
            synchronized (this) {
                notifyAll();
            }
        }
    }

    /** An undeliverable message comes back with only its conversation id, so that id is the receiver's name. */
    private ACLMessage message(int performative, String process) {
        ACLMessage message = new ACLMessage(performative);
        message.setSender(getAID());
        message.addReceiver(new AID(process, AID.ISLOCALNAME));
        message.setOntology(ONTOLOGY);
        message.setConversationId(process);
        return message;
    }

    /** A process's container has the name of its agent. */
    private final class Departures extends AMSSubscriber {
        private static final long serialVersionUID = 1;

        @Override
        @SuppressWarnings({"rawtypes", "unchecked"}) // JADE's signature
        protected void installHandlers(Map handlers) {
            handlers.put(RemovedContainer.NAME, (EventHandler)
                    event -> lose(((RemovedContainer) event).getContainer().getName(), GONE));
        }
    }
}
