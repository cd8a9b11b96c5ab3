package org.fairgrid.scenarios.internal.keys;

import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import org.fairgrid.grid.Network;
import org.fairgrid.scenarios.internal.schema.Block;
import org.fairgrid.scenarios.internal.schema.Key;
import org.fairgrid.scenarios.internal.text.Words;

/** Checks bus numbers against the network. If the network could not be read, every number passes. */
final class KnownBuses {
    private final TreeSet<Integer> ids = new TreeSet<>();

    KnownBuses(Optional<Network> network) {
        network.ifPresent(known -> known.buses().forEach(bus -> ids.add(bus.id())));
    }

    int read(Block block, Key<Integer> key) {
        int bus = block.get(key);
        check(block, key, List.of(bus));
        return bus;
    }

    void check(Block block, Key<?> key, List<Integer> buses) {
        List<Integer> unknown = buses.stream().filter(bus -> !ids.contains(bus)).toList();
        if (!ids.isEmpty() && !unknown.isEmpty()) {
            block.refuse(
                    key,
                    "the network has no bus " + Words.list(unknown) + " in service; its " + ids.size()
                            + " buses are numbered between " + ids.first() + " and " + ids.last());
        }
    }
}
