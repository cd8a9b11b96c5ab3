package org.fairgrid.grid.internal.commitment;

import org.fairgrid.grid.Renewable;
import org.fairgrid.grid.Storage;
import org.fairgrid.grid.internal.formulation.DispatchTask;
import org.fairgrid.grid.internal.formulation.NetworkCut;
import org.fairgrid.grid.internal.formulation.PerUnitSystem;

/**
 * What one network cut says about a period's cost for any set of units online. At the cut's prices every device decides
 * alone, so the bound is a constant plus a term for each unit that is online.
 */
final class PeriodBound {
    private static final double CERTIFICATE_WEIGHT = 1e5;
    /** Keeps that weight from magnifying the rounding in a certificate. */
    private static final double CERTIFICATE_MARGIN = 1e-5;

    final double constant;
    final double[] online;
    /** What a unit pays on top in the period in which it starts: the start-up cost, and what its ramp forbids. */
    final double[] starting;
    /** Likewise in its last period before a stop. */
    final double[] stopping;

    PeriodBound(DispatchTask task, LagrangeMultipliers couplings, int period, NetworkCut cut) {
        // Any multiplier on the cut gives a bound. A certificate has no price in it, so it gets a large one.
        double weight = cut.certificate ? CERTIFICATE_WEIGHT : 1;
        PerUnitSystem plant = task.plant;
        int units = plant.leader.generators().size();
        int totals = cut.weights.length - NetworkCut.TOTALS;
        // This price on the power balance cancels the loss.
        double level = weight * cut.weights[totals + NetworkCut.LOSS] - task.lossWeight(period);
        online = new double[units];
        starting = new double[units];
        stopping = new double[units];
        for (int g = 0; g < units; g++) {
            PricedUnit unit = couplings.unit(g, period);
            double price = level + weight * cut.weights[g];
            double free = unit.leastNetCost(price, unit.maxMw());
            online[g] = plant.perUnit(free) - weight * cut.weights[totals - units + g];
            starting[g] = plant.perUnit(unit.cost().startup() + unit.leastNetCost(price, unit.startMw()) - free);
            stopping[g] = plant.perUnit(unit.stopCost() + unit.leastNetCost(price, unit.stopMw()) - free);
        }
        int device = units;
        double sum = level * (task.followerLoad(period) + plant.loadMap.otherTotal)
                - weight * cut.constantFor(task.areaLoads[period]);
        for (int s = 0; s < plant.leader.storage().size(); s++) {
            Storage store = plant.leader.storage().get(s);
            double price = level + weight * cut.weights[device++];
            double charging = (couplings.chargeCost(s, period) + price) * store.chargePowerMw();
            double discharging = (couplings.dischargeCost(s, period) - price) * store.dischargePowerMw();
            sum += plant.perUnit(Math.min(0, Math.min(charging, discharging)));
        }
        for (Renewable source : plant.leader.renewables()) {
            double price = level + weight * cut.weights[device++];
            sum += plant.perUnit(source.availableMw().get(period))
                    * Math.min(plant.leader.curtailmentPenalty(), -price);
        }
        double shedCost = plant.leader.unservedPenalty() - level - weight * cut.weights[totals + NetworkCut.SHED];
        double shuntCost = level - weight * cut.weights[totals + NetworkCut.SHUNT_LOAD];
        double phantomCost = task.surcharge(period) - weight * cut.weights[totals + NetworkCut.PHANTOM_LOSS];
        constant = sum
                - (cut.certificate ? weight * CERTIFICATE_MARGIN : 0)
                + Math.min(0, shedCost) * Math.max(0, task.followerLoad(period))
                + Math.min(shuntCost * plant.leastShuntLoad, shuntCost * plant.greatestShuntLoad)
                + Math.min(0, phantomCost) * plant.greatestPhantomLoss;
    }
}
