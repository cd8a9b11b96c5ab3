package org.fairgrid.market;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Series;
import org.fairgrid.market.internal.response.ShiftPattern;
import org.fairgrid.solver.ConicProgram;
import org.fairgrid.solver.ConicSolution;
import org.fairgrid.solver.ConicSolver;
import org.fairgrid.solver.Linear;

/** A follower's part of the joint problem: its limits and its own cost, without tariff or carbon bill. */
public final class Cooperator {
    /** The interior-point method leaves this share of a response that is really none, or really all. */
    private static final double NOISE = 1e-7;

    private final Horizon horizon;
    private final Series baseMw;
    private final ResponseCosts costs;
    private final DemandResponse problem;
    private final ShiftPattern pattern;
    private final Series maxCurtailMw;
    private final Series maxShiftMw;
    private final ConicSolver solver = new ConicSolver();

    /** Under a scheme in which followers do not respond, it has only its base load. */
    public Cooperator(Horizon horizon, Flexibility flexibility, ResponseCosts costs, Scheme scheme) {
        this.horizon = horizon;
        this.costs = costs;
        baseMw = flexibility.baseLoadMw();
        problem = new DemandResponse(horizon, flexibility, costs);
        pattern = new ShiftPattern(horizon, flexibility);
        maxCurtailMw = problem.maxCurtailMw().times(scheme.followersRespond() ? 1 : 0);
        maxShiftMw = problem.maxShiftMw().times(scheme.followersRespond() ? 1 : 0);
    }

    /**
     * ADMM's step for a follower: the response that makes its own cost plus ρ/2·‖net load − target‖² least.
     *
     * @throws ArithmeticException if the solver fails
     */
    public Response nearest(Pull pull) {
        if (maxCurtailMw.max() == 0 && maxShiftMw.max() == 0) {
            return problem.none();
        }
        ConicProgram program = new ConicProgram();
        double unitMw = Math.max(maxCurtailMw.max(), maxShiftMw.max());
        Terms terms = addTo(program, unitMw);
        for (int t = 0; t < horizon.periods(); t++) {
            int change = program.freeVariable();
            program.requireZero(terms.changes.get(t).times(1).add(-1, change));
            pull.addCost(program, horizon, unitMw, t, baseMw.get(t), change);
        }
        ConicSolution solution = solver.solve(program);
        if (!solution.status().isSolved()) {
            throw new ArithmeticException("its step of ADMM could not be solved: " + solution.status());
        }
        return terms.read(solution);
    }

    double ownCost(Response response) {
        return problem.ownCost(response);
    }

    /** Adds the follower to a program whose power is in the given unit, and whose costs are prices. */
    Terms addTo(ConicProgram program, double unitMw) {
        return new Terms(program, unitMw);
    }

    /** The follower in one program. Each variable is a share of its limit. */
    final class Terms {
        private final double unitMw;
        private final int[] curtail = new int[horizon.periods()];
        private final int[] shift = new int[horizon.periods()];
        /** The net load less the base load. */
        private final List<Linear> changes = new ArrayList<>();

        private Terms(ConicProgram program, double unitMw) {
            this.unitMw = unitMw;
            for (int t = 0; t < horizon.periods(); t++) {
                curtail[t] = share(program, t, maxCurtailMw.get(t), costs.curtailCost(), costs.curtailWeight());
                shift[t] = share(program, t, maxShiftMw.get(t), costs.shiftCost(), costs.shiftWeight());
                changes.add(Linear.of(-maxCurtailMw.get(t) / unitMw, curtail[t])
                        .add(-maxShiftMw.get(t) / unitMw, shift[t]));
            }
            for (int t = 0; t < horizon.periods(); t++) {
                int variable = shift[t];
                double limit = maxShiftMw.get(t) / unitMw;
                pattern.forEachLanding(t, (period, share) -> changes.get(period).add(share * limit, variable));
            }
        }

        private int share(ConicProgram program, int period, double limitMw, double price, double weight) {
            int variable = program.variable(0, limitMw > 0 ? 1 : 0);
            program.addCost(price * limitMw / unitMw, variable);
            double discomfort = problem.discomfort(period, weight, limitMw);
            if (discomfort > 0) {
                program.addSquaredCost(discomfort / unitMw, Linear.of(1, variable));
            }
            return variable;
        }

        List<Linear> netLoad() {
            return IntStream.range(0, changes.size())
                    .mapToObj(t -> changes.get(t).times(1).add(baseMw.get(t) / unitMw))
                    .toList();
        }

        Response read(ConicSolution solution) {
            return problem.response(read(solution, curtail, maxCurtailMw), read(solution, shift, maxShiftMw));
        }

        private Series read(ConicSolution solution, int[] shares, Series limitMw) {
            return Series.generate(shares.length, t -> {
                double share = solution.value(shares[t]);
                return limitMw.get(t) * (share < NOISE ? 0 : share > 1 - NOISE ? 1 : share);
            });
        }
    }
}
