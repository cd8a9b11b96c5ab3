package org.fairgrid.scenarios.internal.importer;

import java.util.List;
import java.util.Map;
import org.fairgrid.grid.Network;
import org.fairgrid.grid.Snapshot.Voltage;

/**
 * What an {@link Importer} has read, in terms that do not depend on the format. Generators and voltages are asked for
 * separately, because a scenario brings its own generators and must not be refused for a fault in those of the case.
 */
public interface ImportedCase {
    /** What the generators and voltages are needed for. An importer may ignore faults in data that a purpose never reads. */
    enum Purpose {
        /** Needs each generator's output or voltage setpoint. Its limits are only compared with the result. */
        POWER_FLOW,
        /** Needs each generator's limits and costs. */
        OPTIMAL_POWER_FLOW,
        /** For {@code fairgrid init}, which fills in whatever is missing and tells the user. */
        STARTER
    }

    /** The buses and branches in service. An island may have any number of reference buses. */
    Network network();

    /** The generators in service, each at a bus of the {@link #network()}. */
    List<CaseGenerator> generators(Purpose purpose, ImportLog log);

    /** Where a power flow starts, by bus number. A bus that is left out starts at 1 p.u. and 0 degrees. */
    default Map<Integer, Voltage> voltages(Purpose purpose, ImportLog log) {
        return Map.of();
    }
}
