package org.fairgrid.analysis.certificate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fairgrid.analysis.certificate.RunFiles.each;
import static org.fairgrid.analysis.certificate.RunFiles.sum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.optim.MaxIter;
import org.apache.commons.math3.optim.PointValuePair;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.fairgrid.market.Flexibility;
import org.fairgrid.market.ResponseCosts;

/**
 * Condition 3, for one follower: at the posted prices no plan saves it more than the tolerance. Its problem is solved
 * again by Kelley's cutting planes, which share nothing with the product's solver and bound the least cost from below.
 *
 * <p>A plan holds the curtailment of each period and then the load shifted out. The linear program has those, then
 * their squares, then the tonnes above each tier's threshold in each period.
 */
final class FollowerCheck {
    private final RunFiles run;
    private final int r;
    private final Flexibility limits;
    private final ResponseCosts costs;
    private final int planSize;
    private final int variables;

    FollowerCheck(RunFiles run, int follower) {
        this.run = run;
        r = follower;
        limits = run.scenario.followers().get(r).flexibility();
        costs = run.scenario.followers().get(r).costs();
        planSize = 2 * run.periods;
        variables = 2 * planSize + run.periods * run.tiers();
    }

    void verify() {
        double[] plan = each(planSize, i -> run.load(curtails(i) ? "curtailMw" : "shiftOutMw", r, i % run.periods));
        for (int i = 0; i < planSize; i++) {
            assertThat(plan[i]).as("follower: limits").isBetween(-1e-9, mostMw(i) + 1e-9);
        }
        for (int t = 0; t < run.periods; t++) {
            assertThat(run.load("netMw", r, t)).as("follower: net load").isCloseTo(netMw(plan, t), within(1e-8));
        }
        double regret = 1 - leastCost() / cost(plan);
        assertThat(regret)
                .as("follower: regret of %s", run.name(r))
                .isBetween(-1e-7, run.scenario.game().tolerance() + 1e-7);
        assertThat(run.number("/followers/" + r + "/regret"))
                .as("follower: the regret claimed")
                .isCloseTo(regret, within(1e-6))
                .isLessThanOrEqualTo(run.number("/equilibrium/maxRegret"));
    }

    private boolean curtails(int i) {
        return i < run.periods;
    }

    private double baseMw(int i) {
        return limits.baseLoadMw().get(i % run.periods);
    }

    private double mostMw(int i) {
        int t = i % run.periods;
        return baseMw(t)
                * (curtails(i)
                        ? limits.curtailShare().get(t)
                        : limits.shiftShare().get(t) * sum(run.periods, to -> run.arrives(r, t, to)));
    }

    /** What one MW of a part of the plan adds to the net load of a period. */
    private double effect(int i, int t) {
        int from = i % run.periods;
        return (from == t ? -1 : 0) + (curtails(i) ? 0 : run.arrives(r, from, t));
    }

    private double netMw(double[] plan, int t) {
        return baseMw(t) + sum(planSize, i -> effect(i, t) * plan[i]);
    }

    private double linearCost(int i) {
        return run.hours * (curtails(i) ? costs.curtailCost() : costs.shiftCost());
    }

    private double squareCost(int i) {
        return run.hours
                * costs.comfortValue()
                * (curtails(i) ? costs.curtailWeight() : costs.shiftWeight())
                / baseMw(i);
    }

    private double tariffPerMw(int t) {
        return run.hours * run.price("tariffPerMwh", r, t, 0);
    }

    private double tonnesPerMw(int t) {
        return run.hours * run.price("postedIntensityTPerMwh", r, t, 0);
    }

    private double cost(double[] plan) {
        return sum(planSize, i -> (linearCost(i) + squareCost(i) * plan[i]) * plan[i])
                + sum(
                        run.periods,
                        t -> tariffPerMw(t) * netMw(plan, t) + run.carbonBill(r, t, tonnesPerMw(t) * netMw(plan, t)));
    }

    private double leastCost() {
        List<LinearConstraint> rows = new ArrayList<>();
        double[] objective = new double[variables];
        for (int i = 0; i < planSize; i++) {
            int part = i;
            objective[i] = linearCost(i) + sum(run.periods, t -> tariffPerMw(t) * effect(part, t));
            objective[planSize + i] = squareCost(i);
            rows.add(atMost(each(variables, v -> v == part ? 1 : 0), mostMw(i)));
        }
        for (int v = 2 * planSize; v < variables; v++) {
            int t = (v - 2 * planSize) / run.tiers();
            int tier = (v - 2 * planSize) % run.tiers();
            objective[v] = run.priceRise(r, t, tier);
            double[] row = Arrays.copyOf(each(planSize, i -> tonnesPerMw(t) * effect(i, t)), variables);
            row[v] = -1;
            rows.add(atMost(row, run.price("fromT", r, t, tier) - tonnesPerMw(t) * baseMw(t)));
        }
        return withTangents(
                new LinearObjectiveFunction(objective, sum(run.periods, t -> tariffPerMw(t) * baseMw(t))), rows);
    }

    /** Holds each square above ever more of its tangents, until the bound meets the true cost of the program's plan. */
    private double withTangents(LinearObjectiveFunction objective, List<LinearConstraint> rows) {
        for (int pass = 0; pass < 60; pass++) {
            PointValuePair best = new SimplexSolver(1e-9, 10, 1e-12)
                    .optimize(
                            new MaxIter(10_000),
                            objective,
                            new LinearConstraintSet(rows),
                            new NonNegativeConstraint(true));
            double[] point = best.getPoint();
            double allowed = 5e-8 * best.getValue();
            if (cost(point) - best.getValue() <= allowed) {
                return best.getValue();
            }
            for (int i = 0; i < planSize; i++) {
                if (squareCost(i) * (point[i] * point[i] - point[planSize + i]) > allowed / (2 * planSize)) {
                    double[] row = new double[variables];
                    row[i] = 2 * point[i];
                    row[planSize + i] = -1;
                    rows.add(atMost(row, point[i] * point[i]));
                }
            }
        }
        throw new IllegalStateException("the cutting planes did not converge");
    }

    private static LinearConstraint atMost(double[] row, double limit) {
        return new LinearConstraint(row, Relationship.LEQ, limit);
    }
}
