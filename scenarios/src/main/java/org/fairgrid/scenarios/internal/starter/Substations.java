package org.fairgrid.scenarios.internal.starter;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.fairgrid.grid.Bus;
import org.fairgrid.grid.Network;
import org.fairgrid.grid.Snapshot.Cost;
import org.fairgrid.scenarios.internal.importer.CaseGenerator;
import org.fairgrid.scenarios.internal.topology.Branches;
import org.fairgrid.scenarios.internal.topology.Islands;

/** Tells which of a case's generators only stand for the grid above a distribution feeder. */
final class Substations {
    /** An island with no more load than this is a feeder, even if it has loops or generators of its own. */
    private static final double FEEDER_MW = 30;

    private Substations() {}

    /** For each reference bus of a feeder, its first generator that has none of a plant's traits. */
    static List<CaseGenerator> among(Network network, List<CaseGenerator> units) {
        Set<Integer> open = new HashSet<>();
        for (Set<Integer> island : Islands.of(network)) {
            List<Bus> buses = network.buses().stream()
                    .filter(bus -> island.contains(bus.id()))
                    .toList();
            long lines = network.branches().stream()
                    .filter(branch -> island.contains(branch.from()))
                    .map(branch -> Branches.ends(branch.from(), branch.to()))
                    .distinct()
                    .count();
            long sources = units.stream()
                    .filter(unit -> island.contains(unit.source().bus()))
                    .count();
            if ((lines < island.size() && sources == 1)
                    || buses.stream().mapToDouble(bus -> Math.abs(bus.loadMw())).sum() <= FEEDER_MW) {
                buses.stream().filter(Bus::reference).forEach(bus -> open.add(bus.id()));
            }
        }
        return units.stream()
                .filter(unit -> onlySells(unit) && open.remove(unit.source().bus()))
                .toList();
    }

    /** Whether one price for each MWh says all that there is to say of it. */
    private static boolean onlySells(CaseGenerator unit) {
        Cost curve = unit.cost().curve();
        return unit.source().minMw() <= 0
                && unit.rampMwPerHour() == 0
                && !(unit.cost().startup() > 0 || unit.cost().shutdown() > 0)
                && curve.quadratic() == 0
                && curve.lines().size() <= 1
                && StarterCost.at(curve, 0) == 0;
    }
}
