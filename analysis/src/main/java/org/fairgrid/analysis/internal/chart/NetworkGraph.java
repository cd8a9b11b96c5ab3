package org.fairgrid.analysis.internal.chart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.fairgrid.grid.Branch;
import org.fairgrid.grid.Bus;
import org.fairgrid.grid.Network;

/** A network's connections, with buses counted from 0 in the order of the case. */
public final class NetworkGraph {
    static final int UNREACHED = -1;

    private final Map<Integer, Integer> indexOfId = new HashMap<>();
    private final int[][] neighbours;
    private final List<Integer> roots = new ArrayList<>();

    public NetworkGraph(Network network) {
        List<Set<Integer>> adjacent = new ArrayList<>();
        for (Bus bus : network.buses()) {
            if (bus.reference()) {
                roots.add(adjacent.size());
            }
            indexOfId.put(bus.id(), adjacent.size());
            adjacent.add(new LinkedHashSet<>());
        }
        for (Branch branch : network.branches()) {
            adjacent.get(index(branch.from())).add(index(branch.to()));
            adjacent.get(index(branch.to())).add(index(branch.from()));
        }
        neighbours = adjacent.stream()
                .map(set -> set.stream().mapToInt(Integer::intValue).toArray())
                .toArray(int[][]::new);
    }

    int size() {
        return neighbours.length;
    }

    public int index(int busId) {
        return Objects.requireNonNull(indexOfId.get(busId));
    }

    int[] neighbours(int bus) {
        return neighbours[bus];
    }

    /** The reference buses, one for each island. */
    List<Integer> roots() {
        return roots;
    }

    /** Whether every island is a tree, parallel branches counted as one. */
    boolean isRadial() {
        return Arrays.stream(neighbours).mapToInt(row -> row.length).sum() == 2 * (size() - roots.size());
    }

    /**
     * Searches breadth first.
     *
     * @param hops receives each bus's distance from the nearest start, or {@link #UNREACHED}
     * @return at most {@code limit} buses, the nearest first
     */
    int[] search(List<Integer> starts, int limit, int[] hops) {
        Arrays.fill(hops, UNREACHED);
        int[] order = new int[limit];
        int found = 0;
        for (int start : starts) {
            hops[start] = 0;
            order[found++] = start;
        }
        for (int next = 0; next < found; next++) {
            for (int neighbour : neighbours[order[next]]) {
                if (hops[neighbour] == UNREACHED && found < limit) {
                    hops[neighbour] = hops[order[next]] + 1;
                    order[found++] = neighbour;
                }
            }
        }
        return Arrays.copyOf(order, found);
    }
}
