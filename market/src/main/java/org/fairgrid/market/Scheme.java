package org.fairgrid.market;

import java.util.Locale;
import org.fairgrid.grid.CarbonTiers;
import org.fairgrid.market.internal.pricing.Mechanisms;

/** The paper's ways to price carbon. Each scheme adds to the one before it. */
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
        return Mechanisms.named(key()).followersRespond();
    }

    /** Those of the leader's tiers that this scheme charges. */
    public CarbonTiers leaderTiers(CarbonTiers all) {
        return Mechanisms.named(key()).leaderTiers(all);
    }
}
