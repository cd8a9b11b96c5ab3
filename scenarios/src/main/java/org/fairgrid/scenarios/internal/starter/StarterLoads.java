package org.fairgrid.scenarios.internal.starter;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.fairgrid.grid.Bus;
import org.fairgrid.grid.Network;
import org.fairgrid.grid.Zone;
import org.fairgrid.scenarios.internal.topology.SuppliedIslands;

/** The followers of a starting scenario, each with its part of the case's load. */
record StarterLoads(List<Zone> zones, List<Double> caseMw) {
    /**
     * A zone's load is spread over its buses in proportion to the case's loads, and those shares become huge if
     * negative loads nearly cancel the positive ones. So its net load must be at least this share of its consumption.
     */
    private static final double LEAST_NET_SHARE = 0.25;

    static StarterLoads of(Network network, int followers, Consumer<String> notes) {
        List<List<Bus>> parts = new ArrayList<>();
        for (List<Bus> part : StarterZones.of(network, followers)) {
            List<Bus> consumers = part.stream().filter(bus -> bus.loadMw() >= 0).toList();
            boolean sound = loadMw(part) >= LEAST_NET_SHARE * loadMw(consumers);
            parts.add(sound ? part : consumers);
            if (!sound) {
                notes.accept("Where negative loads would cancel a zone's load, they are left out of it.");
            }
        }
        List<Zone> zones = new ArrayList<>();
        List<Double> caseMw = new ArrayList<>();
        for (int r = 0; r < followers; r++) {
            List<Bus> part = parts.get(r % parts.size());
            int sharing = (followers - 1 - r % parts.size()) / parts.size() + 1;
            zones.add(new Zone("zone" + (r + 1), part.stream().map(Bus::id).toList()));
            caseMw.add(loadMw(part) / sharing);
        }
        StarterLoads loads = new StarterLoads(zones, caseMw);
        notes.accept(
                "Each follower is a connected zone; the zones are as near to equal in load as their branches allow.");
        if (followers > parts.size()) {
            notes.accept("Only " + parts.size() + " buses have load, so followers share zones in equal parts.");
        }
        Set<Integer> zoned = loads.zoned();
        if (network.buses().stream().anyMatch(bus -> bus.loadMw() != 0 && !zoned.contains(bus.id()))) {
            notes.accept("Buses of no follower keep the case's load all day.");
        }
        return loads;
    }

    Set<Integer> zoned() {
        Set<Integer> zoned = new HashSet<>();
        zones.forEach(zone -> zoned.addAll(zone.buses()));
        return zoned;
    }

    /**
     * The least multiple of the case's load at which the followers of each island consume all that its other buses feed
     * in.
     */
    double leastLevel(Network network) {
        Set<Integer> zoned = zoned();
        double level = 0;
        for (List<Bus> island :
                SuppliedIslands.of(network, List.of(), Map.of(), List.of()).unsupplied()) {
            double own = loadMw(
                    island.stream().filter(bus -> zoned.contains(bus.id())).toList());
            level = own > 0 ? Math.max(level, (own - loadMw(island)) / own) : level;
        }
        return level;
    }

    private static double loadMw(List<Bus> buses) {
        return buses.stream().mapToDouble(Bus::loadMw).sum();
    }
}
