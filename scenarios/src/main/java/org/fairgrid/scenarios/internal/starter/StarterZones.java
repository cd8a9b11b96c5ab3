package org.fairgrid.scenarios.internal.starter;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.fairgrid.grid.Bus;
import org.fairgrid.grid.Network;
import org.fairgrid.scenarios.internal.topology.Islands;

/** Cuts a network into connected zones of about equal load, each with a loaded bus. */
final class StarterZones {
    private StarterZones() {}

    /**
     * Gives fewer zones than asked for if there are too few loaded buses. If there are more islands than zones, those
     * with the least load get none.
     */
    static List<List<Bus>> of(Network network, int count) {
        Map<Integer, Bus> byId = new HashMap<>();
        network.buses().forEach(bus -> byId.put(bus.id(), bus));
        Map<Integer, List<Integer>> neighbours = Islands.neighbours(network);
        List<Tree> trees = Islands.of(network).stream()
                .map(island -> new Tree(island, byId, neighbours))
                .toList();
        for (int zone = 0; zone < count; zone++) {
            trees.stream()
                    .filter(tree -> tree.zones < tree.loadedBuses)
                    .max(Comparator.comparing((Tree tree) -> tree.zones == 0)
                            .thenComparingDouble(tree -> tree.loadMw / Math.max(1, tree.zones)))
                    .ifPresent(tree -> tree.zones++);
        }
        return trees.stream()
                .flatMap(tree -> tree.cut().stream())
                .sorted(Comparator.comparingInt(zone -> zone.get(0).id()))
                .toList();
    }

    /** An island's spanning tree, with each bus after its parent. Cutting a branch of it leaves both sides connected. */
    private static final class Tree {
        final List<Bus> buses = new ArrayList<>();
        final int[] parent;
        final boolean[] taken;
        final double loadMw;
        final long loadedBuses;
        int zones;

        Tree(Set<Integer> island, Map<Integer, Bus> byId, Map<Integer, List<Integer>> neighbours) {
            parent = new int[island.size()];
            taken = new boolean[island.size()];
            int root = island.iterator().next();
            Set<Integer> seen = new HashSet<>(Set.of(root));
            buses.add(Objects.requireNonNull(byId.get(root)));
            for (int next = 0; next < buses.size(); next++) {
                for (int other : neighbours.getOrDefault(buses.get(next).id(), List.of())) {
                    if (seen.add(other)) {
                        parent[buses.size()] = next;
                        buses.add(Objects.requireNonNull(byId.get(other)));
                    }
                }
            }
            loadMw =
                    buses.stream().mapToDouble(bus -> Math.max(0, bus.loadMw())).sum();
            loadedBuses = buses.stream().filter(bus -> bus.loadMw() > 0).count();
        }

        List<List<Bus>> cut() {
            List<List<Bus>> cut = new ArrayList<>();
            for (int left = zones; left > 0; left--) {
                cut.add(take(left == 1 ? 0 : fairestSubtree(left)));
            }
            return cut;
        }

        /**
         * The subtree whose load is nearest to an equal share, among those that leave a loaded bus for each remaining
         * zone.
         */
        private int fairestSubtree(int left) {
            double[] mw = new double[parent.length];
            int[] loaded = new int[parent.length];
            for (int i = parent.length - 1; i >= 0; i--) {
                if (!taken[i] && buses.get(i).loadMw() > 0) {
                    mw[i] += buses.get(i).loadMw();
                    loaded[i]++;
                }
                if (i > 0) {
                    mw[parent[i]] += mw[i];
                    loaded[parent[i]] += loaded[i];
                }
            }
            return IntStream.range(1, parent.length)
                    .filter(i -> loaded[i] > 0 && loaded[0] - loaded[i] >= left - 1)
                    .boxed()
                    .min(Comparator.comparingDouble(i -> Math.abs(mw[i] - mw[0] / left)))
                    .orElseThrow();
        }

        private List<Bus> take(int top) {
            boolean[] below = new boolean[parent.length];
            List<Bus> zone = new ArrayList<>();
            for (int i = top; i < parent.length; i++) {
                below[i] = i == top || (below[parent[i]] && !taken[i]);
                if (below[i]) {
                    taken[i] = true;
                    zone.add(buses.get(i));
                }
            }
            zone.sort(Comparator.comparingInt(Bus::id));
            return zone;
        }
    }
}
