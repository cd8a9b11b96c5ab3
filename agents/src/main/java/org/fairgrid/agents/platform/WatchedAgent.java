package org.fairgrid.agents.platform;

import jade.core.Agent;
import jade.core.behaviours.CyclicBehaviour;
import jade.domain.FIPAException;
import jade.lang.acl.ACLMessage;
import org.fairgrid.agents.internal.runtime.Watchdog;
import org.jspecify.annotations.Nullable;

/** An agent that handles one message at a time. If it throws, JADE lets it die in silence; this one tells the watchdog. */
abstract class WatchedAgent extends Agent {
    private static final long serialVersionUID = 1;

    final transient Watchdog watchdog;
    private final @Nullable String party;

    WatchedAgent(Watchdog watchdog, @Nullable String party) {
        this.watchdog = watchdog;
        this.party = party;
    }

    abstract void handle(ACLMessage message) throws FIPAException;

    @Override
    protected void setup() {
        addBehaviour(new CyclicBehaviour(this) {
            private static final long serialVersionUID = 1;

            @Override
            public void action() {
                ACLMessage message = receive();
                if (message == null) {
                    block();
                } else if (!message.getSender().equals(getAMS())) {
                    // The AMS only bounces messages that were sent to dead agents, and the watchdog knows of those.
                    guarded(() -> WatchedAgent.this.handle(message));
                }
            }
        });
    }

    @Override
    protected void takeDown() {
        watchdog.end(new Failure(party, "died", null));
    }

    /** JADE would fill in the sender too, but finds it missing by catching an exception, which costs more than the send. */
    final void sendSigned(ACLMessage message) {
        message.setSender(getAID());
        send(message);
    }

    interface Work {
        void run() throws FIPAException;
    }

    final void guarded(Work work) {
        try {
            if (!watchdog.isOver()) {
                work.run();
            }
        } catch (FIPAException | RuntimeException | Error e) {
            watchdog.end(new Failure(party, "failed", e));
        }
    }
}
