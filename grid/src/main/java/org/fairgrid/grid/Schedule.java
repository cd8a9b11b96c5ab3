package org.fairgrid.grid;

import java.util.List;

/**
 * What the leader has decided for every period. Lists follow the order of the system's own.
 *
 * @param loadMw each follower's load that this schedule was made for, shed load included
 * @param shedMw the part of that load which is not served; negative where a follower's export is cut off
 * @param voltagePu for each bus that is a reference or has a generator, in bus order
 */
public record Schedule(
        List<Series> loadMw,
        List<Series> shedMw,
        List<GeneratorPlan> generators,
        List<StoragePlan> storage,
        List<RenewablePlan> renewables,
        List<Series> voltagePu,
        Series lossMw,
        List<ConnectionPlan> connections) {

    public Schedule {
        loadMw = List.copyOf(loadMw);
        shedMw = List.copyOf(shedMw);
        generators = List.copyOf(generators);
        storage = List.copyOf(storage);
        renewables = List.copyOf(renewables);
        voltagePu = List.copyOf(voltagePu);
        connections = List.copyOf(connections);
    }

    /** For a leader with no connection. */
    public Schedule(
            List<Series> loadMw,
            List<Series> shedMw,
            List<GeneratorPlan> generators,
            List<StoragePlan> storage,
            List<RenewablePlan> renewables,
            List<Series> voltagePu,
            Series lossMw) {
        this(loadMw, shedMw, generators, storage, renewables, voltagePu, lossMw, List.of());
    }

    /** A unit's output; {@code online} has a 0 or 1 for each period. */
    public record GeneratorPlan(String online, Series mw, Series mvar) {
        public boolean isOnline(int period) {
            return online.charAt(period) == '1';
        }
    }

    /** A store's operation; {@code energyMwh} is what it holds at the end of each period. */
    public record StoragePlan(Series chargeMw, Series dischargeMw, Series mvar, Series energyMwh) {}

    public record RenewablePlan(Series mw, Series mvar) {}

    /** The trade over a connection. In no period does it both import and export. */
    public record ConnectionPlan(Series importMw, Series exportMw, Series mvar) {}

    /** For each unit, a 0 or 1 for each period. */
    public List<String> commitment() {
        return generators.stream().map(GeneratorPlan::online).toList();
    }
}
