package org.fairgrid.grid.internal.plant;

import java.util.List;
import java.util.stream.DoubleStream;
import org.fairgrid.grid.internal.resource.CostCurve;
import org.fairgrid.grid.internal.resource.PowerBase;
import org.fairgrid.grid.internal.resource.SupplyBlock;
import org.fairgrid.solver.ConicProgram;
import org.fairgrid.solver.Linear;

/** A convex cost of two straight pieces, whose slope rises by {@code rise} at {@code kinkMw}. */
record ToyKinkedCost(double noLoadCost, double slope, double kinkMw, double rise) implements CostCurve {
    @Override
    public double costPerHour(double mw) {
        return noLoadCost + slope * mw + rise * Math.max(0, mw - kinkMw);
    }

    @Override
    public CostCurve plus(double perMwh, double perHour) {
        return new ToyKinkedCost(noLoadCost + perHour, slope + perMwh, kinkMw, rise);
    }

    @Override
    public double quadraticCoefficient() {
        return 0;
    }

    @Override
    public void addLinearCost(ConicProgram program, PowerBase base, int power, Linear online) {
        int beyondKink = program.variable(0, program.greatest(Linear.of(1, power)));
        program.requireNonNegative(Linear.of(1, beyondKink).add(-1, power).add(base.perUnit(kinkMw), online));
        program.addCost(slope, power);
        program.addCost(rise, beyondKink);
    }

    @Override
    public double leastNetCost(double pricePerMwh, double minMw, double maxMw) {
        return DoubleStream.of(minMw, Math.max(minMw, Math.min(kinkMw, maxMw)), maxMw)
                .map(mw -> costPerHour(mw) - pricePerMwh * mw)
                .min()
                .orElseThrow();
    }

    @Override
    public List<SupplyBlock> blocks(double minMw, double maxMw, double tonnesPerMwh) {
        return List.of(
                new SupplyBlock(minMw, kinkMw, slope, slope, tonnesPerMwh),
                new SupplyBlock(0, maxMw - kinkMw, slope + rise, slope + rise, tonnesPerMwh));
    }

    @Override
    public double typicalPrice(double mw) {
        return Math.abs(slope);
    }
}
