package org.fairgrid.agents.internal.guard;

import java.util.List;
import java.util.function.Supplier;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Flexibility;
import org.fairgrid.market.Offer;
import org.fairgrid.market.Response;
import org.fairgrid.market.internal.follower.FollowerKinds;
import org.fairgrid.market.internal.follower.FollowerLimits;
import org.fairgrid.market.internal.follower.FollowerModel;
import org.fairgrid.market.internal.follower.ResponseLever;
import org.jspecify.annotations.Nullable;

/** Keeps a behaviour's impossible answers out of the game. */
public final class AnswerValidator {
    private static final double ROUNDING = 1e-9;
    /** Far above any real quantity, and low enough that products stay finite. */
    private static final double LARGEST = 1e30;

    private AnswerValidator() {}

    /** Checks a declaration, given the one that the behaviour was handed. */
    public static Flexibility check(Flexibility declared, Flexibility handed, Horizon horizon) {
        int periods = horizon.periods();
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
        if (declared.hub() != null && !declared.equals(handed)) {
            requireCredible(declared, horizon);
        }
        return declared;
    }

    /** The market must be able to find a plan for the devices that are declared. */
    private static void requireCredible(Flexibility declared, Horizon horizon) {
        try {
            FollowerLimits limits = FollowerKinds.limits(horizon, declared);
            require("the hub's baseline", limits.baselineMw(), horizon.periods(), -LARGEST);
            require("the baseline's directT", limits.baselineDirectT(), horizon.periods(), 0);
            limits.cleanestRelief(Series.constant(horizon.periods(), 1));
        } catch (IndexOutOfBoundsException e) {
            throw refusal("a series of its hub has too few values for " + horizon.periods() + " periods");
        } catch (ArithmeticException e) {
            throw refusal("the devices that it declares cannot meet its demands");
        }
    }

    public static Offer check(Offer seen, int periods) {
        require("tariff", seen.tariff(), periods, -LARGEST);
        require("intensityTPerMwh", seen.intensityTPerMwh(), periods, 0);
        if (seen.exportTariff() != null) {
            require("exportTariff", seen.exportTariff(), periods, -LARGEST);
        }
        seen.fuelPrices().forEach((fuel, price) -> require("the price of " + fuel, price, periods, 0));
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

    /**
     * Returns the plan with its load worked out afresh.
     *
     * @param handed the plan that the behaviour was given, whose devices run on where the answer says nothing of them
     */
    public static Response check(Response answer, Response handed, FollowerModel model) {
        int periods = handed.netLoadMw().size();
        require(ResponseLever.CURTAIL, answer.curtailMw(), periods, 0);
        require(ResponseLever.SHIFT, answer.shiftOutMw(), periods, 0);
        // The comparison below refuses a negative load unless this follower can export.
        require("netLoadMw", answer.netLoadMw(), periods, -LARGEST);
        Response plan = feasible(() -> model.meant(answer, handed));
        Response real = feasible(() -> {
            ResponseLever.requireKnown(plan.devicesMw().keySet(), handed);
            return model.recomputed(plan);
        });
        double slackMw = model.toleranceMw();
        for (int t = 0; t < periods; t++) {
            if (Math.abs(plan.netLoadMw().get(t) - real.netLoadMw().get(t)) > slackMw) {
                throw refusal("netLoadMw is " + plan.netLoadMw().get(t) + " in period " + (t + 1)
                        + ", but "
                        + (real.devicesMw().isEmpty()
                                ? "what it curtails and shifts leaves "
                                : "its devices and what it curtails and shifts leave ")
                        + real.netLoadMw().get(t));
            }
        }
        return real;
    }

    /** The plan that is made, which is refused if the follower cannot carry it out. */
    public static Response feasible(Supplier<Response> plan) {
        try {
            return plan.get();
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
