package org.fairgrid.agents.internal.guard;

import java.util.List;
import java.util.function.Function;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Flexibility;
import org.fairgrid.market.Offer;
import org.fairgrid.market.Response;
import org.fairgrid.market.internal.follower.FollowerModel;
import org.fairgrid.market.internal.follower.ResponseLever;
import org.jspecify.annotations.Nullable;

/** Keeps a behaviour's impossible answers out of the game. */
public final class AnswerValidator {
    private static final double ROUNDING = 1e-9;
    /** Far above any real quantity, and low enough that products stay finite. */
    private static final double LARGEST = 1e30;

    private AnswerValidator() {}

    public static Flexibility check(Flexibility declared, int periods) {
        require("baseLoadMw", declared.baseLoadMw(), periods, 0);
        require("curtailShare", declared.curtailShare(), periods, 0);
        require("shiftShare", declared.shiftShare(), periods, 0);
        require("shiftInto", declared.shiftInto(), periods, 0);
        if (!(declared.shiftWindowHours() >= 0 && declared.shiftWindowHours() <= LARGEST)) {
            throw refusal("shiftWindowHours is " + declared.shiftWindowHours());
        }
        for (int t = 0; t < periods; t++) {
            if (declared.curtailShare().get(t) + declared.shiftShare().get(t) > 1 + ROUNDING) {
                throw refusal("curtailShare and shiftShare add to more than 1 in period " + (t + 1));
            }
        }
        return declared;
    }

    public static Offer check(Offer seen, int periods) {
        require("tariff", seen.tariff(), periods, -LARGEST);
        require("intensityTPerMwh", seen.intensityTPerMwh(), periods, 0);
        List<Series> tiers = seen.carbonPricesPerT();
        tiers.forEach(tier -> require("carbonPricesPerT", tier, periods, 0));
        seen.thresholdsT().forEach(threshold -> require("thresholdsT", threshold, periods, 0));
        if (seen.thresholdsT().size() != Math.max(0, tiers.size() - 1)) {
            throw refusal(
                    tiers.size() + " carbon prices have " + seen.thresholdsT().size() + " thresholds");
        }
        for (int k = 1; k < tiers.size(); k++) {
            for (int t = 0; t < periods; t++) {
                if (tiers.get(k).get(t) < tiers.get(k - 1).get(t)) {
                    throw refusal("carbonPricesPerT falls at tier " + (k + 1) + " in period " + (t + 1));
                }
            }
        }
        return seen;
    }

    /** Returns the plan with its load worked out afresh. */
    public static Response check(Response plan, FollowerModel model) {
        Series baselineMw = model.baseline().netLoadMw();
        int periods = baselineMw.size();
        model.levers().forEach(lever -> require(lever.name(), lever.settingMw(plan), periods, 0));
        // The comparison below refuses a negative load unless this follower can export.
        require("netLoadMw", plan.netLoadMw(), periods, -LARGEST);
        Response real = plan(model, lever -> lever.settingMw(plan));
        double slackMw = ROUNDING * Math.max(baselineMw.max(), -baselineMw.min());
        for (int t = 0; t < periods; t++) {
            if (Math.abs(plan.netLoadMw().get(t) - real.netLoadMw().get(t)) > slackMw) {
                throw refusal("netLoadMw is " + plan.netLoadMw().get(t) + " in period " + (t + 1)
                        + ", but what it curtails and shifts leaves "
                        + real.netLoadMw().get(t));
            }
        }
        return real;
    }

    /** The plan with these settings, which are refused if the follower cannot carry them out. */
    public static Response plan(FollowerModel model, Function<ResponseLever, Series> settingMw) {
        try {
            return model.plan(settingMw);
        } catch (IllegalArgumentException e) {
            throw refusal(String.valueOf(e.getMessage()));
        }
    }

    public static BehaviourException refusal(String problem) {
        return new BehaviourException("answered nonsense: " + problem);
    }

    private static void require(String name, @Nullable Series values, int periods, double least) {
        if (values == null || values.size() != periods) {
            throw refusal(
                    name + " has " + (values == null ? 0 : values.size()) + " values for " + periods + " periods");
        }
        for (int t = 0; t < periods; t++) {
            if (!(values.get(t) >= least && values.get(t) <= LARGEST)) {
                throw refusal(name + " is " + values.get(t) + " in period " + (t + 1));
            }
        }
    }
}
