package org.fairgrid.grid.internal.commitment;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fairgrid.grid.Generator;
import org.fairgrid.grid.internal.formulation.Fleet;
import org.fairgrid.grid.internal.formulation.PerUnitSystem;
import org.fairgrid.solver.Choice;
import org.fairgrid.solver.ConicProgram;
import org.fairgrid.solver.Linear;

/**
 * Lets the search branch on how many of a group of identical units are online. Branching on one of them proves nothing,
 * because its twin takes its place. The counts forbid no commitment, so the bound stays valid.
 */
final class UnitCounts {
    /**
     * A reward, as a share of the price of energy, that makes a relaxation fill a count's steps in order. It only lowers
     * the bound, and by far less than any gap.
     */
    private static final double NUDGE = 1e-7;

    private UnitCounts() {}

    /** Adds, for each group and period, a binary for "at least one is online", one for "at least two", and so on. */
    static List<Choice> addTo(ConicProgram program, PerUnitSystem system, Fleet fleet) {
        double nudge = NUDGE * system.portfolio.typicalPrice();
        List<Choice> steps = new ArrayList<>();
        for (List<Integer> group : twins(system.leader.generators())) {
            for (int t = 0; t < system.periods; t++) {
                Linear difference = new Linear();
                Linear before = Linear.constant(1);
                for (int k = 0; k < group.size(); k++) {
                    int step = program.variable(0, 1);
                    program.requireNonNegative(before.add(-1, step));
                    program.addCost(k * nudge, Linear.of(1, step).add(-1));
                    difference.add(1, step).add(-1, fleet.online(group.get(k), t));
                    before = Linear.of(1, step);
                    steps.add(new Choice.Binary(step));
                }
                program.requireZero(difference);
            }
        }
        return steps;
    }

    /** The groups of two or more free units with the same size and costs, wherever they stand and however they begin. */
    private static List<List<Integer>> twins(List<Generator> units) {
        Map<List<Object>, List<Integer>> groups = new LinkedHashMap<>();
        for (int g = 0; g < units.size(); g++) {
            Generator unit = units.get(g);
            if (unit.schedule() == null) {
                groups.computeIfAbsent(List.of(unit.minMw(), unit.maxMw(), unit.cost()), key -> new ArrayList<>())
                        .add(g);
            }
        }
        return groups.values().stream().filter(group -> group.size() > 1).toList();
    }
}
