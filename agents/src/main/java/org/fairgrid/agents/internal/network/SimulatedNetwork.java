package org.fairgrid.agents.internal.network;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import org.fairgrid.agents.Outcome;
import org.fairgrid.agents.Transmission;
import org.fairgrid.agents.Transmission.Fate;
import org.fairgrid.agents.internal.protocol.Content;
import org.fairgrid.agents.internal.protocol.MessageKind;
import org.fairgrid.agents.internal.protocol.Micros;
import org.fairgrid.agents.internal.protocol.Role;
import org.fairgrid.agents.platform.Carrier;
import org.fairgrid.agents.platform.Letter;
import org.fairgrid.scenarios.Communication;

/**
 * Carries letters and timers in simulated time. Events are ordered by time, sender and sequence number, never by
 * which thread came first. A timer rings only when no letter is due at its instant.
 */
public final class SimulatedNetwork implements Carrier {
    private record Event(long sentMicros, long dueMicros, long sequence, Letter letter, Fate fate) {
        boolean isTimer() {
            return letter.sender().equals(letter.receiver());
        }
    }

    private final PriorityQueue<Event> events = new PriorityQueue<>(Comparator.comparingLong(Event::dueMicros)
            .thenComparing(Event::isTimer)
            .thenComparing(event -> event.letter().sender())
            .thenComparingLong(Event::sequence));
    private final Map<String, Long> sentBy = new HashMap<>();
    private final Map<String, Channel> channels = new HashMap<>();
    private final Communication communication;
    private final long seed;
    private final Consumer<Letter> recorder;
    private final Consumer<Transmission> log;
    private long nowMicros;
    private long reportedMicros;
    private long delivered;
    private long lost;
    private long duplicated;

    public SimulatedNetwork(
            Communication communication, long seed, Consumer<Letter> recorder, Consumer<Transmission> log) {
        this.communication = communication;
        this.seed = seed;
        this.recorder = recorder;
        this.log = log;
    }

    @Override
    public void accept(Letter letter) {
        String sender = letter.sender();
        String receiver = letter.receiver();
        if (sender.equals(receiver)) {
            long dueMicros = ((Content.Timer) MessageKind.unpack(letter).content()).dueMicros();
            schedule(letter, Math.max(nowMicros, dueMicros), Fate.DELIVERED);
        } else if (receiver.equals(Role.RECORDER) || MessageKind.of(letter).isPaperwork()) {
            schedule(letter, nowMicros, Fate.DELIVERED);
        } else {
            transmit(
                    letter,
                    channels.computeIfAbsent(
                            sender + "\n" + receiver,
                            name -> new Channel(communication.between(sender, receiver), seed, name)));
        }
    }

    private void transmit(Letter letter, Channel channel) {
        long dueMicros = nowMicros + channel.delayMicros();
        boolean dropped = channel.loses(nowMicros);
        if (isOut(letter.sender(), nowMicros) || isOut(letter.receiver(), dueMicros)) {
            schedule(letter, dueMicros, Fate.CUT_OFF);
            return;
        }
        schedule(letter, dueMicros, dropped ? Fate.LOST : Fate.DELIVERED);
        if (!dropped && channel.duplicates()) {
            long againMicros = dueMicros + channel.delayMicros();
            if (!isOut(letter.receiver(), againMicros)) {
                schedule(letter, againMicros, Fate.DUPLICATE);
            }
        }
    }

    private boolean isOut(String party, long micros) {
        return communication.outages().stream()
                .anyMatch(outage -> outage.party().equals(party)
                        && micros >= Micros.of(outage.fromMs())
                        && micros < Micros.of(outage.toMs()));
    }

    private void schedule(Letter letter, long dueMicros, Fate fate) {
        events.add(new Event(nowMicros, dueMicros, sentBy.merge(letter.sender(), 1L, Long::sum), letter, fate));
    }

    @Override
    public List<Letter> advance() {
        List<Letter> arrivals = new ArrayList<>();
        boolean timers = false;
        while (!events.isEmpty()) {
            Event event = events.element();
            if (!arrivals.isEmpty() && (event.dueMicros() != nowMicros || event.isTimer() != timers)) {
                break;
            }
            events.remove();
            nowMicros = event.dueMicros();
            timers = event.isTimer();
            if (event.letter().receiver().equals(Role.RECORDER)) {
                reportedMicros = nowMicros;
                recorder.accept(event.letter());
                continue;
            }
            if (!timers) {
                record(event);
            }
            if (event.fate().arrives()) {
                arrivals.add(event.letter());
            }
        }
        return arrivals;
    }

    private void record(Event event) {
        switch (event.fate()) {
            case DELIVERED -> delivered++;
            case DUPLICATE -> duplicated++;
            case LOST, CUT_OFF -> lost++;
        }
        Letter letter = event.letter();
        log.accept(new Transmission(
                event.sentMicros(),
                nowMicros,
                letter.sender(),
                letter.receiver(),
                letter.performative(),
                letter.kind(),
                letter.round(),
                event.fate(),
                letter.content()));
    }

    @Override
    public long nowMicros() {
        return nowMicros;
    }

    /** When the last report was made. The game ended then, though stray letters and timers may have followed. */
    public long endMicros() {
        return reportedMicros;
    }

    /** The counts are complete only when no letter is under way. */
    public Outcome.MessageCounts counts() {
        return new Outcome.MessageCounts(delivered + lost, delivered, lost, duplicated);
    }
}
