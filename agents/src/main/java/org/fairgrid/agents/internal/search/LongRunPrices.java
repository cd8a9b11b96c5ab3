package org.fairgrid.agents.internal.search;

import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.fairgrid.agents.Round;
import org.fairgrid.agents.internal.equilibrium.Convergence;
import org.fairgrid.agents.internal.protocol.Content;
import org.fairgrid.agents.internal.roles.MarketRole;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Bulletin;
import org.fairgrid.market.Posting;
import org.fairgrid.market.PriceFactors;
import org.fairgrid.market.Supply;
import org.fairgrid.market.internal.billing.FinalAccounts;
import org.fairgrid.market.internal.carbon.ExpectedSupply;
import org.fairgrid.market.internal.pricing.MarketState;
import org.fairgrid.market.internal.pricing.PriceRule;
import org.jspecify.annotations.Nullable;

/** The market's side of an equilibrium: the long-run prices for the expected emissions of a mixture. */
final class LongRunPrices {
    private final MarketState market;
    private final List<Content.Option> options;
    private final Plans plans;
    private final List<Series> directT;

    /**
     * Prices the leader's schedules.
     *
     * @param plans which tell whose promises would be broken
     * @param directT what the followers are taken to emit on site
     */
    LongRunPrices(MarketState market, List<Content.Option> options, Plans plans, List<Series> directT) {
        this.directT = directT;
        this.market = market;
        this.options = options;
        this.plans = plans;
    }

    private Supply expected(Series probabilities) {
        return ExpectedSupply.of(
                options.stream().map(option -> option.dispatch().supply()).toList(), probabilities);
    }

    Posting at(Series probabilities) {
        Supply supply = expected(probabilities);
        return marketAt(supply).post(PriceRule.LONG_RUN, supply);
    }

    Bulletin bulletin(Posting posted, Series probabilities, List<String> followers) {
        return market.afterMeteringFuel(plans.directT()).bulletin(posted, expected(probabilities), followers);
    }

    /** The bills for a mixture, at its expected intensities and the prices posted. */
    FinalAccounts settle(Posting posted, Series probabilities) {
        Supply supply = expected(probabilities);
        return marketAt(supply).settle(posted, supply, plans.promisedMw());
    }

    /**
     * A round of search as the results show it: the expected cost and emissions, and the likeliest commitment.
     *
     * @param before the prices of the round before, or null
     */
    Round summary(
            int round,
            long nowMicros,
            Series probabilities,
            Posting posted,
            @Nullable Posting before,
            double residual,
            @Nullable Double gap) {
        List<Series> weighted = Convergence.weightedPrices(posted.offers());
        return new Round(
                round,
                nowMicros / 1000.0,
                residual,
                before == null || weighted.isEmpty()
                        ? null
                        : Convergence.distance(weighted, Convergence.weightedPrices(before.offers())),
                mean(probabilities, Content.Dispatched::cost),
                mean(probabilities, Content.Dispatched::emissionsT),
                gap,
                options.get(Probabilities.likeliest(probabilities)).dispatch().commitment(),
                posted.factors().stream().map(PriceFactors::product).toList(),
                posted.offers().stream().map(MarketRole::meanCarbonPrice).toList(),
                Collections.nCopies(plans.replies().size(), 0));
    }

    private double mean(Series probabilities, ToDoubleFunction<Content.Dispatched> figure) {
        return probabilities.dot(Series.generate(
                options.size(), j -> figure.applyAsDouble(options.get(j).dispatch())));
    }

    private MarketState marketAt(Supply supply) {
        return market.steadyAt(supply)
                .afterMetering(plans.promisedMw(), plans.deliveredMw())
                .afterMeteringFuel(directT);
    }
}
