package org.fairgrid.agents.platform;

import jade.core.AID;
import jade.domain.DFService;
import jade.domain.FIPAException;
import jade.lang.acl.ACLMessage;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.fairgrid.agents.internal.runtime.Watchdog;

/** Hosts one party, and speaks to the others only through the network agent. */
final class PartyAgent extends WatchedAgent {
    private static final long serialVersionUID = 1;

    private final transient Party party;
    private final transient Directory directory;
    private final AID network;
    private boolean registered;

    PartyAgent(Party party, Directory directory, AID network, Watchdog watchdog) {
        super(watchdog, party.name());
        this.party = party;
        this.directory = directory;
        this.network = network;
    }

    @Override
    protected void setup() {
        super.setup();
        guarded(() -> {
            directory.register(this, party.service());
            registered = true;
            post(party.start(), 0, true);
        });
    }

    @Override
    void handle(ACLMessage message) {
        long nowMicros = Acl.micros(message);
        post(party.receive(Acl.letter(message), nowMicros), nowMicros, Acl.endsTurn(message));
    }

    @Override
    protected void takeDown() {
        super.takeDown();
        try {
            if (registered) {
                DFService.deregister(this);
            }
        } catch (FIPAException e) {
            Logger.getLogger(PartyAgent.class.getName())
                    .log(Level.WARNING, party.name() + " stays in the directory", e);
        }
    }

    private void post(List<Letter> letters, long nowMicros, boolean endsTurn) {
        for (int i = 0; i < letters.size(); i++) {
            ACLMessage message = Acl.of(letters.get(i), network, nowMicros);
            if (endsTurn && i == letters.size() - 1) {
                Acl.endTurn(message);
            }
            sendSigned(message);
        }
        if (endsTurn && letters.isEmpty()) {
            sendSigned(Acl.idle(party.name(), network));
        }
    }
}
