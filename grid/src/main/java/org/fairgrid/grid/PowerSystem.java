package org.fairgrid.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.fairgrid.grid.internal.network.LoadMap;
import org.fairgrid.grid.internal.network.PerUnitNetwork;

/** All that a dispatch depends on, apart from the followers' loads. Lists of loads follow the order of the zones. */
public record PowerSystem(Horizon horizon, Network network, Leader leader, List<Zone> zones) {
    public PowerSystem {
        zones = List.copyOf(zones);
    }

    /** The load of the buses in no zone, the same in every period. */
    public double otherLoadMw() {
        Set<Integer> zoned = new HashSet<>();
        zones.forEach(zone -> zoned.addAll(zone.buses()));
        return network.buses().stream()
                .filter(bus -> !zoned.contains(bus.id()))
                .mapToDouble(Bus::loadMw)
                .sum();
    }

    /** For each zone, the share of its active load at each of its buses, by the bus's place in the network's list. */
    public List<SortedMap<Integer, Double>> loadShares() {
        LoadMap map = new LoadMap(new PerUnitNetwork(network, network.baseMva()), zones);
        List<SortedMap<Integer, Double>> byArea = new ArrayList<>();
        for (LoadMap.Area area : map.areas) {
            SortedMap<Integer, Double> shares = new TreeMap<>();
            for (int k = 0; k < area.buses.length; k++) {
                shares.put(area.buses[k], area.active[k]);
            }
            byArea.add(Collections.unmodifiableSortedMap(shares));
        }
        return Arrays.stream(map.areaOfFollower).mapToObj(byArea::get).toList();
    }
}
