package org.fairgrid.grid.internal.formulation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.fairgrid.grid.FlexibleLoads;
import org.fairgrid.grid.internal.resource.ResourceVariables;
import org.fairgrid.solver.ConicProgram;
import org.fairgrid.solver.Linear;
import org.jspecify.annotations.Nullable;

/** The leader's whole cone program. Decisions that are still open are relaxed. */
public final class DispatchProgram {
    public final ConicProgram program = new ConicProgram();
    public final DispatchTask task;
    public final Decisions decisions;
    public final Fleet fleet;
    public final List<NetworkPeriod> periods = new ArrayList<>();

    /** Each follower's load in each period; empty unless the loads are variables. */
    public final List<List<Linear>> loads;

    public DispatchProgram(DispatchTask task, Decisions decisions) {
        this(task, decisions, List.of(), null);
    }

    /**
     * Builds a variant of the task's program.
     *
     * @param linearisations one for each period, in place of the task's; empty to keep the task's
     * @param flexible loads as variables, in place of the task's; null to keep the task's
     */
    public DispatchProgram(
            DispatchTask task,
            Decisions decisions,
            List<LinearisationPoint> linearisations,
            @Nullable FlexibleLoads flexible) {
        this.task = task;
        this.decisions = decisions;
        fleet = new Fleet(program, task.system, decisions);
        loads = flexible == null ? List.of() : flexible.addTo(program, task.system.baseMw);
        for (int t = 0; t < task.system.periods; t++) {
            periods.add(new NetworkPeriod(
                    program,
                    task,
                    fleet,
                    t,
                    null,
                    linearisations.isEmpty() ? task.linearisation : linearisations.get(t),
                    flexible == null ? List.of() : addAreaLoads(flexible, t)));
            for (ResourceVariables resource : fleet.resources) {
                resource.addNonlinearCost(program, t);
            }
        }
    }

    private List<NetworkPeriod.LoadVariable> addAreaLoads(FlexibleLoads flexible, int t) {
        int[] variables = new int[task.system.loadMap.areas.size()];
        double[] maxExports = new double[variables.length];
        List<Linear> sums = new ArrayList<>();
        for (int a = 0; a < variables.length; a++) {
            variables[a] = program.freeVariable();
            sums.add(Linear.of(-1, variables[a]));
        }
        for (int r = 0; r < loads.size(); r++) {
            int area = task.system.loadMap.areaOfFollower[r];
            sums.get(area).add(1, loads.get(r).get(t));
            maxExports[area] += task.system.perUnit(flexible.maxExportMw(r));
        }
        sums.forEach(program::requireZero);
        return IntStream.range(0, variables.length)
                .mapToObj(a -> new NetworkPeriod.LoadVariable(variables[a], maxExports[a]))
                .toList();
    }
}
