package org.fairgrid.agents.platform;

import jade.core.AID;
import jade.domain.FIPAException;
import jade.lang.acl.ACLMessage;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.fairgrid.agents.internal.runtime.Watchdog;

/** Carries every letter, and lets the clock advance only when all receivers have finished. */
final class NetworkAgent extends WatchedAgent {
    private static final long serialVersionUID = 1;

    private final transient Carrier carrier;
    private final transient Directory directory;
    private transient Map<String, AID> addresses = Map.of();

    NetworkAgent(Carrier carrier, Directory directory, Watchdog watchdog) {
        super(watchdog, null);
        this.carrier = carrier;
        this.directory = directory;
    }

    @Override
    void handle(ACLMessage message) throws FIPAException {
        if (Acl.holdsLetter(message)) {
            carrier.accept(Acl.letter(message));
        }
        if (Acl.endsTurn(message) && watchdog.turnEnded(Acl.party(message))) {
            if (addresses.isEmpty()) {
                addresses = directory.search(this);
            }
            deliver(carrier.advance());
        }
    }

    private void deliver(List<Letter> arrivals) {
        if (arrivals.isEmpty()) {
            watchdog.end(null);
        }
        Map<String, ACLMessage> lastTo = new LinkedHashMap<>();
        List<ACLMessage> messages = new ArrayList<>();
        for (Letter letter : arrivals) {
            AID address = Objects.requireNonNull(addresses.get(letter.receiver()), "no party has the receiver's name");
            ACLMessage message = Acl.of(letter, address, carrier.nowMicros());
            messages.add(message);
            lastTo.put(letter.receiver(), message);
        }
        lastTo.keySet().forEach(watchdog::turnBegan);
        lastTo.values().forEach(Acl::endTurn);
        messages.forEach(this::sendSigned);
    }
}
