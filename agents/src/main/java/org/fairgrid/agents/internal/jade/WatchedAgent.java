package org.fairgrid.agents.internal.jade;

import jade.core.Agent;
import jade.core.behaviours.CyclicBehaviour;
import jade.domain.FIPAException;
import jade.lang.acl.ACLMessage;
import org.fairgrid.agents.platform.Failure;
import org.jspecify.annotations.Nullable;

/** An agent that handles one message at a time. JADE would let it die in silence; this one tells the watch. */
public abstract class WatchedAgent extends Agent {
    private static final long serialVersionUID = 1;

    final transient Watch watch;
    private final @Nullable String party;

    WatchedAgent(Watch watch, @Nullable String party) {
        this.watch = watch;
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
                    // The AMS only returns messages to the dead, of whom the watch already knows.
                    guarded(() -> WatchedAgent.this.handle(message));
                }
            }
        });
    }

    @Override
    protected void takeDown() {
        watch.end(new Failure(party, "died", null));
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
            if (!watch.isOver()) {
                work.run();
            }
        } catch (FIPAException | RuntimeException | Error e) {
            watch.end(new Failure(party, "failed", e));
        }
    }
}
