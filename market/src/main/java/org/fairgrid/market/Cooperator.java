package org.fairgrid.market;

import java.util.List;
import java.util.stream.IntStream;
import org.fairgrid.grid.Horizon;
import org.fairgrid.market.internal.follower.FollowerKinds;
import org.fairgrid.market.internal.follower.FollowerModel;
import org.fairgrid.market.internal.follower.JointPart;
import org.fairgrid.market.internal.follower.ProximalResponse;
import org.fairgrid.solver.ConicProgram;
import org.fairgrid.solver.ConicSolution;
import org.fairgrid.solver.ConicSolver;
import org.fairgrid.solver.Linear;

/** A follower's part of the joint problem: its limits and its own cost, without tariff or carbon bill. */
public final class Cooperator {
    private final Horizon horizon;
    private final FollowerModel model;
    private final boolean responds;
    private final ConicSolver solver = new ConicSolver();

    /** Under a scheme in which followers do not respond, it keeps to its base load. */
    public Cooperator(Horizon horizon, Flexibility flexibility, ResponseCosts costs, Scheme scheme) {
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
        return responds ? ProximalResponse.of(model, horizon, null, pull, solver) : model.baseline();
    }

    double ownCost(Response response) {
        return model.ownCost(response);
    }

    JointPart addTo(ConicProgram program, double unitMw) {
        return responds ? model.addTo(program, unitMw) : new Unresponsive(model.baseline());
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
