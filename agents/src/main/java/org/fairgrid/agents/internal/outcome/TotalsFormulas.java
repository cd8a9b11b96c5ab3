package org.fairgrid.agents.internal.outcome;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.fairgrid.agents.FollowerOutcome;
import org.fairgrid.agents.Mixture;
import org.fairgrid.agents.Totals;
import org.fairgrid.grid.Dispatch;
import org.fairgrid.grid.LeaderCosts;
import org.fairgrid.grid.Series;
import org.fairgrid.grid.internal.resource.CarbonPrices;
import org.fairgrid.market.Fairness;
import org.fairgrid.market.internal.follower.FollowerModel;
import org.fairgrid.market.internal.pricing.Mechanisms;
import org.fairgrid.scenarios.Scenario;
import org.fairgrid.scenarios.internal.follower.FollowerModels;

/** The formulas behind {@link Totals}. */
public final class TotalsFormulas {
    private TotalsFormulas() {}

    static Totals totals(Scenario scenario, Mixture mixture, List<FollowerOutcome> followers, Fairness fairness) {
        LeaderCosts costs = mixture.expectedCosts();
        double hours = scenario.horizon().periodHours();
        double own = sum(followers, follower -> follower.costs().own());
        double directT = sum(followers, FollowerOutcome::directEmissionsT);
        Series netLoadMw = Series.total(
                scenario.horizon().periods(),
                mixture.parts().get(0).dispatch().schedule().loadMw());
        double available =
                sum(scenario.leader().renewables(), plant -> plant.availableMw().sum());
        double base = sum(
                scenario.followers(),
                follower -> follower.flexibility().baseLoadMw().sum());
        List<FollowerModel> models = FollowerModels.of(scenario);
        double given = Series.generate(
                        followers.size(),
                        r -> models.get(r).sacrificeMw(followers.get(r).response()))
                .sum();
        double shed = mixture.expected(dispatch -> LostLoad.shedMw(dispatch.schedule()));
        double cutOff = mixture.expected(dispatch -> LostLoad.cutOffMw(dispatch.schedule()));
        double used = mixture.expected(dispatch ->
                sum(dispatch.schedule().renewables(), plan -> plan.mw().sum()));
        return new Totals(
                costs.total(),
                costs.generation() + costs.trade() + costs.storage() + costs.unserved() + own,
                costs.total() + own + directPricePerT(scenario) * directT,
                mixture.expected(Dispatch::emissionsT) + directT,
                hours
                        * mixture.expected(
                                dispatch -> dispatch.schedule().lossMw().sum()),
                hours * (shed + cutOff),
                available > 0 ? used / available : 1,
                netLoadMw.max() - netLoadMw.min(),
                base > 0 ? Math.max(0, 1 - (given + shed) / base) : 1,
                fairness,
                directT);
    }

    /** The joint cost counts the followers' emissions on site at the leader's first carbon price, if it has one. */
    public static double directPricePerT(Scenario scenario) {
        return CarbonPrices.firstPerT(
                Mechanisms.of(scenario.market()).leaderTiers(scenario.leader().carbon()));
    }

    public static <T> double sum(List<T> items, ToDoubleFunction<T> value) {
        double sum = 0;
        for (T item : items) {
            sum += value.applyAsDouble(item);
        }
        return sum;
    }
}
