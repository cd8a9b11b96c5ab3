package org.fairgrid.grid.internal.plant;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.fairgrid.grid.Generator;
import org.fairgrid.grid.internal.resource.PowerBase;
import org.fairgrid.solver.ConicProgram;
import org.fairgrid.solver.Linear;

/**
 * Prices a unit's starts by how long it has been off, in a program that leaves its commitment open. Every start is
 * charged as a cold one, and gets the difference back if it is matched with a recent stop. Each stop serves one start.
 * This relaxes less than charging by the states before a start does (Knueven, Ostrowski and Watson, 2020).
 */
final class StartMatching {
    private final ConicProgram program;
    private final PowerBase base;
    private final SwitchingCosts costs;
    /** For each period, the part of its start that is not matched. */
    private final List<Linear> coldStarts = new ArrayList<>();
    /** For each period, the stops that are not matched and leave the unit cold from then on. */
    private final List<Linear> cooled = new ArrayList<>();

    private StartMatching(ConicProgram program, PowerBase base, SwitchingCosts costs) {
        this.program = program;
        this.base = base;
        this.costs = costs;
    }

    /** The starts and the stops have an expression for each period. */
    static void addTo(
            ConicProgram program,
            PowerBase base,
            GeneratorResource generator,
            List<Linear> starts,
            List<Linear> stops) {
        SwitchingCosts costs = generator.switching;
        StartMatching matching = new StartMatching(program, base, costs);
        for (Linear start : starts) {
            matching.coldStarts.add(start.times(1));
            matching.cooled.add(new Linear());
        }
        int shortest = Math.max(1, generator.minimumPeriods(false));
        int toCool = Math.min(starts.size(), costs.periodsToCool(0));
        Generator.Initial initial = generator.unit.initial();
        if (!initial.online()) {
            matching.match(Linear.constant(1), 0, costs.periodsToCool(initial.hours()), costs::firstStart);
        }
        for (int t = 0; t < stops.size(); t++) {
            int stop = t;
            matching.match(stops.get(t), t + shortest, t + toCool, start -> costs.restart(start - stop));
        }
        matching.coldStarts.forEach(program::requireNonNegative);
        if (!costs.risesWithTimeOff()) {
            matching.requireColdUnits();
        }
    }

    /** Offers a stop to the starts from one period up to that in which the unit is cold. */
    private void match(Linear stop, int from, int cold, IntToDoubleFunction costOfStart) {
        Linear unmatched = stop.times(1);
        int end = Math.min(cold, coldStarts.size());
        for (int t = from; t < end; t++) {
            int pair = program.variable(0, 1);
            program.addCost((costOfStart.applyAsDouble(t) - costs.coldStart()) / base.mwh(), pair);
            unmatched.add(-1, pair);
            coldStarts.get(t).add(-1, pair);
        }
        if (from < end) {
            program.requireNonNegative(unmatched);
        }
        if (cold < cooled.size()) {
            cooled.get(cold).add(1, unmatched);
        }
    }

    /**
     * Where a later start can be cheaper, a start would rather stay unmatched. These rows make each cold start use up a
     * stop that is old enough, which leaves every start only the stop just before it.
     */
    private void requireColdUnits() {
        Linear before = new Linear();
        for (int t = 0; t < cooled.size(); t++) {
            int cold = program.variable(0, 1);
            program.requireZero(
                    before.add(1, cooled.get(t)).add(-1, coldStarts.get(t)).add(-1, cold));
            before = Linear.of(1, cold);
        }
    }
}
