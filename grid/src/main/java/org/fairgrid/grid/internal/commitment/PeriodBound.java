package org.fairgrid.grid.internal.commitment;

import org.fairgrid.grid.internal.formulation.DispatchTask;
import org.fairgrid.grid.internal.formulation.NetworkCut;
import org.fairgrid.grid.internal.formulation.PerUnitSystem;
import org.fairgrid.grid.internal.formulation.SpinningReserve;
import org.fairgrid.grid.internal.network.AreaLoads;
import org.fairgrid.grid.internal.plant.PricedGenerator;

/**
 * The lower bound that one network cut puts on a period's cost, for any set of units online. At the cut's prices every
 * plant decides alone, so the bound is a constant plus a term for each unit that is online.
 */
final class PeriodBound {
    private static final double CERTIFICATE_WEIGHT = 1e5;
    /** Keeps the large weight of a certificate from magnifying its rounding errors. */
    private static final double CERTIFICATE_MARGIN = 1e-5;

    final double constant;
    final double[] online;
    /** What each unit adds if it starts in this period: the start-up cost, and the profit that its ramp forbids. */
    final double[] starting;
    /** What each unit adds if this is its last period before a stop. */
    final double[] stopping;

    PeriodBound(DispatchTask task, PricedPeriod plants, NetworkCut cut) {
        int period = plants.period();
        // Any multiplier on the cut gives a bound. A certificate of infeasibility has no natural scale, so it gets a
        // large one.
        double weight = cut.certificate ? CERTIFICATE_WEIGHT : 1;
        PerUnitSystem system = task.system;
        int units = plants.units().size();
        int totals = cut.weights.length - NetworkCut.TOTALS;
        double ceiling = task.lossCeiling(period);
        double ceilingPrice = Double.isFinite(ceiling) ? weight * cut.limitPrices.lossCeiling() : 0;
        // This price on the power balance cancels the loss.
        double level = weight * cut.weights[totals + NetworkCut.LOSS] - task.lossWeight(period) - ceilingPrice;
        // Reserve is priced too: a unit earns this for its capacity, and loses it on each MWh that it gives.
        double reserve = SpinningReserve.required(system, period);
        double reservePrice = reserve > 0 ? weight * cut.limitPrices.reserve() : 0;
        AreaLoads loads = task.areaLoads.get(period);
        online = new double[units];
        starting = new double[units];
        stopping = new double[units];
        for (int g = 0; g < units; g++) {
            PricedGenerator unit = plants.units().get(g);
            double price = level + weight * cut.weights[g] - reservePrice;
            online[g] = unit.leastNetCost(price)
                    - weight * cut.weights[totals - units + g]
                    - reservePrice * SpinningReserve.capacity(system, g);
            starting[g] = unit.extraCostOfStart(price);
            stopping[g] = unit.extraCostOfStop(price);
        }
        double sum = level * (task.followerLoad(period) + system.loadMap.otherTotal)
                - weight * cut.constantFor(loads)
                + reservePrice * reserve
                - (ceilingPrice > 0 ? ceilingPrice * ceiling : 0);
        for (int k = 0; k < plants.others().size(); k++) {
            sum += plants.others().get(k).leastNetCost(level + weight * cut.weights[units + k]);
        }
        double shedCost = system.leader.unservedPenalty() - level - weight * cut.weights[totals + NetworkCut.SHED];
        double cutOffCost = system.leader.unservedPenalty() + level - weight * cut.weights[totals + NetworkCut.CUT_OFF];
        double shuntCost = level - weight * cut.weights[totals + NetworkCut.SHUNT_LOAD];
        double phantomCost = task.surcharge(period) - weight * cut.weights[totals + NetworkCut.PHANTOM_LOSS];
        constant = sum
                - (cut.certificate ? weight * CERTIFICATE_MARGIN : 0)
                + Math.min(0, shedCost) * loads.totalImports()
                + Math.min(0, cutOffCost) * loads.totalExports()
                + Math.min(shuntCost * system.leastShuntLoad, shuntCost * system.greatestShuntLoad)
                + Math.min(0, phantomCost) * system.greatestPhantomLoss;
    }
}
