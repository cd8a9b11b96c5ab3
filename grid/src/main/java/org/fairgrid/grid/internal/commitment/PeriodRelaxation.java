package org.fairgrid.grid.internal.commitment;

import java.util.ArrayList;
import java.util.List;
import org.fairgrid.grid.internal.formulation.DispatchTask;
import org.fairgrid.grid.internal.formulation.NetworkCut;
import org.fairgrid.solver.ConicSolution;
import org.fairgrid.solver.SolveStatus;

/**
 * The Lagrangian relaxation of the dispatch, in which {@link LagrangeMultipliers} separate the periods. Within a period
 * each unit is fully on or off, which avoids the integrality gaps that branch and bound would multiply across periods.
 * A state's cone program is solved only once the cheapest path runs through it.
 */
final class PeriodRelaxation {
    /** A cut is also tried on this many periods on either side, whose loads are the most alike. */
    private static final int NEIGHBOURS = 2;

    final LagrangeMultipliers multipliers;
    private final SubproblemSolver subproblems;
    private final DispatchTask task;
    private final List<PricedPeriod> plants = new ArrayList<>();
    private final List<StateTable> tables = new ArrayList<>();

    PeriodRelaxation(SubproblemSolver subproblems, LagrangeMultipliers multipliers) {
        this.subproblems = subproblems;
        this.multipliers = multipliers;
        task = subproblems.task;
        for (int t = 0; t < task.system.periods; t++) {
            plants.add(multipliers.in(t));
            tables.add(new StateTable(task.system.units.size()));
            for (NetworkCut cut : subproblems.pool.near(t, NEIGHBOURS)) {
                tables.get(t).raise(new PeriodBound(task, plants.get(t), cut));
            }
        }
    }

    /** The bound by the cuts found so far. */
    StatePaths paths(AllowedStates allowed) {
        return new StatePaths(tables, allowed, multipliers.constant());
    }

    /** Solves the states of a path that have not been solved, and returns how many those were. */
    int solveStates(int[] path) {
        int solved = 0;
        for (int t = 0; t < path.length; t++) {
            if (!tables.get(t).exact[path[t]]) {
                solveState(t, path[t]);
                solved++;
            }
        }
        return solved;
    }

    private void solveState(int period, int state) {
        PeriodProgram model = new PeriodProgram(task, plants.get(period), state);
        ConicSolution solution = subproblems.periodSolver.solve(model.program);
        subproblems.meter.count(1);
        tables.get(period).exact[state] = true;
        if (solution.status() == SolveStatus.INFEASIBLE) {
            tables.get(period).cost[state] = Double.POSITIVE_INFINITY;
        } else if (!solution.status().isSolved()) {
            return;
        }
        NetworkCut cut = model.network.cut(solution);
        subproblems.pool.add(period, cut);
        for (int t = Math.max(0, period - NEIGHBOURS); t <= Math.min(tables.size() - 1, period + NEIGHBOURS); t++) {
            tables.get(t).raise(new PeriodBound(task, plants.get(t), cut));
        }
    }
}
