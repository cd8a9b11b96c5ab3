package org.fairgrid.agents.internal.network;

import java.util.Objects;
import org.fairgrid.agents.internal.outcome.TotalsFormulas;
import org.fairgrid.agents.internal.protocol.Micros;
import org.fairgrid.agents.internal.protocol.Role;
import org.fairgrid.scenarios.Communication;

/** When a request is sent again, and when its receiver is given up. */
public final class Retries {
    private static final double LEAST_INTERVAL_MS = 100;
    /** A request and its answer take two delays; the rest is a margin. */
    private static final double DELAYS_PER_INTERVAL = 2.5;
    /** This many tries are evenly spaced, at the first interval. Later ones spread out, so that a long outage costs few messages. */
    private static final int EVEN_TRIES = 16;
    /** The default timeout, in first intervals. As the tries spread out, it allows about 85 of them. */
    private static final double INTERVALS_PER_TIMEOUT = 1000;
    /** The default timeout also gets this multiple of the outages' length, which leaves about 40 tries after they end. */
    private static final double OUTAGES_PER_TIMEOUT = 10;

    private static final double LONGEST_TIMEOUT_MS = 1e14;

    private final Communication communication;
    private final double timeoutMs;

    public Retries(Communication communication) {
        this.communication = communication;
        timeoutMs = Objects.requireNonNullElseGet(
                communication.waiting().timeoutMs(), () -> defaultTimeoutMs(communication));
    }

    /** Whether requests are repeated. If nothing can be lost and no limit is set, each is sent once and awaited for good. */
    public boolean needed() {
        return communication.waiting().retryMs() != null
                || communication.waiting().timeoutMs() != null
                || !communication.outages().isEmpty()
                || communication.allLinks().anyMatch(link -> link.loss() > 0 || link.burstShare() > 0);
    }

    long timeoutMicros() {
        return Micros.of(timeoutMs);
    }

    /** The time before the first repeat of a request. */
    long firstMicros(String sender, String receiver) {
        Double givenMs = communication.waiting().retryMs();
        if (givenMs != null) {
            return Micros.of(givenMs);
        }
        double highMs = communication.between(sender, receiver).delay().highMs();
        if (receiver.equals(Role.LEADER)) {
            highMs += communication.between(Role.LEADER, Role.GRID).delay().highMs();
        }
        return Micros.of(Math.min(intervalMs(highMs), timeoutMs / 4));
    }

    /** The time before the next repeat of a request of this age. */
    static long nextMicros(long firstMicros, long ageMicros) {
        return Math.max(firstMicros, ageMicros / EVEN_TRIES);
    }

    private static double intervalMs(double highMs) {
        return Math.max(LEAST_INTERVAL_MS, DELAYS_PER_INTERVAL * highMs);
    }

    private static double defaultTimeoutMs(Communication communication) {
        Communication.Waiting waiting = communication.waiting();
        double slowestMs = communication
                .allLinks()
                .mapToDouble(
                        link -> Math.max(intervalMs(link.delay().highMs()), link.burstShare() > 0 ? link.burstMs() : 0))
                .reduce(Objects.requireNonNullElse(waiting.retryMs(), 0.0), Math::max);
        double outagesMs = TotalsFormulas.sum(
                communication.outages(),
                outage -> Double.isFinite(outage.toMs()) ? outage.toMs() - outage.fromMs() : 0);
        return Math.min(
                LONGEST_TIMEOUT_MS,
                INTERVALS_PER_TIMEOUT * Math.max(slowestMs, Objects.requireNonNullElse(waiting.deadlineMs(), 0.0))
                        + OUTAGES_PER_TIMEOUT * outagesMs);
    }
}
