package org.fairgrid.agents.internal.search;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.fairgrid.grid.Series;

/**
 * What the market knows of one schedule's cost at other loads: the highest of its latest tangents. The cost is convex in
 * the loads, so that is a lower bound, and it remembers a kink such as the load at which shedding starts.
 */
final class CostCuts {
    private static final int REMEMBERED = 6;

    /** The cost is at least constant + slope·loads. */
    record Cut(double constant, Series slopePerMw) {
        double at(Series loadMw) {
            return constant + slopePerMw.dot(loadMw);
        }
    }

    /** The latest first. */
    private final Deque<Cut> cuts = new ArrayDeque<>();

    void add(Series loadMw, double cost, Series slopePerMw) {
        // A tangent above the true cost belongs to another problem, from before the grid's last correction.
        cuts.removeIf(cut -> cut.at(loadMw) >= cost);
        cuts.addFirst(new Cut(cost - slopePerMw.dot(loadMw), slopePerMw));
        if (cuts.size() > REMEMBERED) {
            cuts.removeLast();
        }
    }

    List<Cut> all() {
        return List.copyOf(cuts);
    }
}
