package org.fairgrid.agents.internal.network;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fairgrid.agents.internal.protocol.Content;
import org.fairgrid.agents.internal.protocol.Message;
import org.fairgrid.agents.internal.protocol.Micros;
import org.fairgrid.agents.internal.protocol.Role;
import org.jspecify.annotations.Nullable;

/**
 * Makes any role safe on a faulty network. The role sees each request and each answer at most once, and never one older
 * than it has seen from that party. Its own requests are repeated until they are answered or replaced by a newer one to
 * the same party; if that party stays silent until the timeout, the role is told with a {@link Content.Silence}.
 *
 * <p>A role need only give its requests to a party rising numbers, and mark its contents as {@link Content.Answer} or
 * {@link Content.Paperwork}. Any other content counts as a request.
 */
final class ReliableRole implements Role {
    private static final String RETRY = "retry";
    private static final long NEVER = Long.MAX_VALUE;

    /** A request that awaits its answer. The receiver has been silent since {@code heardMicros}. */
    private record Open(Message request, long sentMicros, long intervalMicros, long repeatMicros, long heardMicros) {}

    /** The latest request of a party, and the role's answer once there is one. */
    private record Served(long requestId, @Nullable Message answer) {}

    private final String name;
    private final Role role;
    private final Retries retries;
    private final boolean repeats;
    private final Map<String, Open> open = new LinkedHashMap<>();
    private final Map<String, Served> served = new HashMap<>();
    private final Map<String, Long> lastAnswered = new HashMap<>();
    private long alarmMicros = NEVER;
    private boolean over;

    ReliableRole(String name, Role role, Retries retries) {
        this.name = name;
        this.role = role;
        this.retries = retries;
        repeats = retries.needed();
    }

    @Override
    public List<Message> start() {
        return send(role.start(), 0);
    }

    @Override
    public List<Message> receive(Message message, long nowMicros) {
        Content content = message.content();
        if (over) {
            return List.of();
        }
        if (content instanceof Content.Timer timer && timer.purpose().equals(RETRY)) {
            return timer.dueMicros() == alarmMicros ? wake(nowMicros) : List.of();
        }
        if (content instanceof Content.Timer || content instanceof Content.Paperwork) {
            over = content instanceof Content.Closing;
            return pass(message, nowMicros);
        }
        return content instanceof Content.Answer ? answered(message, nowMicros) : asked(message, nowMicros);
    }

    private List<Message> asked(Message request, long nowMicros) {
        Served last = served.get(request.sender());
        if (last == null || request.requestId() > last.requestId()) {
            served.put(request.sender(), new Served(request.requestId(), null));
            return pass(request, nowMicros);
        }
        if (request.requestId() < last.requestId() || !repeats) {
            return List.of();
        }
        return List.of(last.answer() == null ? request.reply(new Content.Working()) : last.answer());
    }

    private List<Message> answered(Message answer, long nowMicros) {
        String party = answer.sender();
        boolean working = answer.content() instanceof Content.Working;
        open.computeIfPresent(
                party,
                (key, was) -> !working && answer.requestId() == was.request().requestId()
                        ? null
                        : new Open(
                                was.request(), was.sentMicros(), was.intervalMicros(), was.repeatMicros(), nowMicros));
        if (working || answer.requestId() <= lastAnswered.getOrDefault(party, Long.MIN_VALUE)) {
            return List.of();
        }
        lastAnswered.put(party, answer.requestId());
        return pass(answer, nowMicros);
    }

    private List<Message> wake(long nowMicros) {
        List<Message> messages = new ArrayList<>();
        List<Message> silences = new ArrayList<>();
        for (Open was : List.copyOf(open.values())) {
            Message request = was.request();
            if (nowMicros - was.heardMicros() >= retries.timeoutMicros()) {
                open.remove(request.receiver());
                silences.add(request.reply(new Content.Silence(Micros.toMs(was.heardMicros()))));
            } else if (nowMicros >= was.repeatMicros()) {
                long next = nowMicros + Retries.nextMicros(was.intervalMicros(), nowMicros - was.sentMicros());
                open.put(
                        request.receiver(),
                        new Open(request, was.sentMicros(), was.intervalMicros(), next, was.heardMicros()));
                messages.add(request);
            }
        }
        for (Message silence : silences) {
            if (!over) {
                messages.addAll(pass(silence, nowMicros));
            }
        }
        alarmMicros = NEVER;
        messages.addAll(alarm());
        return messages;
    }

    private List<Message> pass(Message message, long nowMicros) {
        return send(role.receive(message, nowMicros), nowMicros);
    }

    private List<Message> send(List<Message> messages, long nowMicros) {
        boolean asks = false;
        for (Message message : messages) {
            Content content = message.content();
            if (content instanceof Content.Verdict) {
                over = true;
            } else if (content instanceof Content.Answer) {
                served.replace(
                        message.receiver(),
                        new Served(message.requestId(), null),
                        new Served(message.requestId(), message));
            } else if (repeats && isRequest(content)) {
                keepUp(message, nowMicros);
                asks = true;
            }
        }
        List<Message> all = new ArrayList<>(messages);
        if (asks) {
            all.addAll(alarm());
        }
        return all;
    }

    private static boolean isRequest(Content content) {
        return !(content instanceof Content.Report
                || content instanceof Content.Timer
                || content instanceof Content.Paperwork);
    }

    private void keepUp(Message request, long nowMicros) {
        Open replaced = open.get(request.receiver());
        long interval = retries.firstMicros(name, request.receiver());
        long heard = replaced == null ? nowMicros : replaced.heardMicros();
        open.put(request.receiver(), new Open(request, nowMicros, interval, nowMicros + interval, heard));
    }

    /** One timer serves all open requests. If an earlier one is set in its place, the old one is ignored when it rings. */
    private List<Message> alarm() {
        long dueMicros = open.values().stream()
                .mapToLong(request -> Math.min(request.repeatMicros(), request.heardMicros() + retries.timeoutMicros()))
                .min()
                .orElse(NEVER);
        if (over || dueMicros >= alarmMicros) {
            return List.of();
        }
        alarmMicros = dueMicros;
        return List.of(new Message(name, name, 0, 0, new Content.Timer(dueMicros, RETRY)));
    }
}
