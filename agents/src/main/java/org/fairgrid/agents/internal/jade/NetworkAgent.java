package org.fairgrid.agents.internal.jade;

import jade.core.AID;
import jade.domain.FIPAException;
import jade.lang.acl.ACLMessage;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.fairgrid.agents.platform.Carrier;
import org.fairgrid.agents.platform.Letter;

/** Carries every letter, and lets the clock advance only when all receivers have finished. */
public final class NetworkAgent extends WatchedAgent {
    private static final long serialVersionUID = 1;

    private final transient Carrier carrier;
    private final transient Directory directory;
    private transient Map<String, AID> addresses = Map.of();

    public NetworkAgent(Carrier carrier, Directory directory, Watch watch) {
        super(watch, null);
        this.carrier = carrier;
        this.directory = directory;
    }

    @Override
    void handle(ACLMessage message) throws FIPAException {
        if (Acl.holdsLetter(message)) {
            carrier.accept(Acl.letter(message));
        }
        if (Acl.endsTurn(message) && watch.turnEnded(Acl.party(message))) {
            if (addresses.isEmpty()) {
                addresses = directory.search(this);
            }
            deliver(carrier.advance());
        }
    }

    private void deliver(List<Letter> arrivals) {
        if (arrivals.isEmpty()) {
            watch.end(null);
        }
        Map<String, ACLMessage> lastTo = new LinkedHashMap<>();
        List<ACLMessage> messages = new ArrayList<>();
        for (Letter letter : arrivals) {
            AID address =
                    Objects.requireNonNull(addresses.get(letter.receiver()), "the receiver is not in the directory");
            ACLMessage message = Acl.of(letter, address, carrier.nowMicros());
            messages.add(message);
            lastTo.put(letter.receiver(), message);
        }
        lastTo.keySet().forEach(watch::turnBegan);
        lastTo.values().forEach(Acl::endTurn);
        messages.forEach(this::sendSigned);
    }
}
