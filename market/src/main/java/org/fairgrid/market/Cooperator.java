package org.fairgrid.market;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Series;
import org.fairgrid.market.internal.follower.FollowerKinds;
import org.fairgrid.market.internal.follower.FollowerModel;
import org.fairgrid.market.internal.follower.JointPart;
import org.fairgrid.market.internal.follower.ProximalResponse;
import org.fairgrid.solver.ConicProgram;
import org.fairgrid.solver.ConicSolution;
import org.fairgrid.solver.ConicSolver;
import org.fairgrid.solver.Linear;
import org.jspecify.annotations.Nullable;

/** A follower's part of the joint problem: its limits and its own cost, without tariff or carbon bill. */
public final class Cooperator {
    private final Horizon horizon;
    private final FollowerModel model;
    private final boolean responds;
    private final double directPricePerT;

    /** A bill for what it emits on site and for nothing else, or null if that bill would be 0. */
    private final @Nullable Offer directBill;

    private final ConicSolver solver = new ConicSolver();

    /** Under a scheme in which followers do not respond, it keeps to its baseline. What it emits on site costs nothing. */
    public Cooperator(Horizon horizon, Flexibility flexibility, ResponseCosts costs, Scheme scheme) {
        this(horizon, flexibility, costs, scheme, 0);
    }

    /** The same, where the joint cost counts each tonne that the follower emits on site at a price. */
    public Cooperator(
            Horizon horizon, Flexibility flexibility, ResponseCosts costs, Scheme scheme, double directPricePerT) {
        this.directPricePerT = directPricePerT;
        Series zero = Series.constant(horizon.periods(), 0);
        directBill = flexibility.hub() == null || directPricePerT == 0
                ? null
                : new Offer(
                        zero,
                        zero,
                        List.of(Series.constant(horizon.periods(), directPricePerT)),
                        List.of(),
                        zero,
                        Map.of());
        this.horizon = horizon;
        model = FollowerKinds.model(horizon, flexibility, costs, null);
        responds = scheme.followersRespond();
    }

    /**
     * ADMM's step for a follower: the response that minimises its own cost plus ρ/2·‖net load − target‖².
     *
     * @throws ArithmeticException if the solver fails
     */
    public Response nearest(Pull pull) {
        return responds ? ProximalResponse.of(model, horizon, directBill, pull, null, solver) : model.baseline();
    }

    double maxExportMw() {
        return model.maxExportMw();
    }

    double ownCost(Response response) {
        return model.ownCost(response)
                + directPricePerT * model.directT(response).sum();
    }

    JointPart addTo(ConicProgram program, double unitMw) {
        if (!responds) {
            // A hub's baseline has a cost, and the program's bound must count it.
            program.addCost(1, Linear.constant(ownCost(model.baseline()) / (unitMw * horizon.periodHours())));
            return new Unresponsive(model.baseline());
        }
        JointPart part = model.addTo(program, unitMw);
        IntStream.range(0, horizon.periods()).forEach(t -> program.addCost(directPricePerT, part.directEmissions(t)));
        return part;
    }

    /** Its net load in each period of a program to which it has been added. */
    List<Linear> netLoad(JointPart part, double unitMw) {
        return IntStream.range(0, horizon.periods())
                .mapToObj(t -> part.loadChange(t).add(baselineMw(t) / unitMw))
                .toList();
    }

    private double baselineMw(int period) {
        return model.baseline().netLoadMw().get(period);
    }

    private record Unresponsive(Response baseline) implements JointPart {
        @Override
        public Linear loadChange(int period) {
            return Linear.constant(0);
        }

        @Override
        public Response plan(ConicSolution solution) {
            return baseline;
        }
    }
}
