package org.fairgrid.agents.internal.outcome;

import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.fairgrid.agents.FollowerOutcome;
import org.fairgrid.agents.Mixture;
import org.fairgrid.grid.Schedule;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Bill;
import org.fairgrid.market.FollowerCosts;
import org.fairgrid.market.internal.billing.Charges;
import org.fairgrid.market.internal.follower.FollowerModel;
import org.fairgrid.scenarios.Follower;
import org.fairgrid.scenarios.Scenario;
import org.fairgrid.scenarios.internal.follower.FollowerModels;

/**
 * Accounts for shed load. A follower is not billed for load that is shed, which would look like a saving. So its worth is
 * added to the follower's cost here, and every table and comparison takes that cost from the outcome.
 */
public final class LostLoad {
    /** A smaller share of the load than this is a solver's noise, not shedding. */
    private static final double NOISE = 1e-6;

    private LostLoad() {}

    public static boolean occursIn(Schedule schedule) {
        return shedMw(schedule) + cutOffMw(schedule)
                > NOISE
                        * TotalsFormulas.sum(
                                schedule.loadMw(), load -> load.magnitudes().sum());
    }

    /**
     * Adds the worth of the load that a follower lost: the leader's penalty for it, or the bill that the follower was
     * spared, if that is more. It chose to use that load, so the load was worth its bill at least. An export
     * that is cut off counts at the penalty too.
     */
    static FollowerOutcome charge(
            Scenario scenario, Follower follower, FollowerOutcome billed, Series loadMw, Series shedMw) {
        if (shedMw.magnitudes().max() == 0) {
            return billed;
        }
        FollowerCosts costs = billed.costs();
        FollowerModel model = FollowerModels.of(follower, scenario.horizon());
        FollowerCosts ifServed =
                model.costs(billed.response(), billed.offer().withIntensity(billed.settledIntensityTPerMwh()));
        // Both sides are at the posted prices alone: shedding does not change a mechanism's other items, such as a
        // rebate.
        Series servedMwh =
                Charges.servedMw(loadMw, shedMw).times(scenario.horizon().periodHours());
        Bill served = Charges.bill(
                billed.offer(), billed.settledIntensityTPerMwh(), servedMwh, model.directT(billed.response()));
        double spared = ifServed.purchase() + ifServed.carbon() - served.purchase() - served.carbon();
        double penalty = scenario.leader().unservedPenalty()
                * scenario.horizon().periodHours()
                * shedMw.magnitudes().sum();
        return new FollowerOutcome(
                billed.name(),
                billed.response(),
                billed.promisedMw(),
                billed.offer(),
                billed.settledIntensityTPerMwh(),
                new FollowerCosts(
                        costs.purchase(), costs.own(), costs.carbon(), costs.imbalance(), Math.max(penalty, spared)),
                billed.emissionsT(),
                billed.shapleyT(),
                billed.factors(),
                billed.regret(),
                billed.directEmissionsT());
    }

    /** The load that a follower loses in each period, on average over the mixture. */
    public static Series expectedMw(Mixture mixture, int follower) {
        return Series.generate(
                mixture.parts().get(0).dispatch().schedule().lossMw().size(),
                t -> mixture.expected(
                        dispatch -> dispatch.schedule().shedMw().get(follower).get(t)));
    }

    /** How much load is shed, how much export is cut off, and why, as sentences. */
    static String describe(Scenario scenario, Mixture mixture, String cause) {
        return sentence("Not all load is served: the leader sheds", "load", scenario, mixture, Series::positivePart)
                + sentence(
                        "Not all exports are taken: the leader cuts off",
                        "exports",
                        scenario,
                        mixture,
                        Series::negativePart)
                + cause;
    }

    /** The load shed, summed over followers and periods. */
    static double shedMw(Schedule schedule) {
        return total(schedule.shedMw(), Series::positivePart);
    }

    /** The exports cut off, summed over followers and periods. */
    static double cutOffMw(Schedule schedule) {
        return total(schedule.shedMw(), Series::negativePart);
    }

    /** Empty if nothing is lost on that side of zero. */
    private static String sentence(
            String opening, String whole, Scenario scenario, Mixture mixture, UnaryOperator<Series> side) {
        double lostMw = mixture.expected(dispatch -> total(dispatch.schedule().shedMw(), side));
        if (lostMw == 0) {
            return "";
        }
        double mwh = scenario.horizon().periodHours() * lostMw;
        return String.format(
                Locale.ROOT,
                "%s " + (mwh < 1000 ? "%.4g" : "%,.0f") + " MWh%s, which is %s of the followers' %s. ",
                opening,
                mwh,
                mixture.isMixed() ? " on average" : "",
                Percent.of(lostMw
                        / mixture.expected(dispatch -> total(dispatch.schedule().loadMw(), side))),
                whole);
    }

    private static double total(List<Series> followerMw, UnaryOperator<Series> side) {
        return TotalsFormulas.sum(followerMw, mw -> side.apply(mw).sum());
    }
}
