package org.fairgrid.agents.internal.guard;

import java.util.List;
import org.fairgrid.grid.Series;
import org.fairgrid.market.DemandResponse;
import org.fairgrid.market.Flexibility;
import org.fairgrid.market.Offer;
import org.fairgrid.market.Response;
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
    public static Response check(Response plan, DemandResponse problem) {
        int periods = problem.maxCurtailMw().size();
        require("curtailMw", plan.curtailMw(), periods, 0);
        require("shiftOutMw", plan.shiftOutMw(), periods, 0);
        require("netLoadMw", plan.netLoadMw(), periods, 0);
        Response real = response(problem, plan.curtailMw(), plan.shiftOutMw());
        double slackMw = ROUNDING * problem.none().netLoadMw().max();
        for (int t = 0; t < periods; t++) {
            if (Math.abs(plan.netLoadMw().get(t) - real.netLoadMw().get(t)) > slackMw) {
                throw refusal("netLoadMw is " + plan.netLoadMw().get(t) + " in period " + (t + 1)
                        + ", but what it curtails and shifts leaves "
                        + real.netLoadMw().get(t));
            }
        }
        return real;
    }

    public static Response response(DemandResponse problem, Series curtailMw, Series shiftOutMw) {
        try {
            return problem.response(curtailMw, shiftOutMw);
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
