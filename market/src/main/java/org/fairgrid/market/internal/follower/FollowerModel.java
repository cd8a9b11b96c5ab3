package org.fairgrid.market.internal.follower;

import java.util.List;
import java.util.function.Function;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Flexibility;
import org.fairgrid.market.FollowerCosts;
import org.fairgrid.market.Offer;
import org.fairgrid.market.Response;
import org.fairgrid.solver.ConicProgram;

/**
 * One follower's own problem over a horizon: the plans that it can carry out, and what each costs it. A model is
 * immutable.
 *
 * <p>The feasible plans must form a convex set, because behaviours blend two plans with {@link Response#towards}.
 */
public interface FollowerModel {
    /** Its plan if it does not respond to the market. */
    Response baseline();

    /**
     * Its plan of least cost.
     *
     * @throws ArithmeticException if no optimal plan is found
     */
    Response best(Offer offer);

    /**
     * A lower bound on how fast the marginal cost of each of its settings rises, in money per MW². At 0 its costs may be
     * linear, so that its best plan jumps as prices move.
     */
    default double leastCurvature() {
        return 0;
    }

    /** What it decides, in a fixed order. Every follower has {@link ResponseLever#CURTAIL} and {@link ResponseLever#SHIFT}, if only with limits of 0. */
    List<ResponseLever> levers();

    /**
     * The plan with these settings, and the load that they leave.
     *
     * @param settingMw is asked once for each lever, in their order
     * @throws IllegalArgumentException if the follower cannot carry that plan out; the message tells a user why
     */
    Response plan(Function<ResponseLever, Series> settingMw);

    /**
     * The plan that comes nearest to these settings. Each is within its lever's limit, but together they may leave a demand
     * unmet or overfill a store.
     */
    default Response nearest(Function<ResponseLever, Series> settingMw) {
        return plan(settingMw);
    }

    /**
     * The plan that a behaviour means by its answer, which may leave out what the behaviour does not know of.
     *
     * @param handed the plan that the behaviour was given
     * @throws IllegalArgumentException as {@link #plan} does
     */
    default Response meant(Response answer, Response handed) {
        return answer;
    }

    /** The slack that arithmetic and solvers leave in a plan's net load. */
    default double toleranceMw() {
        Series baselineMw = baseline().netLoadMw();
        return 1e-9 * Math.max(baselineMw.max(), -baselineMw.min());
    }

    /** Its declaration of these limits, with the baseline that the market cannot work out from them. */
    default Flexibility completed(Flexibility declared) {
        return declared;
    }

    /** An offer, with whatever the follower needs and the offer leaves out. */
    default Offer whole(Offer offer) {
        return offer;
    }

    /** What it emits on site in each period under a plan. */
    default Series directT(Response plan) {
        return Series.constant(plan.netLoadMw().size(), 0);
    }

    /** What a plan costs the follower itself over the horizon, lost comfort included. This is no part of its bill. */
    double ownCost(Response plan);

    /** The use that its consumers give up under a plan, summed over the periods. Satisfaction falls with it. */
    double sacrificeMw(Response plan);

    /** The load that a plan puts off in each period. It is negative where the plan catches up, or uses load in advance. */
    Series postponedMw(Response plan);

    /**
     * Adds its variables, limits and own cost to a program that it shares with others. Tariff and carbon bill are left
     * out, since the parties pay them to each other.
     *
     * @param unitMw the power that 1 stands for. A cost of 1 is that power, for one period, at a price of 1.
     */
    JointPart addTo(ConicProgram program, double unitMw);

    /** The same, with any prices in its own cost as this offer has them. */
    default JointPart addTo(ConicProgram program, double unitMw, Offer seen) {
        return addTo(program, unitMw);
    }

    /** A finite power that it never exports more than. */
    default double maxExportMw() {
        return 0;
    }

    /** A power of the size that it decides on, to serve as a program's unit; 0 if it has nothing to decide. */
    default double unitMw() {
        return levers().stream().mapToDouble(lever -> lever.limitMw().max()).reduce(0, Math::max);
    }

    /** Begins a rolling day from the plan made the day before. */
    StandingPlan standingPlan(Response dayAhead);

    /** What a plan costs at the posted prices and intensities. */
    FollowerCosts costs(Response plan, Offer offer);

    /**
     * The {@link Regret} of a plan at the posted prices and intensities.
     *
     * @param imbalance what the follower was charged for breaking its promise, which the best plan would not be
     */
    default double regret(Response plan, Offer offer, double imbalance) {
        double cost = costs(plan, offer).total() + imbalance;
        double leastCost = costs(best(offer), offer).total();
        return Math.max(Math.abs(cost), Math.abs(leastCost)) <= negligibleCost() ? 0 : Regret.of(cost, leastCost);
    }

    /** A cost up to this size is a solver's noise. The share of it that could be saved would be noise over noise. */
    default double negligibleCost() {
        return 0;
    }

    /** The same plan, with its load worked out afresh from its settings. It throws as {@link #plan} does. */
    default Response recomputed(Response plan) {
        return plan(lever -> lever.settingMw(plan));
    }

    /** Its lever of this name, which must exist. */
    default ResponseLever lever(String name) {
        return levers().stream()
                .filter(lever -> lever.name().equals(name))
                .findFirst()
                .orElseThrow();
    }
}
