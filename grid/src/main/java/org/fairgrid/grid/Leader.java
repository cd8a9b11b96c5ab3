package org.fairgrid.grid;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the leader runs and what it pays. Prices and penalties are per MWh.
 *
 * @param reserveMw the output that the units online must still be able to add in each period, or null for none
 */
public record Leader(
        Series lossPrice,
        double curtailmentPenalty,
        double unservedPenalty,
        CarbonTiers carbon,
        List<Generator> generators,
        List<Storage> storage,
        List<Renewable> renewables,
        List<Connection> connections,
        @Nullable Series reserveMw) {

    public Leader {
        generators = List.copyOf(generators);
        storage = List.copyOf(storage);
        renewables = List.copyOf(renewables);
        connections = List.copyOf(connections);
    }

    /** With no connection and no reserve. */
    public Leader(
            Series lossPrice,
            double curtailmentPenalty,
            double unservedPenalty,
            CarbonTiers carbon,
            List<Generator> generators,
            List<Storage> storage,
            List<Renewable> renewables) {
        this(lossPrice, curtailmentPenalty, unservedPenalty, carbon, generators, storage, renewables, List.of(), null);
    }

    public Leader withCarbon(CarbonTiers tiers) {
        return new Leader(
                lossPrice,
                curtailmentPenalty,
                unservedPenalty,
                tiers,
                generators,
                storage,
                renewables,
                connections,
                reserveMw);
    }
}
