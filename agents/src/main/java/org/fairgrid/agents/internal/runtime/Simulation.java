package org.fairgrid.agents.internal.runtime;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.fairgrid.agents.internal.protocol.Message;
import org.fairgrid.agents.internal.protocol.MessageKind;
import org.fairgrid.agents.platform.Carrier;
import org.fairgrid.agents.platform.Letter;
import org.fairgrid.agents.platform.Party;

/**
 * One day of a game that its caller advances. It has no thread and reads no clock, so the caller may pause between two
 * steps for as long as it likes. The first step starts the parties. Each later one delivers the messages that are due at
 * the next instant of simulated time.
 */
public final class Simulation {
    private final Map<String, Party> parties = new HashMap<>();
    private final Carrier network;
    private List<PartyTurn> turns = new ArrayList<>();

    public Simulation(List<Party> parties, Carrier network) {
        this.network = network;
        for (Party party : parties) {
            this.parties.put(party.name(), party);
            turns.add(new PartyTurn(party, List.of(), 0));
        }
    }

    /** Whether no message is left to deliver. */
    public boolean isOver() {
        return turns.isEmpty();
    }

    /** The messages that the next step will deliver, receiver by receiver. There are none before the first step. */
    public List<Message> pending() {
        return turns.stream()
                .flatMap(turn -> turn.arrivals.stream())
                .map(MessageKind::unpack)
                .toList();
    }

    /**
     * Takes a step on the caller's thread. After an exception the simulation cannot go on.
     *
     * @throws PartyFailureException if a party throws
     */
    public void step() {
        step(all -> all.forEach(PartyTurn::take));
    }

    /** Takes a step. The scheduler must take every turn before it returns, in any order and on any threads. */
    void step(Consumer<List<PartyTurn>> scheduler) {
        scheduler.accept(turns);
        turns.forEach(turn -> turn.sent.forEach(network::accept));
        Map<String, List<Letter>> byReceiver = new LinkedHashMap<>();
        for (Letter letter : network.advance()) {
            byReceiver
                    .computeIfAbsent(letter.receiver(), name -> new ArrayList<>())
                    .add(letter);
        }
        turns = new ArrayList<>();
        byReceiver.forEach((name, arrivals) -> turns.add(new PartyTurn(
                Objects.requireNonNull(parties.get(name), "no party has the receiver's name"),
                arrivals,
                network.nowMicros())));
    }

    /** One party's work in one step: to read its arrivals or, in the first step, which has none, to start. */
    static final class PartyTurn {
        private final Party party;
        private final List<Letter> arrivals;
        private final long nowMicros;
        private final List<Letter> sent = new ArrayList<>();

        private PartyTurn(Party party, List<Letter> arrivals, long nowMicros) {
            this.party = party;
            this.arrivals = arrivals;
            this.nowMicros = nowMicros;
        }

        String partyName() {
            return party.name();
        }

        void take() {
            try {
                if (arrivals.isEmpty()) {
                    sent.addAll(party.start());
                }
                for (Letter letter : arrivals) {
                    sent.addAll(party.receive(letter, nowMicros));
                }
            } catch (RuntimeException | Error e) {
                throw new PartyFailureException(party.name(), "failed", e);
            }
        }
    }
}
