package org.fairgrid.grid.internal.formulation;

import org.fairgrid.grid.Generator;
import org.fairgrid.solver.ConicProgram;
import org.fairgrid.solver.ConicSolution;
import org.fairgrid.solver.Linear;

/**
 * A generator's commitment and active power: limits, ramps, minimum times and every cost but the quadratic one. Stops are
 * no variables of their own, since z = y − u + u before.
 */
public final class UnitFormulation {
    public final Generator unit;
    public final int[] online;
    public final int[] power;

    private final int[] start;
    /** The rows of the ramps, or −1 where there is no limit. */
    private final int[] riseRow;

    private final int[] fallRow;
    private final PerUnitSystem plant;
    private final double min;
    private final double max;
    private final double rampUp;
    private final double rampDown;
    private final int upPeriods;
    private final int downPeriods;

    UnitFormulation(ConicProgram program, PerUnitSystem plant, Generator unit, String commitment) {
        this.plant = plant;
        this.unit = unit;
        double hours = plant.horizon.periodHours();
        min = plant.perUnit(unit.minMw());
        max = plant.perUnit(unit.maxMw());
        double widest = Math.max(max, plant.perUnit(unit.initial().mw()));
        rampUp = Math.min(widest, plant.perUnit(unit.rampUpMwPerHour() * hours));
        rampDown = Math.min(widest, plant.perUnit(unit.rampDownMwPerHour() * hours));
        upPeriods = Math.max(1, plant.horizon.periodsCovering(unit.minUpHours()));
        downPeriods = Math.max(1, plant.horizon.periodsCovering(unit.minDownHours()));
        online = new int[plant.periods];
        start = new int[plant.periods];
        riseRow = new int[plant.periods];
        fallRow = new int[plant.periods];
        power = new int[plant.periods];
        for (int t = 0; t < plant.periods; t++) {
            online[t] = program.variable(commitment.charAt(t) == '1' ? 1 : 0, commitment.charAt(t) == '0' ? 0 : 1);
            start[t] = startVariable(program, commitment, t);
            power[t] = program.variable(0, max);
            program.addCost(unit.cost().b(), power[t]);
            program.addCost(unit.cost().c() / plant.baseMw, online[t]);
            program.addCost(unit.cost().startup() / plant.baseMwh(), start[t]);
            program.requireNonNegative(Linear.of(1, power[t]).add(-min, online[t]));
            program.requireNonNegative(Linear.of(max, online[t]).add(-1, power[t]));
            requireMinimumTimes(program, t);
            riseRow[t] = rampUp < widest ? program.requireNonNegative(roomToRise(t)) : -1;
            fallRow[t] = rampDown < widest ? program.requireNonNegative(roomToFall(t)) : -1;
        }
    }

    /** The dual of a rise less that of a fall, if the unit runs both in this period and in the one before. */
    public double runningRampPrice(ConicSolution solution, int t) {
        if (t == 0 || Math.min(solution.value(online[t - 1]), solution.value(online[t])) < 0.999) {
            return 0;
        }
        return (riseRow[t] < 0 ? 0 : solution.dual(riseRow[t])) - (fallRow[t] < 0 ? 0 : solution.dual(fallRow[t]));
    }

    /** The coefficient of power² in the cost. */
    public double quadraticCost() {
        return unit.cost().a() * plant.baseMw;
    }

    /**
     * Adds rows that no whole commitment breaks but many fractional ones do: a unit that has just started, or is about to
     * stop, is far from its maximum (Gentile, Morales-España and Ramos, 2017).
     */
    public void strengthen(ConicProgram program) {
        for (int t = 0; t < plant.periods; t++) {
            Linear afterStart = new Linear();
            Linear beforeStop = new Linear();
            for (int i = 0; i < Math.min(upPeriods, 8); i++) {
                if (t - i >= 0) {
                    afterStart.add(Math.max(0, max - Math.max(rampUp, min) - i * rampUp), start[t - i]);
                }
                if (t + 1 + i < plant.periods) {
                    beforeStop.add(Math.max(0, max - Math.max(rampDown, min) - i * rampDown), stop(t + 1 + i));
                }
            }
            Linear headroom = Linear.of(max, online[t]).add(-1, power[t]);
            if (rampUp < max) {
                program.requireNonNegative(headroom.times(1).add(-1, afterStart));
            }
            if (rampDown < max && t + 1 < plant.periods) {
                program.requireNonNegative(headroom.times(1).add(-1, beforeStop));
            }
            if (t > 0 && rampUp < max - min) {
                program.requireNonNegative(roomToRise(t).add(-min, stop(t)));
            }
            if (t > 0 && rampDown < max - min) {
                program.requireNonNegative(roomToFall(t).add(-min, start[t]));
            }
        }
    }

    private int startVariable(ConicProgram program, String commitment, int t) {
        char before = t > 0 ? commitment.charAt(t - 1) : unit.initial().online() ? '1' : '0';
        char now = commitment.charAt(t);
        return program.variable(before == '0' && now == '1' ? 1 : 0, before == '1' || now == '0' ? 0 : 1);
    }

    private void requireMinimumTimes(ConicProgram program, int t) {
        program.requireNonNegative(stop(t));
        program.requireNonNegative(Linear.of(1, online[t]).add(-1, startsInLast(upPeriods, t)));
        // The stops of the last periods sum to their starts plus the state before them, less the state now.
        Linear stateBefore = onlineIn(Math.max(-1, t - downPeriods));
        program.requireNonNegative(Linear.constant(1).add(-1, stateBefore).add(-1, startsInLast(downPeriods, t)));
    }

    private Linear roomToRise(int t) {
        return Linear.of(rampUp, online[t])
                .add(Math.max(rampUp, min) - rampUp, start[t])
                .add(1, powerIn(t - 1))
                .add(-1, power[t]);
    }

    private Linear roomToFall(int t) {
        return Linear.of(rampDown, online[t])
                .add(-rampDown, start[t])
                .add(Math.max(rampDown, min), stop(t))
                .add(-1, powerIn(t - 1))
                .add(1, power[t]);
    }

    private Linear startsInLast(int periods, int t) {
        Linear starts = new Linear();
        for (int s = Math.max(0, t - periods + 1); s <= t; s++) {
            starts.add(1, start[s]);
        }
        return starts;
    }

    private Linear stop(int t) {
        return onlineIn(t - 1).add(1, start[t]).add(-1, online[t]);
    }

    private Linear onlineIn(int t) {
        return t < 0 ? Linear.constant(unit.initial().online() ? 1 : 0) : Linear.of(1, online[t]);
    }

    private Linear powerIn(int t) {
        return t < 0 ? Linear.constant(plant.perUnit(unit.initial().mw())) : Linear.of(1, power[t]);
    }
}
