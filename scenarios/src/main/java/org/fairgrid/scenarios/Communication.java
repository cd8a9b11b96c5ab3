package org.fairgrid.scenarios;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fairgrid.scenarios.internal.keys.Operators;
import org.jspecify.annotations.Nullable;

/**
 * The faults of the links between the parties, and how the parties cope with them. All times are simulated.
 *
 * @param common what holds for a link that {@code links} does not name
 * @param links by the name of a party at one end
 */
public record Communication(Link common, Map<String, Link> links, List<Outage> outages, Waiting waiting) {
    public static final Communication PERFECT = new Communication(Link.PERFECT, Map.of(), List.of(), Waiting.FOR_ALL);

    public Communication {
        links = Map.copyOf(links);
        outages = List.copyOf(outages);
    }

    /**
     * The delay and the faults that each message may suffer, in either direction.
     *
     * @param burstShare the share of the time in which everything is lost
     * @param burstMs the mean length of one such burst of losses
     * @param reorder the chance of being held back, by up to {@code reorderMs}
     */
    public record Link(
            Delay delay,
            double loss,
            double burstShare,
            double burstMs,
            double duplicate,
            double reorder,
            double reorderMs) {
        public static final Link PERFECT = new Link(new Delay.Uniform(0, 0), 0, 0, 1000, 0, 0, 1000);
    }

    /** A time in which a party neither sends nor receives. It ends at infinity if the party has left for good. */
    public record Outage(String party, double fromMs, double toMs) {}

    /**
     * When the market stops waiting for a round's replies, and how long a party keeps repeating a request.
     *
     * @param deadlineMs after which a round goes on with the last answers; null for none
     * @param maxStaleness the most rounds by which an answer in use may be behind; null for no bound
     * @param quorum the share of fresh answers that closes a round with a bound and no deadline
     * @param retryMs the wait before a request is first sent again; null to derive it from the link's delay
     * @param timeoutMs the silence after which a party is given up; null for one that outlasts every temporary fault
     */
    public record Waiting(
            @Nullable Double deadlineMs,
            @Nullable Integer maxStaleness,
            double quorum,
            @Nullable Double retryMs,
            @Nullable Double timeoutMs) {
        public static final Waiting FOR_ALL = new Waiting(null, null, 0.5, null, null);
    }

    public boolean isPerfect() {
        return equals(PERFECT);
    }

    /**
     * The link between two parties. If both have settings of their own, a follower's come first, then the grid's, then
     * the leader's.
     */
    public Link between(String one, String other) {
        boolean oneFirst = Operators.NAMES.indexOf(one) < Operators.NAMES.indexOf(other);
        return links.getOrDefault(oneFirst ? one : other, links.getOrDefault(oneFirst ? other : one, common));
    }

    public Stream<Link> allLinks() {
        return Stream.concat(Stream.of(common), links.values().stream());
    }
}
