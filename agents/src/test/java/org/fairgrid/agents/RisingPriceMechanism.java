package org.fairgrid.agents;

import java.util.List;
import org.fairgrid.grid.CarbonTiers;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Series;
import org.fairgrid.market.MarketRules;
import org.fairgrid.market.Offer;
import org.fairgrid.market.internal.billing.ItemisedBill;
import org.fairgrid.market.internal.pricing.Mechanism;
import org.fairgrid.market.internal.pricing.PriceComponent;
import org.fairgrid.market.internal.pricing.PriceRule;

/**
 * A toy mechanism, registered for this module's tests. The carbon price starts at a quarter of the scenario's and doubles
 * each round until it gets there. Every follower sells an allowance of 0.1 t at the final price.
 */
public final class RisingPriceMechanism implements Mechanism {
    @Override
    public String name() {
        return "rising";
    }

    @Override
    public boolean uses(PriceComponent component) {
        return component == PriceComponent.TARIFF || component == PriceComponent.CARBON_PRICE;
    }

    @Override
    public CarbonTiers leaderTiers(CarbonTiers listed) {
        return new CarbonTiers(listed.quotaT(), List.of(), List.of());
    }

    @Override
    public PriceRule<Double> priceRule(Horizon horizon, MarketRules rules) {
        double fullPrice = rules.carbonPricesPerT().get(0);
        return new PriceRule<>() {
            @Override
            public Double initialState(int followers) {
                return fullPrice / 4;
            }

            @Override
            public Double nextState(Double price, List<Usage> replies) {
                return Math.min(fullPrice, 2 * price);
            }

            @Override
            public Double steadyState(List<Usage> replies) {
                return fullPrice;
            }

            @Override
            public Prices prices(Double price, Inputs inputs) {
                List<Series> flat = List.of(Series.constant(horizon.periods(), price));
                return r -> new Offer(rules.tariff(), inputs.accounts().intensity(r), flat, List.of());
            }

            @Override
            public ItemisedBill bill(Double price, int follower, ItemisedBill posted) {
                return posted.plus(new ItemisedBill.Item("allowances", ItemisedBill.Category.CARBON, -0.1 * price));
            }
        };
    }
}
