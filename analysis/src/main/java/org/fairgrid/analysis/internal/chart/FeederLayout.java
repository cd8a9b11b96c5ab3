package org.fairgrid.analysis.internal.chart;

import java.awt.geom.Point2D;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/**
 * Lays out a radial network as a one-line diagram. A bus's column is its distance from the source; the longest path
 * runs straight on and laterals hang below it, so that no lines cross.
 */
final class FeederLayout {
    private final NetworkGraph graph;
    private final int[] column;

    /** For each bus, the last column that its subtree reaches. */
    private final int[] reach;

    /** For each column, the first row below all that is drawn in it. */
    private final int[] freeRow;

    private final Point2D[] places;
    private final Deque<Integer> laterals = new ArrayDeque<>();

    private FeederLayout(NetworkGraph graph) {
        this.graph = graph;
        column = new int[graph.size()];
        int[] order = graph.search(graph.roots(), graph.size(), column);
        reach = column.clone();
        for (int i = order.length - 1; i >= 0; i--) {
            for (int child : children(order[i])) {
                reach[order[i]] = Math.max(reach[order[i]], reach[child]);
            }
        }
        freeRow = new int[graph.size()];
        places = new Point2D[graph.size()];
    }

    /** Each bus's column and row. */
    static List<Point2D> of(NetworkGraph graph) {
        FeederLayout layout = new FeederLayout(graph);
        layout.laterals.addAll(graph.roots());
        while (!layout.laterals.isEmpty()) {
            layout.placePath(layout.laterals.pop());
        }
        return List.of(layout.places);
    }

    /** Laterals are stacked so that the farthest is placed first; those nearer the source then pass below it. */
    private void placePath(int first) {
        int from = Math.max(0, column[first] - 1);
        int row = Arrays.stream(freeRow, from, reach[first] + 1).max().orElseThrow();
        Arrays.fill(freeRow, from, reach[first] + 1, row + 1);
        for (int bus = first; bus >= 0; ) {
            places[bus] = new Point2D.Double(column[bus], row);
            int next = -1;
            for (int child : children(bus)) {
                if (next < 0 && reach[child] == reach[bus]) {
                    next = child;
                } else {
                    laterals.push(child);
                }
            }
            bus = next;
        }
    }

    private int[] children(int bus) {
        return Arrays.stream(graph.neighbours(bus))
                .filter(other -> column[other] > column[bus])
                .toArray();
    }
}
