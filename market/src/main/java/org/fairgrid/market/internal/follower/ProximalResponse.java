package org.fairgrid.market.internal.follower;

import java.util.function.Function;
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

/** A follower's plan that minimises its own cost, its bill if it has one, and ρ/2·‖net load − target‖² if it is pulled. */
public final class ProximalResponse {
    private final ConicProgram program = new ConicProgram();
    private final Horizon horizon;
    private final Series originMw;
    private final double unitMw;
    private final JointPart part;

    /**
     * Sets up the program, which can be solved once.
     *
     * @param originMw the load from which the part's changes count
     * @param follower adds the follower's variables, limits and own cost
     */
    public ProximalResponse(
            Horizon horizon, Series originMw, double unitMw, Function<ConicProgram, JointPart> follower) {
        this.horizon = horizon;
        this.originMw = originMw;
        this.unitMw = unitMw;
        part = follower.apply(program);
    }

    /**
     * That plan of a model. It throws as {@link #solve} does.
     *
     * @param directPull a second pull, whose one target is the tonnes emitted on site over the horizon; or null
     */
    public static Response of(
            FollowerModel model,
            Horizon horizon,
            @Nullable Offer offer,
            Pull pull,
            @Nullable Pull directPull,
            ConicSolver solver) {
        double unitMw = model.unitMw();
        if (unitMw == 0) {
            return model.baseline();
        }
        ProximalResponse step = new ProximalResponse(
                horizon,
                model.baseline().netLoadMw(),
                unitMw,
                program -> offer == null ? model.addTo(program, unitMw) : model.addTo(program, unitMw, offer));
        if (directPull != null) {
            step.addDirectPull(directPull);
        }
        return step.solve(offer == null ? null : model.whole(offer), pull, solver);
    }

    private void addDirectPull(Pull pull) {
        double unitT = unitMw * horizon.periodHours();
        int above = program.freeVariable();
        Linear row = Linear.of(-1, above).add(-pull.targetMw().get(0) / unitT);
        for (int t = 0; t < horizon.periods(); t++) {
            row.add(1, part.directEmissions(t));
        }
        program.requireZero(row);
        program.addSquaredCost(pull.rho() * unitT / 2, Linear.of(1, above));
    }

    /**
     * Solves for that plan.
     *
     * @param offer null where the follower has no bill, as in ADMM
     * @throws ArithmeticException if the solver fails
     */
    public Response solve(@Nullable Offer offer, @Nullable Pull pull, ConicSolver solver) {
        Series firstTier = offer == null ? Series.of() : FirstTier.pricePerMwh(offer);
        for (int t = 0; t < horizon.periods(); t++) {
            int change = program.freeVariable();
            program.requireZero(part.loadChange(t).add(-1, change));
            if (pull != null) {
                addPull(pull, program, horizon, unitMw, t, originMw.get(t), change);
            }
            if (offer != null) {
                addBill(offer, t, firstTier.get(t), change);
            }
        }
        ConicSolution solution = solver.solve(program);
        if (!solution.status().isSolved()) {
            throw new ArithmeticException("its plan could not be solved: " + solution.status());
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

    /** The import is the net load plus the export. Since exporting pays less than importing costs, no plan does both. */
    private void addBill(Offer offer, int period, double firstTierPerMwh, int change) {
        program.addCost(firstTierPerMwh, change);
        Linear importChange = Linear.of(1, change);
        if (part.mostExport(period) > 0) {
            int export = program.variable(0, part.mostExport(period));
            program.addCost(firstTierPerMwh - Charges.exportTariff(offer, period), export);
            importChange.add(1, export);
            program.requireNonNegative(importChange.times(1).add(originMw.get(period) / unitMw));
        }
        if (!offer.carbonPricesPerT().isEmpty()) {
            program.addCost(offer.carbonPricesPerT().get(0).get(period), part.directEmissions(period));
            addHigherTiers(offer, period, importChange);
        }
    }

    private void addHigherTiers(Offer offer, int period, Linear importChange) {
        double intensity = offer.intensityTPerMwh().get(period);
        Linear direct = part.directEmissions(period);
        double mostDirect = program.greatest(direct);
        double origin = originMw.get(period) / unitMw;
        double most = intensity * Math.max(0, origin + program.greatest(part.loadChange(period))) + mostDirect;
        // Each row is divided by this rate, so that it has the size of a load.
        double rate = intensity + Math.min(1, mostDirect);
        for (int k = 0; k < offer.thresholdsT().size(); k++) {
            double step = Charges.priceStep(offer, k, period);
            double threshold = offer.thresholdsT().get(k).get(period) / (horizon.periodHours() * unitMw);
            // At an intensity near 0 the threshold is far out of reach, and would only spoil the scaling.
            if (step * rate > 0 && threshold < most) {
                int above = program.variable(0, Double.POSITIVE_INFINITY);
                program.addCost(step * rate, above);
                program.requireNonNegative(Linear.of(1, above)
                        .add(-intensity / rate, importChange)
                        .add(-1 / rate, direct)
                        .add((threshold - intensity * origin) / rate));
            }
        }
    }
}
