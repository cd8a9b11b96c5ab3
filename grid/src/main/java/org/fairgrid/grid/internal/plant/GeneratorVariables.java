package org.fairgrid.grid.internal.plant;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fairgrid.grid.Generator;
import org.fairgrid.grid.Schedule;
import org.fairgrid.grid.Series;
import org.fairgrid.grid.internal.resource.CostCurve;
import org.fairgrid.grid.internal.resource.PowerBase;
import org.fairgrid.grid.internal.resource.Resource;
import org.fairgrid.grid.internal.resource.ResourceVariables;
import org.fairgrid.grid.internal.resource.ScheduleBuilder;
import org.fairgrid.solver.Choice;
import org.fairgrid.solver.ConicProgram;
import org.fairgrid.solver.ConicSolution;
import org.fairgrid.solver.Linear;

/**
 * A generator's state and active power in every period, with its limits, ramps, minimum times and costs. A stop needs
 * no variable of its own: it equals the state before, plus the start, less the state now.
 */
public final class GeneratorVariables implements ResourceVariables {
    private final Generator unit;
    private final int[] online;
    private final int[] power;

    private final int[] start;
    /** The rows of the ramps, or −1 where there is no limit. */
    private final int[] riseRow;

    private final int[] fallRow;
    private final PowerBase base;
    private final CostCurve curve;
    private final String commitment;
    private final int periods;
    private final double min;
    private final double max;
    private final double rampUp;
    private final double rampDown;
    private final int upPeriods;
    private final int downPeriods;

    GeneratorVariables(ConicProgram program, PowerBase base, GeneratorResource generator, String commitment) {
        this.base = base;
        this.commitment = commitment;
        unit = generator.unit;
        curve = generator.curve;
        periods = generator.horizon.periods();
        double hours = base.periodHours();
        min = base.perUnit(unit.minMw());
        max = base.perUnit(unit.maxMw());
        double widest = Math.max(max, base.perUnit(unit.initial().mw()));
        rampUp = Math.min(widest, base.perUnit(unit.rampUpMwPerHour() * hours));
        rampDown = Math.min(widest, base.perUnit(unit.rampDownMwPerHour() * hours));
        upPeriods = Math.max(1, generator.minimumPeriods(true));
        downPeriods = Math.max(1, generator.minimumPeriods(false));
        online = new int[periods];
        start = new int[periods];
        riseRow = new int[periods];
        fallRow = new int[periods];
        power = new int[periods];
        for (int t = 0; t < periods; t++) {
            online[t] = program.variable(commitment.charAt(t) == '1' ? 1 : 0, commitment.charAt(t) == '0' ? 0 : 1);
            start[t] = startVariable(program, t);
            power[t] = program.variable(0, max);
            curve.addLinearCost(program, base, power[t], Linear.of(1, online[t]));
            program.addCost(curve.noLoadCost() / base.mw(), online[t]);
            program.requireNonNegative(Linear.of(1, power[t]).add(-min, online[t]));
            program.requireNonNegative(Linear.of(max, online[t]).add(-1, power[t]));
            requireMinimumTimes(program, t);
            riseRow[t] = rampUp < widest ? program.requireNonNegative(roomToRise(t)) : -1;
            fallRow[t] = rampDown < widest ? program.requireNonNegative(roomToFall(t)) : -1;
        }
        addSwitchingCosts(program, generator);
    }

    private void addSwitchingCosts(ConicProgram program, GeneratorResource generator) {
        SwitchingCosts costs = generator.switching;
        boolean byTimeOff = costs.periodsToCool(0) > 0;
        boolean decided = commitment.indexOf(Resource.OPEN) < 0;
        for (int t = 0; t < periods; t++) {
            boolean known = byTimeOff && decided && commitment.charAt(t) == '1';
            program.addCost((known ? costs.into(t, commitment) : costs.coldStart()) / base.mwh(), start[t]);
            program.addCost(costs.stop() / base.mwh(), stop(t));
        }
        if (byTimeOff && !decided) {
            StartMatching.addTo(
                    program,
                    base,
                    generator,
                    IntStream.of(start)
                            .mapToObj(variable -> Linear.of(1, variable))
                            .toList(),
                    IntStream.range(0, periods).mapToObj(this::stop).toList());
        }
    }

    /** The variable of the unit's state: 1 while it is online. */
    public int online(int period) {
        return online[period];
    }

    @Override
    public Linear injection(int period) {
        return Linear.of(1, power[period]);
    }

    @Override
    public Linear emissions(int period) {
        return Linear.of(unit.emissionTPerMwh(), power[period]);
    }

