package org.fairgrid.grid;

import java.util.List;

/** What the leader runs and what it pays. Prices and penalties are per MWh. */
public record Leader(
        Series lossPrice,
        double curtailmentPenalty,
        double unservedPenalty,
        CarbonTiers carbon,
        List<Generator> generators,
        List<Storage> storage,
        List<Renewable> renewables) {

    public Leader {
        generators = List.copyOf(generators);
        storage = List.copyOf(storage);
        renewables = List.copyOf(renewables);
    }

    public Leader withCarbon(CarbonTiers tiers) {
        return new Leader(lossPrice, curtailmentPenalty, unservedPenalty, tiers, generators, storage, renewables);
    }
}
