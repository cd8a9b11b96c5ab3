package org.fairgrid.grid.internal.formulation;

import java.util.Arrays;
import org.fairgrid.grid.internal.network.PerUnitNetwork;
import org.fairgrid.solver.ConicSolution;
import org.fairgrid.solver.Linear;

/**
 * A period's flows, around which two conditions of the AC equations are linearised. The relaxation leaves both out:
 * that the angles add up around each loop, and that no current exceeds what its power needs. The loss of such excess
 * current is called false loss.
 */
public final class LinearisationPoint {
    /** Per unit of the peak load: a line whose false loss, active and reactive, is below this counts as exact. */
    private static final double EXACT = 2e-7;

    private static final double WEIGHT_GROWTH = 4;

    private final double[] active;
    private final double[] reactive;
    private final double[] voltage;
    /** For each line, the price of false loss. */
    private final double[] weight;
    /** How much power the flows put in the wrong place, by false loss and by wrong angles. */
    private double error;

    /** No flow and nominal voltage: the same for every period and load, and with no price on false loss. */
    LinearisationPoint(int lines) {
        active = new double[lines];
        reactive = new double[lines];
        voltage = new double[lines];
        weight = new double[lines];
        Arrays.fill(voltage, 1);
    }

    /**
     * The next point: the flows of a solution that was found from this one. The price of false loss rises on every line
     * that still has some.
     */
    LinearisationPoint movedTo(BranchFlow network, ConicSolution solution, double leastWeight, double mostWeight) {
        LinearisationPoint next = new LinearisationPoint(weight.length);
        for (int k = 0; k < weight.length; k++) {
            BranchFlow.Flow flow = network.flows.get(k);
            double p = solution.value(flow.p());
            double q = solution.value(flow.q());
            double v = Math.max(1e-6, solution.value(flow.voltage()));
            next.active[k] = p;
            next.reactive[k] = q;
            next.voltage[k] = v;
            double falseLoss =
                    flow.line().impedance() * Math.max(0, solution.value(flow.current()) - (p * p + q * q) / v);
            next.weight[k] =
                    Math.min(mostWeight, Math.max(leastWeight, weight[k] * (falseLoss > EXACT ? WEIGHT_GROWTH : 1)));
            next.error += falseLoss;
            if (network.isMeshed()) {
                double angleError = solution.value(angle(k, flow)) - solution.value(next.angle(k, flow));
                next.error += Math.abs(angleError) / Math.max(1e-8, flow.line().impedance());
            }
        }
        return next;
    }

    double error() {
        return error;
    }

    /** The angle across a line, linearised at this point. */
    Linear angle(int k, BranchFlow.Flow flow) {
        PerUnitNetwork.Line line = flow.line();
        double along = voltage[k] - line.r() * active[k] - line.x() * reactive[k];
        double across = line.x() * active[k] - line.r() * reactive[k];
        double square = along * along + across * across;
        return flow.across()
                .times(along / square)
                .add(-across / square, flow.along())
                .add(StrictMath.atan2(across, along)
                        + Math.toRadians(line.branch().shiftDeg()));
    }

    /**
     * The penalty on the current above the tangent of (P² + Q²)/v. It is never negative, and is 0 only for an exact
     * flow at this point. So it does not distort the optimum to which a sequence of points converges.
     */
    Linear penalty(int k, BranchFlow.Flow flow) {
        double p = active[k] / voltage[k];
        double q = reactive[k] / voltage[k];
        Linear excess = flow.current()
                .times(1)
                .add(-2 * p, flow.p())
                .add(-2 * q, flow.q())
                .add(p * p + q * q, flow.voltage());
        return excess.times(weight[k] * flow.line().impedance());
    }
}
