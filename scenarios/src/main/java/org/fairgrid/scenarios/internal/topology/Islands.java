package org.fairgrid.scenarios.internal.topology;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.fairgrid.grid.Branch;
import org.fairgrid.grid.Bus;
import org.fairgrid.grid.Leader;
import org.fairgrid.grid.Network;
import org.fairgrid.scenarios.Follower;
import org.fairgrid.scenarios.internal.text.Words;

/** The connected parts of a network, and what each needs to take part in a game. */
public final class Islands {
    private Islands() {}

    /**
     * The network with exactly one reference bus in each island. A second one only marks another of the case's own
     * generators, which play no part in a game, so it becomes an ordinary bus.
     */
    public static Network withOneReferenceEach(Network network, Consumer<String> notes) {
        Set<Integer> given =
                network.buses().stream().filter(Bus::reference).map(Bus::id).collect(Collectors.toSet());
        Set<Integer> references = new HashSet<>();
        for (Set<Integer> island : of(network)) {
            List<Integer> held = island.stream().filter(given::contains).toList();
            int reference = (held.isEmpty() ? island : held).iterator().next();
            references.add(reference);
            if (held.isEmpty()) {
                notes.accept(
                        "No bus of " + name(island) + " is a reference bus, so bus " + reference + " becomes one.");
            } else if (held.size() > 1) {
                notes.accept("The reference buses " + Words.list(held) + " are connected, so only bus " + reference
                        + " stays one.");
            }
        }
        return withReferences(network, references);
    }

    static Network withReferences(Network network, Set<Integer> references) {
        List<Bus> buses = network.buses().stream()
                .map(bus -> new Bus(
                        bus.id(),
                        references.contains(bus.id()),
                        bus.loadMw(),
                        bus.loadMvar(),
                        bus.shuntMw(),
                        bus.shuntMvar(),
                        bus.minVoltagePu(),
                        bus.maxVoltagePu()))
                .toList();
        return new Network(network.baseMva(), buses, network.branches());
    }

    /**
     * One message for each island that has load but no source. Storage does not count, since it must
     * end the horizon as full as it began.
     */
    public static List<String> unsupplied(Network network, Leader leader, List<Follower> followers) {
        Set<Integer> sources = new HashSet<>();
        leader.generators().forEach(unit -> sources.add(unit.bus()));
        leader.renewables().forEach(plant -> sources.add(plant.bus()));
        leader.connections().forEach(link -> sources.add(link.bus()));
        Set<Integer> loaded = new HashSet<>();
        network.buses().stream().filter(bus -> bus.loadMw() > 0).forEach(bus -> loaded.add(bus.id()));
        followers.forEach(follower -> loaded.addAll(follower.zone().buses()));
        return of(network).stream()
                .filter(island -> island.stream().noneMatch(sources::contains)
                        && island.stream().anyMatch(loaded::contains))
                .map(
                        island -> name(island)
                                + " has load but no generator or renewable; put one or a connection there, or take its buses out of service (type 4 in a MATPOWER case)")
                .toList();
    }

    static String name(Set<Integer> island) {
        return "the island of buses " + Words.list(island);
    }

    public static Map<Integer, List<Integer>> neighbours(Network network) {
        Map<Integer, List<Integer>> neighbours = new HashMap<>();
        for (Branch branch : network.branches()) {
            neighbours.computeIfAbsent(branch.from(), bus -> new ArrayList<>()).add(branch.to());
            neighbours.computeIfAbsent(branch.to(), bus -> new ArrayList<>()).add(branch.from());
        }
        return neighbours;
    }

    /** The numbers of each island's buses, in rising order. */
    public static List<Set<Integer>> of(Network network) {
        Map<Integer, List<Integer>> neighbours = neighbours(network);
        Set<Integer> seen = new HashSet<>();
        List<Set<Integer>> islands = new ArrayList<>();
        for (Bus first : network.buses()) {
            Set<Integer> island = new TreeSet<>();
            Deque<Integer> open = new ArrayDeque<>(List.of(first.id()));
            while (!open.isEmpty()) {
                int bus = open.pop();
                if (seen.add(bus)) {
                    island.add(bus);
                    open.addAll(neighbours.getOrDefault(bus, List.of()));
                }
            }
            if (!island.isEmpty()) {
                islands.add(island);
            }
        }
        return islands;
    }
}
