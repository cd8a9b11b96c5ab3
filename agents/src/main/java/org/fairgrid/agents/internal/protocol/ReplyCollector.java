package org.fairgrid.agents.internal.protocol;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.fairgrid.scenarios.Communication;

/**
 * Collects the followers' answers to one call after another, and decides when a round closes: when all have answered,
 * at a deadline, or with a quorum under a bound on staleness. It keeps each follower's newest answer, however late.
 *
 * <p>Its owner calls {@link #open} with each call, hands over every message that {@link #concerns} it, and acts when
 * {@link #closes} says so. Before it ends a game on answers that are not {@link #complete}, it must {@link #insist}.
 * Lists follow the order of the followers.
 */
public final class ReplyCollector<T extends Content> {
    private static final String CLOSE = "close";

    private record Held<T>(long requestId, int round, T answer) {}

    private final String owner;
    private final Class<T> type;
    private final List<String> followers;
    private final Communication.Waiting waiting;
    private final Map<String, Held<T>> held = new HashMap<>();
    private final Map<String, Content.Silence> givenUp = new HashMap<>();
    private List<String> called;
    private int round;
    private long requestId;
    private int fresh;
    private boolean open;
    private boolean due;
    private boolean insisting;

    public ReplyCollector(String owner, Class<T> type, List<String> followers, Communication.Waiting waiting) {
        this.owner = owner;
        this.type = type;
        this.followers = followers;
        this.waiting = waiting;
        called = followers;
    }

    /** Begins a call that goes to every follower under this number, and returns the timers to send with it. */
    public List<Message> open(int inRound, long id, long nowMicros) {
        return open(inRound, id, nowMicros, followers);
    }

    /** The same for a call to some of them. Only those are waited for. */
    public List<Message> open(int inRound, long id, long nowMicros, List<String> receivers) {
        called = receivers;
        round = inRound;
        requestId = id;
        fresh = 0;
        open = true;
        due = false;
        insisting = false;
        Double deadlineMs = waiting.deadlineMs();
        return deadlineMs == null ? List.of() : timer(nowMicros + Micros.of(deadlineMs));
    }

    public boolean concerns(Message message) {
        Content content = message.content();
        return type.isInstance(content)
                || (content instanceof Content.Timer timer && timer.purpose().equals(CLOSE))
                || (content instanceof Content.Silence && followers.contains(message.sender()));
    }

    /** Takes a message that concerns it, and returns the timers to send. */
    public List<Message> take(Message message, long nowMicros) {
        String follower = message.sender();
        if (message.content() instanceof Content.Timer) {
            due |= message.requestId() == requestId;
        } else if (message.content() instanceof Content.Silence silence) {
            givenUp.putIfAbsent(follower, silence);
        } else if (message.requestId() > heard(follower)) {
            held.put(follower, new Held<>(message.requestId(), message.round(), type.cast(message.content())));
            if (message.requestId() == requestId) {
                givenUp.remove(follower);
                // The round is closed by a timer and not at once, so that other answers that arrive at the same
                // instant still count.
                return ++fresh == quorum() && !complete() ? timer(nowMicros) : List.of();
            }
        }
        return List.of();
    }

    /** Whether the round closes now. It returns true only once for each {@link #open} or {@link #insist}. */
    public boolean closes() {
        boolean closes = open && (nobodyToWaitFor() || (due && !insisting && withinBound()));
        open &= !closes;
        return closes;
    }

    /** Whether the latest call has been answered by all that it went to. */
    boolean complete() {
        return fresh == called.size();
    }

    /** Reopens the call until everyone has answered it or timed out. Returns false if there is nobody to wait for. */
    public boolean insist() {
        insisting = true;
        open = !nobodyToWaitFor();
        return open;
    }

    /** The newest answers, with a stand-in by position for a follower that has never answered. */
    public List<T> latest(IntFunction<T> standIn) {
        return IntStream.range(0, followers.size())
                .mapToObj(r -> {
                    Held<T> last = held.get(followers.get(r));
                    return last == null ? standIn.apply(r) : last.answer();
                })
                .toList();
    }

    /** One follower's newest answer. */
    public Optional<T> latest(String follower) {
        return Optional.ofNullable(held.get(follower)).map(Held::answer);
    }

    /** The number of the newest call that a follower has answered, or 0. */
    public long heard(String follower) {
        Held<T> last = held.get(follower);
        return last == null ? 0 : last.requestId();
    }

    /** By how many rounds each answer is behind; at least 1 unless it answers the latest call. */
    public List<Integer> staleness() {
        return followers.stream().map(this::staleness).toList();
    }

    /** The followers that have timed out and have not caught up since. */
    public List<String> silent() {
        return followers.stream().filter(givenUp::containsKey).toList();
    }

    /** When a follower that is {@link #silent} was sent the first request that it did not answer. */
    public double silentSinceMs(String follower) {
        return Objects.requireNonNull(givenUp.get(follower)).sinceMs();
    }

    private int staleness(String follower) {
        Held<T> last = held.get(follower);
        if (last == null) {
            return round;
        }
        return last.requestId() == requestId ? 0 : Math.max(1, round - last.round());
    }

    private boolean nobodyToWaitFor() {
        long lost = givenUp.isEmpty()
                ? 0
                : called.stream().filter(givenUp::containsKey).count();
        return fresh + lost >= called.size();
    }

    private boolean withinBound() {
        Integer bound = waiting.maxStaleness();
        return bound == null || called.stream().allMatch(follower -> staleness(follower) <= bound);
    }

    /** How many answers to the latest call let a round close; all of them unless rounds are asynchronous. */
    private int quorum() {
        boolean asynchronous = waiting.maxStaleness() != null && waiting.deadlineMs() == null;
        // The margin keeps a product such as 0.28 × 25 from being rounded up past its whole number.
        return asynchronous ? Math.max(1, (int) Math.ceil(waiting.quorum() * called.size() - 1e-9)) : called.size();
    }

    private List<Message> timer(long dueMicros) {
        return List.of(new Message(owner, owner, round, requestId, new Content.Timer(dueMicros, CLOSE)));
    }
}
