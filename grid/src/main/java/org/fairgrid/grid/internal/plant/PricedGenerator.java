package org.fairgrid.grid.internal.plant;

import org.fairgrid.grid.Generator;
import org.fairgrid.grid.internal.resource.CostCurve;
import org.fairgrid.grid.internal.resource.Multipliers;
import org.fairgrid.grid.internal.resource.PowerBase;
import org.fairgrid.grid.internal.resource.PricedResource;
import org.fairgrid.solver.ConicProgram;
import org.fairgrid.solver.Linear;

/**
 * A generator that is online in one period, with the prices of carbon and of its ramps included in its cost curve.
 *
 * <p>The limit on a rise is priced in the form P − P before ≤ R·u + (S − R)·y − minMw·z, and that on a fall likewise. R
 * is the ramp, S the most that the unit gives as it starts, u its state, y a start and z a stop.
 */
public final class PricedGenerator implements PricedResource {
    private final PowerBase base;
    private final CostCurve curve;
    private final double minMw;
    private final double maxMw;

    /** The most that it gives in the period in which it starts. */
    private final double startMw;

    /** The most that it gives in its last period before a stop. */
    private final double stopMw;

    private final double startCostPerHour;
    private final double stopCostPerHour;

    PricedGenerator(GeneratorResource generator, PowerBase base, Multipliers multipliers, int period) {
        this.base = base;
        Generator unit = generator.unit;
        double hours = base.periodHours();
        double widest = Math.max(unit.maxMw(), unit.initial().mw());
        double up = Math.min(widest, unit.rampUpMwPerHour() * hours);
        double down = Math.min(widest, unit.rampDownMwPerHour() * hours);
        boolean running = period == 0 && unit.initial().online();
        minMw = running ? withinLimits(unit, unit.initial().mw() - down) : unit.minMw();
        maxMw = running ? withinLimits(unit, unit.initial().mw() + up) : unit.maxMw();
        startMw = Math.max(up, unit.minMw());
        double beforeStopMw = Math.max(down, unit.minMw());
        // A run of one period is capped by its start already, and must not pay twice for the same lost output.
        stopMw = generator.minimumPeriods(true) > 1 ? beforeStopMw : widest;

        double risePrice = Math.max(0, multipliers.links().get(period));
        double fallPrice = Math.max(0, -multipliers.links().get(period));
        double nextPrice = multipliers.links().get(period + 1);
        curve = generator
                .curve
                .plus(multipliers.carbonPerT() * unit.emissionTPerMwh(), 0)
                .plus(risePrice, -risePrice * up)
                .plus(-fallPrice, -fallPrice * down)
                .plus(-nextPrice, running ? -generator.switching.stop() / hours : 0);
        startCostPerHour = generator.switching.leastStart(period) / hours
                - risePrice * (startMw - up)
                + fallPrice * (down + unit.minMw());
        stopCostPerHour =
                generator.switching.stop() / hours + nextPrice * (nextPrice > 0 ? unit.minMw() : beforeStopMw);
    }

    @Override
    public Linear addTo(ConicProgram program) {
        int power = program.variable(base.perUnit(minMw), base.perUnit(maxMw));
        curve.addLinearCost(program, base, power, Linear.constant(1));
        program.addSquaredCost(curve.quadraticCoefficient() * base.mw(), Linear.of(1, power));
        return Linear.of(1, power);
    }

    @Override
    public double leastNetCost(double pricePerMwh) {
        return base.perUnit(curve.leastNetCost(pricePerMwh, minMw, maxMw));
    }

    /** What a start in this period adds to the net cost: the start-up cost, and the profit that the ramp forbids. */
    public double extraCostOfStart(double pricePerMwh) {
        return extraCost(pricePerMwh, startCostPerHour, startMw);
    }

    /** What a stop after this period adds to the net cost. */
    public double extraCostOfStop(double pricePerMwh) {
        return extraCost(pricePerMwh, stopCostPerHour, stopMw);
    }

    private double extraCost(double price, double switchingCost, double capMw) {
        double capped = curve.leastNetCost(price, minMw, Math.max(minMw, Math.min(capMw, maxMw)));
        return base.perUnit(switchingCost + capped - curve.leastNetCost(price, minMw, maxMw));
    }

    private static double withinLimits(Generator unit, double mw) {
        return Math.max(unit.minMw(), Math.min(unit.maxMw(), mw));
    }
}
