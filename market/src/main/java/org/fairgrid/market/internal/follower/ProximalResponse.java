package org.fairgrid.market.internal.follower;

import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Offer;
import org.fairgrid.market.Pull;
import org.fairgrid.market.Response;
import org.fairgrid.market.internal.billing.Charges;
import org.fairgrid.solver.ConicProgram;
import org.fairgrid.solver.ConicSolution;
import org.fairgrid.solver.ConicSolver;
import org.fairgrid.solver.Linear;
import org.jspecify.annotations.Nullable;

/** A follower's plan that minimises its own cost, its bill if it has one, and ρ/2·‖net load − target‖². */
public final class ProximalResponse {
    private final ConicProgram program = new ConicProgram();
    private final Horizon horizon;
    private final Series baselineMw;
    private final double unitMw;

    private ProximalResponse(Horizon horizon, Series baselineMw, double unitMw) {
        this.horizon = horizon;
        this.baselineMw = baselineMw;
        this.unitMw = unitMw;
    }

    /**
     * Solves for that plan.
     *
     * @param offer null where the follower has no bill, as in ADMM
     * @throws ArithmeticException if the solver fails
     */
    public static Response of(
            FollowerModel model, Horizon horizon, @Nullable Offer offer, Pull pull, ConicSolver solver) {
        double unitMw = model.levers().stream()
                .mapToDouble(lever -> lever.limitMw().max())
                .reduce(0, Math::max);
        if (unitMw == 0) {
            return model.baseline();
        }
        ProximalResponse step = new ProximalResponse(horizon, model.baseline().netLoadMw(), unitMw);
        JointPart part = model.addTo(step.program, unitMw);
        Series firstTier = offer == null ? Series.of() : FirstTier.pricePerMwh(offer);
        for (int t = 0; t < horizon.periods(); t++) {
            int change = step.program.freeVariable();
            step.program.requireZero(part.loadChange(t).add(-1, change));
            addPull(pull, step.program, horizon, unitMw, t, step.baselineMw.get(t), change);
            if (offer != null) {
                step.program.addCost(firstTier.get(t), change);
                step.addHigherTiers(offer, t, part, change);
            }
        }
        ConicSolution solution = solver.solve(step.program);
        if (!solution.status().isSolved()) {
            throw new ArithmeticException("its step could not be solved: " + solution.status());
        }
        return part.plan(solution);
    }

    /**
     * Adds one period of a pull's term for the load {@code originMw + unitMw·change}. The constant is left out: it can be
     * so large that a solver would see nothing else.
     */
    public static void addPull(
            Pull pull, ConicProgram program, Horizon horizon, double unitMw, int period, double originMw, int change) {
        double perHour = pull.rho() / horizon.periodHours();
        program.addCost(perHour * (originMw - pull.targetMw().get(period)), change);
        program.addSquaredCost(perHour * unitMw / 2, Linear.of(1, change));
    }

    private void addHigherTiers(Offer offer, int period, JointPart part, int change) {
        double intensity = offer.intensityTPerMwh().get(period);
        for (int k = 0; k < offer.thresholdsT().size(); k++) {
            double stepPerMwh = Charges.priceStep(offer, k, period) * intensity;
            if (stepPerMwh > 0) {
                double thresholdMw = offer.thresholdsT().get(k).get(period) / (horizon.periodHours() * intensity);
                double kink = (thresholdMw - baselineMw.get(period)) / unitMw;
                // At an intensity near 0 the threshold is far out of reach, and would only spoil the scaling.
                if (kink < program.greatest(part.loadChange(period))) {
                    addHinge(stepPerMwh, kink, change);
                }
            }
        }
    }

    private void addHinge(double price, double kink, int change) {
        int above = program.variable(0, Double.POSITIVE_INFINITY);
        program.addCost(price, above);
        program.requireNonNegative(Linear.of(1, above).add(-1, change).add(kink));
    }
}
