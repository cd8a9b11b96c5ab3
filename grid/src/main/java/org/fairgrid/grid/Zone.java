package org.fairgrid.grid;

import java.util.List;

/**
 * The buses over which a follower's load is spread. Zones may overlap.
 *
 * @param leastScaleMw programs are scaled for a load at least this large. A hub's first load may be 0, and its next large.
 */
public record Zone(String name, List<Integer> buses, double leastScaleMw) {
    public Zone {
        buses = List.copyOf(buses);
    }

    /** Of a follower whose first load is of the size of all its others. */
    public Zone(String name, List<Integer> buses) {
        this(name, buses, 0);
    }
}
