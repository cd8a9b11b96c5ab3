package org.fairgrid.scenarios.internal.topology;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.fairgrid.grid.Bus;
import org.fairgrid.grid.Network;
import org.fairgrid.grid.Snapshot;
import org.fairgrid.grid.Snapshot.Source;
import org.fairgrid.scenarios.SuppliedCase;

/** Separates the islands that have a generator, and so can be solved, from those that have none. */
public final class SuppliedIslands {
    private static final Snapshot.Voltage FLAT = new Snapshot.Voltage(1, 0);

    private SuppliedIslands() {}

    /**
     * Applies MATPOWER's rule to each island: a reference bus counts only with a generator in service, and where there
     * is none, the first bus whose voltage a generator holds takes its place.
     */
    public static SuppliedCase of(
            Network network, List<Source> sources, Map<Integer, Snapshot.Voltage> voltages, List<String> earlierNotes) {
        List<String> notes = new ArrayList<>(earlierNotes);
        Map<Integer, Integer> positions = new HashMap<>();
        network.buses().forEach(bus -> positions.put(bus.id(), positions.size()));
        Map<Integer, Boolean> held = new HashMap<>();
        sources.forEach(source -> held.put(source.bus(), source.setpointPu() != null));
        Set<Integer> references = new HashSet<>();
        Set<Integer> dead = new HashSet<>();
        List<List<Bus>> unsupplied = new ArrayList<>();
        for (Set<Integer> island : Islands.of(network)) {
            List<Bus> buses = island.stream()
                    .map(id -> Objects.requireNonNull(positions.get(id)))
                    .sorted()
                    .map(network.buses()::get)
                    .toList();
            List<Bus> fed =
                    buses.stream().filter(bus -> held.containsKey(bus.id())).toList();
            if (fed.isEmpty()) {
                unsupplied.add(buses);
                dead.addAll(island);
            } else if (fed.stream().anyMatch(Bus::reference)) {
                fed.stream().filter(Bus::reference).forEach(bus -> references.add(bus.id()));
            } else {
                int first = fed.stream()
                        .map(Bus::id)
                        .min(Comparator.comparing(id -> !held.getOrDefault(id, false)))
                        .orElseThrow();
                references.add(first);
                notes.add("Bus " + first
                        + " is the reference, since no reference bus of its island has a generator in service.");
            }
        }
        Network live = new Network(
                network.baseMva(),
                network.buses().stream().filter(bus -> !dead.contains(bus.id())).toList(),
                network.branches().stream()
                        .filter(branch -> !dead.contains(branch.from()))
                        .toList());
        List<Snapshot.Voltage> starts = live.buses().stream()
                .map(bus -> voltages.getOrDefault(bus.id(), FLAT))
                .toList();
        return new SuppliedCase(
                new Snapshot(Islands.withReferences(live, references), sources, starts), unsupplied, notes);
    }
}
