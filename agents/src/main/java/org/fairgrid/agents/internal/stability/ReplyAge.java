package org.fairgrid.agents.internal.stability;

import java.util.List;
import java.util.OptionalInt;
import org.fairgrid.agents.Round;
import org.fairgrid.agents.internal.protocol.Micros;
import org.fairgrid.agents.internal.protocol.Role;
import org.fairgrid.scenarios.Communication;
import org.fairgrid.scenarios.Delay;
import org.fairgrid.scenarios.Scenario;

/** By how many rounds the replies in use are behind, as a scenario's delays and deadline decide. */
public final class ReplyAge {
    private ReplyAge() {}

    /** The age that every reply has once play is under way; empty if ages vary by chance or between followers. */
    public static OptionalInt of(Scenario scenario) {
        Communication network = scenario.communication();
        Double deadlineMs = network.waiting().deadlineMs();
        Integer bound = network.waiting().maxStaleness();
        if (bound == null ? deadlineMs == null : bound == 0) {
            return OptionalInt.of(0);
        }
        if (network.allLinks().anyMatch(ReplyAge::isRandom)
                || network.outages().stream().anyMatch(outage -> Double.isInfinite(outage.toMs()))) {
            return OptionalInt.empty();
        }
        long dispatchMicros =
                roundTripMicros(network, Role.MARKET, Role.LEADER) + roundTripMicros(network, Role.LEADER, Role.GRID);
        long[] distinct = scenario.followers().stream()
                .mapToLong(follower -> roundTripMicros(network, Role.MARKET, follower.name()))
                .map(tripMicros ->
                        deadlineMs == null ? tripMicros : age(tripMicros, Micros.of(deadlineMs), dispatchMicros))
                .map(age -> deadlineMs == null || bound == null ? age : Math.min(age, bound))
                .distinct()
                .toArray();
        // Without a deadline, followers whose replies arrive together are all in time for the quorum.
        return distinct.length > 1
                ? OptionalInt.empty()
                : OptionalInt.of(deadlineMs == null ? 0 : (int) Math.min(distinct[0], Integer.MAX_VALUE - 1));
    }

    /** A round with a late reply lasts for the leader's dispatch and the deadline. A reply at the deadline is in time. */
    private static long age(long tripMicros, long deadlineMicros, long dispatchMicros) {
        return -Math.floorDiv(Math.min(0, deadlineMicros - tripMicros), deadlineMicros + dispatchMicros);
    }

    private static long roundTripMicros(Communication network, String one, String other) {
        return 2 * Micros.of(network.between(one, other).delay().highMs());
    }

    /**
     * The age of the oldest reply in use, as a mean over the later half of a game. The last round is left out, since it
     * waits for every reply.
     */
    public static double meanOldest(List<Round> rounds) {
        return rounds.stream()
                .limit(Math.max(0, rounds.size() - 1))
                .skip(rounds.size() / 2)
                .mapToInt(round -> round.staleness().stream().reduce(0, Math::max))
                .average()
                .orElse(0);
    }

    /** Whether chance decides if and when a message on this link arrives. */
    public static boolean isRandom(Communication.Link link) {
        boolean constant = link.delay() instanceof Delay.Uniform delay && delay.minMs() == delay.maxMs();
        return !constant || link.loss() > 0 || link.burstShare() > 0 || link.reorder() > 0;
    }
}
