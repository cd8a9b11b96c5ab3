package org.fairgrid.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.fairgrid.grid.internal.formulation.BranchFlow;
import org.fairgrid.grid.internal.network.DispatchableLoad;
import org.fairgrid.grid.internal.network.PerUnitNetwork;
import org.fairgrid.solver.ConicProgram;
import org.fairgrid.solver.ConicSolution;
import org.fairgrid.solver.ConicSolver;
import org.fairgrid.solver.Linear;
import org.fairgrid.solver.SolveStatus;
import org.jspecify.annotations.Nullable;

/**
 * The second-order cone relaxation of a snapshot's optimal power flow, with every source online. Its cost is a lower
 * bound on that of any AC solution. A dispatchable load keeps its power factor, as in MATPOWER.
 *
 * @param optimum null unless the status is a solved one
 */
public record OptimalPowerFlow(SolveStatus status, @Nullable Optimum optimum) {
    /** Outputs are for each source; voltages and prices are for each bus. */
    public record Optimum(
            double costPerHour,
            double lossMw,
            List<Double> mw,
            List<Double> mvar,
            List<Double> voltagePu,
            List<Double> pricePerMwh) {
        public Optimum {
            mw = List.copyOf(mw);
            mvar = List.copyOf(mvar);
            voltagePu = List.copyOf(voltagePu);
            pricePerMwh = List.copyOf(pricePerMwh);
        }
    }

    public static OptimalPowerFlow of(Snapshot snapshot) {
        PerUnitNetwork network = PerUnitNetwork.onItsLoad(snapshot);
        double base = network.baseMw;
        ConicProgram program = new ConicProgram();
        Linear[] active = new Linear[network.size()];
        Linear[] reactive = new Linear[network.size()];
        double[] sizes = new double[network.size()];
        for (int bus = 0; bus < network.size(); bus++) {
            Bus data = network.buses.get(bus);
            active[bus] = Linear.constant(-data.loadMw() / base);
            reactive[bus] = Linear.constant(-data.loadMvar() / base);
            sizes[bus] = (Math.abs(data.loadMw()) + Math.abs(data.loadMvar()) + Math.abs(data.shuntMvar())) / base;
        }
        List<Linear> mw = new ArrayList<>();
        List<Linear> mvar = new ArrayList<>();
        for (Snapshot.Source source : snapshot.sources()) {
            int bus = network.position(source.bus());
            int p = addOutput(program, base, source.minMw(), source.maxMw(), source.activeCost());
            int q = addOutput(program, base, source.minMvar(), source.maxMvar(), source.reactiveCost());
            DispatchableLoad.mvarPerMw(source).ifPresent(ratio -> {
                // With a ratio of 0, the limits of the reactive output say so already.
                if (ratio != 0) {
                    program.requireZero(Linear.of(1, q).add(-ratio, p));
                }
            });
            active[bus].add(1, p);
            reactive[bus].add(1, q);
            sizes[bus] += Math.min(1, reach(source) / base);
            mw.add(Linear.of(base, p));
            mvar.add(Linear.of(base, q));
        }
        BranchFlow flow = new BranchFlow(program, network, network.typicalFlows(sizes), active, reactive, null, null);
        ConicSolution solution = new ConicSolver().solve(program);
        if (!solution.status().isSolved()) {
            return new OptimalPowerFlow(solution.status(), null);
        }
        return new OptimalPowerFlow(
                solution.status(),
                new Optimum(
                        base * solution.objective(),
                        base * solution.value(flow.loss),
                        mw.stream().map(solution::value).toList(),
                        mvar.stream().map(solution::value).toList(),
                        Arrays.stream(flow.voltageSquared)
                                .mapToObj(v -> Math.sqrt(solution.value(v)))
                                .toList(),
                        Arrays.stream(flow.activeBalance)
                                .mapToObj(solution::dual)
                                .toList()));
    }

    /**
     * The most that a source can give or take. Lines are scaled by it, because the solver fails to converge if a line
     * carries far more than its scale.
     */
    private static double reach(Snapshot.Source source) {
        return DoubleStream.of(source.minMw(), source.maxMw(), source.minMvar(), source.maxMvar())
                .map(Math::abs)
                .max()
                .orElseThrow();
    }

    /** Money is per unit of the base power too, so that duals are prices. */
    private static int addOutput(ConicProgram program, double base, double min, double max, Snapshot.Cost cost) {
        int output = program.variable(min / base, max / base);
        if (cost.quadratic() != 0) {
            program.addSquaredCost(cost.quadratic() * base, Linear.of(1, output));
        }
        List<Linear> lines = cost.lines().stream()
                .map(line -> Linear.of(line.slope(), output).add(line.intercept() / base))
                .toList();
        if (lines.size() == 1) {
            program.addCost(1, lines.get(0));
        } else if (lines.size() > 1) {
            double steepest = cost.lines().stream()
                    .mapToDouble(line -> Math.abs(line.slope()))
                    .reduce(1, Math::max);
            int highest = program.freeVariable();
            program.addCost(steepest, highest);
            lines.forEach(
                    line -> program.requireNonNegative(Linear.of(1, highest).add(-1 / steepest, line)));
        }
        return output;
    }
}
