package org.fairgrid.market;

import java.util.List;
import java.util.Locale;
import org.fairgrid.grid.CarbonTiers;

/** How carbon is priced. Each scheme adds to the one before it. */
public enum Scheme {
    NONE,
    TARIFF,
    FIXED,
    LADDER,
    DYNAMIC,
    SHAPLEY;

    /** The name in scenarios and results. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Whether followers may curtail and shift. */
    public boolean followersRespond() {
        return this != NONE;
    }

    /** Those of the leader's tiers that this scheme charges. */
    public CarbonTiers leaderTiers(CarbonTiers all) {
        return new CarbonTiers(all.quotaT(), thresholds(all.thresholdsT()), prices(all.pricesPerT()));
    }

    public List<Double> prices(List<Double> all) {
        return switch (this) {
            case NONE, TARIFF -> List.of();
            case FIXED -> all.stream().limit(1).toList();
            case LADDER, DYNAMIC, SHAPLEY -> all;
        };
    }

    public List<Double> thresholds(List<Double> all) {
        return switch (this) {
            case NONE, TARIFF, FIXED -> List.of();
            case LADDER, DYNAMIC, SHAPLEY -> all;
        };
    }
}
