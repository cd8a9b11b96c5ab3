package org.fairgrid.agents.internal.equilibrium;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Offer;

/** Tracks late replies: whether they still apply to this round, and how late they usually are. */
final class Staleness {
    private static final int ROUNDS_AVERAGED = 10;

    private record Call(List<Series> loadMw, List<Offer> offers) {}

    private final double tolerance;

    /** By request number. A request is dropped once every follower has answered a later one. */
    private final NavigableMap<Long, Call> calls = new TreeMap<>();

    /** The age of the oldest reply in each of the latest rounds. */
    private final Deque<Integer> oldest = new ArrayDeque<>();

    Staleness(double tolerance) {
        this.tolerance = tolerance;
    }

    void called(long requestId, List<Series> loadMw, List<Offer> offers) {
        calls.put(requestId, new Call(loadMw, offers));
    }

    /**
     * Whether each of these requests had the loads and prices of the latest, within the tolerance. Otherwise a round may
     * look settled only because no news has arrived.
     *
     * @param answered for each follower, the newest request that it has answered, or 0
     */
    boolean allFresh(List<Long> answered) {
        calls.headMap(Collections.min(answered)).clear();
        long latestId = calls.lastKey();
        Call latest = calls.lastEntry().getValue();
        return answered.stream()
                .filter(id -> id != latestId)
                .distinct()
                .map(calls::get)
                .allMatch(call -> call != null && isNear(latest, call));
    }

    private boolean isNear(Call latest, Call earlier) {
        return Convergence.distance(latest.loadMw(), earlier.loadMw()) < tolerance
                && Convergence.distance(
                                Convergence.weightedPrices(latest.offers()),
                                Convergence.weightedPrices(earlier.offers()))
                        < tolerance;
    }

    /** Notes by how many rounds each follower's reply was behind when a round closed. */
    void record(List<Integer> staleness) {
        oldest.addLast(Collections.max(staleness));
        if (oldest.size() > ROUNDS_AVERAGED) {
            oldest.removeFirst();
        }
    }

    /** See {@link FeedbackSpeed#lag()}. */
    int lag() {
        return 1
                + (int) Math.round(
                        oldest.stream().mapToInt(age -> age).average().orElse(0));
    }
}
