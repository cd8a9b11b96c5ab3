package org.fairgrid.grid.internal.plant;

import java.util.List;
import org.fairgrid.grid.internal.resource.CostCurve;
import org.fairgrid.grid.internal.resource.PowerBase;
import org.fairgrid.grid.internal.resource.SupplyBlock;
import org.fairgrid.solver.ConicProgram;
import org.fairgrid.solver.Linear;

/** An hour online at P MW costs a·P² + b·P + c. */
record QuadraticCost(double a, double b, double c) implements CostCurve {
    @Override
    public double costPerHour(double mw) {
        return a * mw * mw + b * mw + c;
    }

    @Override
    public CostCurve plus(double perMwh, double perHour) {
        return new QuadraticCost(a, b + perMwh, c + perHour);
    }

    @Override
    public double noLoadCost() {
        return c;
    }

    @Override
    public double quadraticCoefficient() {
        return a;
    }

    @Override
    public void addLinearCost(ConicProgram program, PowerBase base, int power, Linear online) {
        program.addCost(b, power);
    }

    @Override
    public double leastNetCost(double pricePerMwh, double minMw, double maxMw) {
        double slope = b - pricePerMwh;
        double wanted = a > 0 ? -slope / (2 * a) : slope < 0 ? maxMw : 0;
        double mw = Math.max(minMw, Math.min(wanted, maxMw));
        return (a * mw + slope) * mw + c;
    }

    @Override
    public List<SupplyBlock> blocks(double minMw, double maxMw, double tonnesPerMwh) {
        return List.of(new SupplyBlock(minMw, maxMw, b + 2 * a * minMw, b + 2 * a * maxMw, tonnesPerMwh));
    }

    @Override
    public double typicalPrice(double mw) {
        return Math.abs(b) + a * mw;
    }
}
