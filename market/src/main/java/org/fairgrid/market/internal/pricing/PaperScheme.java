package org.fairgrid.market.internal.pricing;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.fairgrid.grid.CarbonTiers;
import org.fairgrid.grid.Horizon;
import org.fairgrid.market.MarketRules;

/** One of the paper's pricing schemes. They share their formulas, and differ in which components are switched on. */
record PaperScheme(String name, boolean followersRespond, Set<PriceComponent> components) implements Mechanism {
    private static final PaperScheme NONE = new PaperScheme("none", false, Set.of(PriceComponent.TARIFF));
    private static final PaperScheme TARIFF = new PaperScheme("tariff", true, Set.of(PriceComponent.TARIFF));
    private static final PaperScheme FIXED = TARIFF.extended("fixed", PriceComponent.CARBON_PRICE);
    private static final PaperScheme LADDER = FIXED.extended("ladder", PriceComponent.CARBON_TIERS);
    private static final PaperScheme DYNAMIC = LADDER.extended(
            "dynamic",
            PriceComponent.PERIOD_FACTOR,
            PriceComponent.ROUND_FACTOR,
            PriceComponent.HISTORY_FACTOR,
            PriceComponent.SCALE_FACTOR,
            PriceComponent.RESPONSIBILITY);
    private static final PaperScheme SHAPLEY = DYNAMIC.extended("shapley", PriceComponent.SHAPLEY_FACTOR);

    static final List<Mechanism> ALL = List.of(NONE, TARIFF, FIXED, LADDER, DYNAMIC, SHAPLEY);

    private PaperScheme extended(String newName, PriceComponent... added) {
        Set<PriceComponent> all = EnumSet.copyOf(components);
        Collections.addAll(all, added);
        return new PaperScheme(newName, followersRespond, Set.copyOf(all));
    }

    @Override
    public boolean uses(PriceComponent component) {
        return components.contains(component);
    }

    @Override
    public CarbonTiers leaderTiers(CarbonTiers listed) {
        return new CarbonTiers(listed.quotaT(), thresholds(listed.thresholdsT()), prices(listed.pricesPerT()));
    }

    @Override
    public PriceRule<?> priceRule(Horizon horizon, MarketRules rules) {
        return new PaperPriceRule(this, horizon, rules);
    }

    /** Those of the listed carbon prices that this scheme charges. */
    List<Double> prices(List<Double> listed) {
        if (uses(PriceComponent.CARBON_TIERS)) {
            return listed;
        }
        return uses(PriceComponent.CARBON_PRICE) ? listed.stream().limit(1).toList() : List.of();
    }

    /** Those of the listed thresholds that this scheme applies. */
    List<Double> thresholds(List<Double> listed) {
        return uses(PriceComponent.CARBON_TIERS) ? listed : List.of();
    }
}
