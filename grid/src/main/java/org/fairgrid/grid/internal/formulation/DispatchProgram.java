package org.fairgrid.grid.internal.formulation;

import java.util.ArrayList;
import java.util.List;
import org.fairgrid.grid.FlexibleLoads;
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

    /** Each follower's load in each period, if loads are decisions. */
    public final List<List<Linear>> loads;

    public DispatchProgram(DispatchTask task, Decisions decisions) {
        this(task, decisions, List.of(), null);
    }

    /** An anchor for each period replaces the task's, and flexible loads replace its loads. */
    public DispatchProgram(
            DispatchTask task,
            Decisions decisions,
            List<LinearisationPoint> anchors,
            @Nullable FlexibleLoads flexible) {
        this.task = task;
        this.decisions = decisions;
        fleet = new Fleet(program, task.plant, decisions);
        loads = flexible == null ? List.of() : flexible.addTo(program, task.plant.baseMw);
        for (int t = 0; t < task.plant.periods; t++) {
            periods.add(new NetworkPeriod(
                    program, task, fleet, t, null, anchors.isEmpty() ? task.anchor : anchors.get(t), addAreaLoads(t)));
            for (int g = 0; g < fleet.units.size(); g++) {
                addQuadraticCost(
                        fleet.units.get(g), t, decisions.commitment().get(g).charAt(t));
            }
        }
    }

    private List<Integer> addAreaLoads(int t) {
        List<Integer> variables = new ArrayList<>();
        List<Linear> sums = new ArrayList<>();
        for (int a = 0; a < task.plant.loadMap.areas.size() && !loads.isEmpty(); a++) {
            variables.add(program.freeVariable());
            sums.add(Linear.of(-1, variables.get(a)));
        }
        for (int r = 0; r < loads.size(); r++) {
            sums.get(task.plant.loadMap.areaOfFollower[r]).add(1, loads.get(r).get(t));
        }
        sums.forEach(program::requireZero);
        return variables;
    }

    private void addQuadraticCost(UnitFormulation unit, int t, char state) {
        if (unit.quadraticCost() == 0 || unit.unit.maxMw() == 0) {
            return;
        }
        if (state == Decisions.OPEN) {
            // The perspective P² ≤ q·u makes a fraction of a unit pay for running at its full rate.
            double size = Math.min(1, task.plant.perUnit(unit.unit.maxMw()));
            int square = program.freeVariable();
            program.addCost(unit.quadraticCost() * size * size, square);
            program.requireRotatedCone(
                    Linear.of(1, square), Linear.of(1, unit.online[t]), Linear.of(1 / size, unit.power[t]));
        } else {
            program.addSquaredCost(unit.quadraticCost(), Linear.of(1, unit.power[t]));
        }
    }
}
