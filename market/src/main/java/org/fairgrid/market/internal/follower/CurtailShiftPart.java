package org.fairgrid.market.internal.follower;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Response;
import org.fairgrid.solver.ConicProgram;
import org.fairgrid.solver.ConicSolution;
import org.fairgrid.solver.Linear;

/** A follower's {@link LoadLever}s in a joint program. Each variable is the share of its limit to which a lever is set. */
final class CurtailShiftPart implements JointPart {
    /** The interior-point method stops about this far from a share that is really 0 or 1. */
    private static final double NOISE = 1e-7;

    private final List<LoadLever> levers;
    private final Function<List<Series>, Response> planOfSettings;
    /** By lever and period. */
    private final int[][] variables;

    private final List<Linear> loadChanges = new ArrayList<>();

    CurtailShiftPart(
            ConicProgram program,
            double unitMw,
            List<LoadLever> levers,
            Function<List<Series>, Response> planOfSettings) {
        this.levers = levers;
        this.planOfSettings = planOfSettings;
        int periods = levers.get(0).limitMw().size();
        variables = new int[levers.size()][periods];
        for (int t = 0; t < periods; t++) {
            Linear change = new Linear();
            for (int i = 0; i < levers.size(); i++) {
                variables[i][t] = addShare(program, unitMw, levers.get(i), t);
                change.add(-levers.get(i).limitMw().get(t) / unitMw, variables[i][t]);
            }
            loadChanges.add(change);
        }
        for (int i = 0; i < levers.size(); i++) {
            for (int t = 0; t < periods; t++) {
                int variable = variables[i][t];
                double limit = levers.get(i).limitMw().get(t) / unitMw;
                levers.get(i)
                        .landing()
                        .forEachLanding(
                                t, (period, share) -> loadChanges.get(period).add(share * limit, variable));
            }
        }
    }

    private static int addShare(ConicProgram program, double unitMw, LoadLever lever, int period) {
        double limitMw = lever.limitMw().get(period);
        int variable = program.variable(0, limitMw > 0 ? 1 : 0);
        program.addCost(lever.costPerMwh() * limitMw / unitMw, variable);
        double discomfort = lever.discomfort(period, limitMw);
        if (discomfort > 0) {
            program.addSquaredCost(discomfort / unitMw, Linear.of(1, variable));
        }
        return variable;
    }

    @Override
    public Linear loadChange(int period) {
        return loadChanges.get(period).times(1);
    }

    @Override
    public Response plan(ConicSolution solution) {
        return planOfSettings.apply(IntStream.range(0, levers.size())
                .mapToObj(i -> levers.get(i).settingAt(t -> withoutNoise(solution.value(variables[i][t]))))
                .toList());
    }

    private static double withoutNoise(double share) {
        return share < NOISE ? 0 : share > 1 - NOISE ? 1 : share;
    }
}
