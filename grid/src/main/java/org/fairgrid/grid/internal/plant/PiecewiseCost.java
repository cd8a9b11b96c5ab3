package org.fairgrid.grid.internal.plant;

import java.util.ArrayList;
import java.util.List;
import org.fairgrid.grid.Generator;
import org.fairgrid.grid.internal.resource.CostCurve;
import org.fairgrid.grid.internal.resource.PowerBase;
import org.fairgrid.grid.internal.resource.SupplyBlock;
import org.fairgrid.solver.ConicProgram;
import org.fairgrid.solver.Linear;

/**
 * A convex cost of straight pieces. The first and the last piece go on beyond the points that gave them.
 *
 * @param noLoadCost where the first piece meets 0 MW
 * @param slope of the first piece
 */
record PiecewiseCost(double noLoadCost, double slope, List<Kink> kinks) implements CostCurve {
    /** An output at which the slope rises. */
    record Kink(double mw, double rise) {}

    /** Takes at least two points, by rising output. A slope that falls is taken for rounding, and does not count. */
    static PiecewiseCost through(List<Generator.CostPoint> points) {
        double first = slopeAfter(points, 0);
        double steepest = first;
        List<Kink> kinks = new ArrayList<>();
        for (int k = 1; k + 1 < points.size(); k++) {
            double slope = slopeAfter(points, k);
            if (slope > steepest) {
                kinks.add(new Kink(points.get(k).mw(), slope - steepest));
                steepest = slope;
            }
        }
        return new PiecewiseCost(
                points.get(0).costPerHour() - first * points.get(0).mw(), first, List.copyOf(kinks));
    }

    private static double slopeAfter(List<Generator.CostPoint> points, int k) {
        Generator.CostPoint from = points.get(k);
        Generator.CostPoint to = points.get(k + 1);
        return (to.costPerHour() - from.costPerHour()) / (to.mw() - from.mw());
    }

    @Override
    public double costPerHour(double mw) {
        double cost = noLoadCost + slope * mw;
        for (Kink kink : kinks) {
            cost += kink.rise() * Math.max(0, mw - kink.mw());
        }
        return cost;
    }

    @Override
    public CostCurve plus(double perMwh, double perHour) {
        return new PiecewiseCost(noLoadCost + perHour, slope + perMwh, kinks);
    }

    @Override
    public double quadraticCoefficient() {
        return 0;
    }

    /** A kink moves with the unit's state, so a unit that is partly online pays the rate of a whole unit at P/u. */
    @Override
    public void addLinearCost(ConicProgram program, PowerBase base, int power, Linear online) {
        program.addCost(slope, power);
        double most = program.greatest(Linear.of(1, power));
        for (Kink kink : kinks) {
            double at = base.perUnit(kink.mw());
            if (at < most) {
                int beyond = program.variable(0, most);
                program.requireNonNegative(Linear.of(1, beyond).add(-1, power).add(at, online));
                program.addCost(kink.rise(), beyond);
            }
        }
    }

    @Override
    public double leastNetCost(double pricePerMwh, double minMw, double maxMw) {
        double wanted = 0;
        double marginal = slope;
        for (int k = 0; k < kinks.size() && marginal < pricePerMwh; k++) {
            wanted = kinks.get(k).mw();
            marginal += kinks.get(k).rise();
        }
        double mw = Math.max(minMw, marginal < pricePerMwh ? maxMw : Math.min(wanted, maxMw));
        return costPerHour(mw) - pricePerMwh * mw;
    }

    @Override
    public List<SupplyBlock> blocks(double minMw, double maxMw, double tonnesPerMwh) {
        List<Double> ends = new ArrayList<>();
        kinks.stream().map(Kink::mw).filter(mw -> mw > minMw && mw < maxMw).forEach(ends::add);
        ends.add(maxMw);
        List<SupplyBlock> blocks = new ArrayList<>();
        blocks.add(SupplyBlock.flat(minMw, ends.get(0), slopeAbove(minMw), tonnesPerMwh));
        for (int k = 1; k < ends.size(); k++) {
            blocks.add(SupplyBlock.flat(0, ends.get(k) - ends.get(k - 1), slopeAbove(ends.get(k - 1)), tonnesPerMwh));
        }
        return blocks;
    }

    @Override
    public double typicalPrice(double mw) {
        return Math.abs(slopeAbove(mw));
    }

    private double slopeAbove(double mw) {
        double marginal = slope;
        for (Kink kink : kinks) {
            marginal += kink.mw() <= mw ? kink.rise() : 0;
        }
        return marginal;
    }
}
