package org.fairgrid.scenarios;

import java.util.ArrayList;
import java.util.List;
import org.fairgrid.grid.Bus;
import org.fairgrid.grid.Snapshot;

/**
 * A case, divided into the islands that can be solved and those that cannot.
 *
 * @param snapshot the islands that have a generator in service
 * @param unsupplied the buses of each other island
 * @param notes what was assumed, a sentence each
 */
public record SuppliedCase(Snapshot snapshot, List<List<Bus>> unsupplied, List<String> notes) {
    public SuppliedCase {
        unsupplied = unsupplied.stream().map(List::copyOf).toList();
        notes = List.copyOf(notes);
    }

    /** The buses in service, supplied or not. */
    public List<Bus> buses() {
        List<Bus> buses = new ArrayList<>(snapshot.network().buses());
        unsupplied.forEach(buses::addAll);
        return buses;
    }

    /** Whether every load has a generator in its island. */
    public boolean servesAll() {
        return unsupplied.stream().flatMap(List::stream).allMatch(bus -> bus.loadMw() == 0 && bus.loadMvar() == 0);
    }
}
