package org.fairgrid.grid.internal.resource;

import org.fairgrid.grid.CarbonTiers;

/** Reads prices from the leader's carbon tiers. */
public final class CarbonPrices {
    private CarbonPrices() {}

    /** The price up to the first threshold, which is the lowest; 0 where carbon is free. */
    public static double firstPerT(CarbonTiers tiers) {
        return tiers.pricesPerT().isEmpty() ? 0 : tiers.pricesPerT().get(0);
    }
}