    @Override
    public Optional<Choice> choice(int period) {
        return Optional.of(new Choice.Binary(online[period]));
    }

    @Override
    public void addNonlinearCost(ConicProgram program, int t) {
        if (quadraticCost() == 0 || unit.maxMw() == 0) {
            return;
        }
        if (commitment.charAt(t) == Resource.OPEN) {
            // With the perspective P² ≤ q·u, a unit that is partly online pays the rate of a whole unit at P/u.
            double size = Math.min(1, max);
            int square = program.freeVariable();
            program.addCost(quadraticCost() * size * size, square);
            program.requireRotatedCone(Linear.of(1, square), Linear.of(1, online[t]), Linear.of(1 / size, power[t]));
        } else {
            program.addSquaredCost(quadraticCost(), Linear.of(1, power[t]));
        }
    }

    @Override
    public Tangents addToMaster(ConicProgram program) {
        strengthen(program);
        int[] squares = new int[periods];
        for (int t = 0; t < periods; t++) {
            squares[t] = program.variable(0, quadraticCost() > 0 ? max * max : 0);
            program.addCost(quadraticCost(), squares[t]);
        }
        return (point, tolerance, cuts) -> addTangents(squares, point, tolerance, cuts);
    }

    /**
     * The price of the ramp into each period: positive where the limit on a rise binds, negative where that on a fall
     * does. A last entry of 0 stands for the step beyond the horizon.
     */
    @Override
    public Series linkPrices(ConicSolution solution) {
        return Series.generate(periods + 1, t -> t < periods ? runningRampPrice(solution, t) : 0);
    }

    @Override
    public void addPlan(ConicSolution solution, Series mvar, ScheduleBuilder schedule) {
        Series mw = Series.generate(periods, t -> base.toMw(solution.value(power[t]), unit.minMw(), unit.maxMw()));
        schedule.add(new Schedule.GeneratorPlan(commitment, mw, mvar));
    }

    @Override
    public String limitingFactor(ConicSolution solution, int period) {
        if (commitment.charAt(period) == '0') {
            return "offline";
        }
        return base.reaches(solution.value(power[period]), unit.maxMw()) ? "at maxMw" : "held by ramp limits";
    }

    /** Adds perspective tangents (Frangioni and Gentile, 2006) below the squared power. */
    private void addTangents(int[] squares, double[] point, double tolerance, List<Linear> cuts) {
        for (int t = 0; t < periods; t++) {
            double state = point[online[t]];
            double rate = state > 1e-9 ? point[power[t]] / state : 0;
            if (quadraticCost() * (rate * rate * state - point[squares[t]]) > tolerance) {
                cuts.add(Linear.of(1, squares[t]).add(-2 * rate, power[t]).add(rate * rate, online[t]));
            }
        }
    }

    /** The dual of the limit on a rise less that on a fall. It is 0 unless the unit runs in both periods. */
    private double runningRampPrice(ConicSolution solution, int t) {
        if (t == 0 || Math.min(solution.value(online[t - 1]), solution.value(online[t])) < 0.999) {
            return 0;
        }
        return (riseRow[t] < 0 ? 0 : solution.dual(riseRow[t])) - (fallRow[t] < 0 ? 0 : solution.dual(fallRow[t]));
    }

    /** The coefficient of power² in the cost. */
    private double quadraticCost() {
        return curve.quadraticCoefficient() * base.mw();
    }

    /**
     * Adds rows that cut off many fractional commitments and no integer one: a unit that has just started, or is about
     * to stop, is far from its maximum (Gentile, Morales-España and Ramos, 2017).
     */
    private void strengthen(ConicProgram program) {
        for (int t = 0; t < periods; t++) {
            Linear afterStart = new Linear();
            Linear beforeStop = new Linear();
            for (int i = 0; i < Math.min(upPeriods, 8); i++) {
                if (t - i >= 0) {
                    afterStart.add(Math.max(0, max - Math.max(rampUp, min) - i * rampUp), start[t - i]);
                }
                if (t + 1 + i < periods) {
                    beforeStop.add(Math.max(0, max - Math.max(rampDown, min) - i * rampDown), stop(t + 1 + i));
                }
            }
            Linear headroom = Linear.of(max, online[t]).add(-1, power[t]);
            if (rampUp < max) {
                program.requireNonNegative(headroom.times(1).add(-1, afterStart));
            }
            if (rampDown < max && t + 1 < periods) {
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

    private int startVariable(ConicProgram program, int t) {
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
        return t < 0 ? Linear.constant(base.perUnit(unit.initial().mw())) : Linear.of(1, power[t]);
    }
}
