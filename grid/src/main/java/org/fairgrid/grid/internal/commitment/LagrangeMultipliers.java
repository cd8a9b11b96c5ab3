package org.fairgrid.grid.internal.commitment;

import org.fairgrid.grid.CarbonTiers;
import org.fairgrid.grid.Generator;
import org.fairgrid.grid.Storage;
import org.fairgrid.grid.internal.formulation.Candidate;
import org.fairgrid.grid.internal.formulation.Fleet;
import org.fairgrid.grid.internal.formulation.PerUnitSystem;

/**
 * Prices on what ties the periods together: the energy in each store, the ramps of running units, and the tonnes that
 * count toward the carbon tiers. At any such prices the periods' least costs add up to a lower bound.
 */
final class LagrangeMultipliers {
    private final PerUnitSystem plant;
    private final double carbonPrice;
    /** By store and then by period. */
    private final double[][] energyValue;
    /** By unit and then by period, on the step into that period: positive against a rise, negative against a fall. */
    private final double[][] rampPrice;

    private LagrangeMultipliers(PerUnitSystem plant, double carbonPrice, double[][] energyValue, double[][] rampPrice) {
        this.plant = plant;
        this.carbonPrice = carbonPrice;
        this.energyValue = energyValue;
        this.rampPrice = rampPrice;
    }

    /** The duals of a solved dispatch. */
    static LagrangeMultipliers of(Candidate solved) {
        Fleet fleet = solved.model().fleet;
        PerUnitSystem plant = solved.model().task.plant;
        double[][] values = new double[fleet.stores.size()][plant.periods];
        double[][] ramps = new double[fleet.units.size()][plant.periods + 1];
        for (int t = 0; t < plant.periods; t++) {
            for (int s = 0; s < values.length; s++) {
                values[s][t] = solved.solution().dual(fleet.stores.get(s).balance[t]);
            }
            for (int g = 0; g < ramps.length; g++) {
                ramps[g][t] = fleet.units.get(g).runningRampPrice(solved.solution(), t);
            }
        }
        return new LagrangeMultipliers(plant, fleet.marginalCarbonPrice(solved.solution()), values, ramps);
    }

    LagrangeMultipliers toward(LagrangeMultipliers other, double share) {
        return new LagrangeMultipliers(
                plant,
                carbonPrice + share * (other.carbonPrice - carbonPrice),
                mix(energyValue, other.energyValue, share),
                mix(rampPrice, other.rampPrice, share));
    }

    /**
     * A unit's costs in one period, with the prices folded in. The ramps are priced as P − P before ≤ R·u + (S − R)·y −
     * minMw·z, and likewise downward.
     */
    PricedUnit unit(int g, int period) {
        Generator unit = plant.leader.generators().get(g);
        double hours = plant.horizon.periodHours();
        double widest = Math.max(unit.maxMw(), unit.initial().mw());
        double up = Math.min(widest, unit.rampUpMwPerHour() * hours);
        double down = Math.min(widest, unit.rampDownMwPerHour() * hours);
        double startMw = Math.max(up, unit.minMw());
        double stopMw = Math.max(down, unit.minMw());
        double rise = Math.max(0, rampPrice[g][period]);
        double fall = Math.max(0, -rampPrice[g][period]);
        double next = rampPrice[g][period + 1];
        boolean running = period == 0 && unit.initial().online();
        return new PricedUnit(
                running
                        ? Math.max(
                                unit.minMw(),
                                Math.min(unit.maxMw(), unit.initial().mw() - down))
                        : unit.minMw(),
                running
                        ? Math.max(
                                unit.minMw(),
                                Math.min(unit.maxMw(), unit.initial().mw() + up))
                        : unit.maxMw(),
                startMw,
                // A run of one period would pay twice for the same lost output.
                plant.horizon.periodsCovering(unit.minUpHours()) > 1 ? stopMw : widest,
                new Generator.Cost(
                        unit.cost().a(),
                        unit.cost().b() + carbonPrice * unit.emissionTPerMwh() + rise - fall - next,
                        unit.cost().c() - rise * up - fall * down,
                        unit.cost().startup() / hours - rise * (startMw - up) + fall * (down + unit.minMw())),
                next > 0 ? next * unit.minMw() : next * stopMw);
    }

    double chargeCost(int store, int period) {
        Storage data = plant.leader.storage().get(store);
        return data.throughputCostPerMwh() - energyValue[store][period] * data.chargeEfficiency();
    }

    double dischargeCost(int store, int period) {
        Storage data = plant.leader.storage().get(store);
        return data.throughputCostPerMwh() + energyValue[store][period] / data.dischargeEfficiency();
    }

    /** The part of the bound that belongs to no period, in the program's money. */
    double constant() {
        double total = 0;
        for (int s = 0; s < energyValue.length; s++) {
            total += leastHoldingCost(plant.leader.storage().get(s), energyValue[s]);
        }
        CarbonTiers tiers = plant.leader.carbon();
        // The carbon cost less its price is convex in the tonnes, so it is least at a threshold.
        double least = tiers.thresholdsT().isEmpty() ? -carbonPrice * tiers.quotaT() : Double.POSITIVE_INFINITY;
        for (double threshold : tiers.thresholdsT()) {
            double tonnes = tiers.quotaT() + threshold;
            least = Math.min(least, tiers.cost(tonnes) - carbonPrice * tonnes);
        }
        return (total + least) / plant.baseMwh();
    }

    private double leastHoldingCost(Storage store, double[] value) {
        double retention = store.retention(plant.horizon);
        double share = -retention * value[0] * store.initialSoc();
        for (int t = 0; t < value.length; t++) {
            boolean last = t == value.length - 1;
            double cost = value[t] - (last ? 0 : retention * value[t + 1]);
            double min = last ? Math.max(store.minSoc(), store.finalSoc()) : store.minSoc();
            share += cost * (cost > 0 ? min : store.maxSoc());
        }
        return share * store.capacityMwh();
    }

    private static double[][] mix(double[][] from, double[][] to, double share) {
        double[][] mixed = new double[from.length][];
        for (int k = 0; k < from.length; k++) {
            mixed[k] = from[k].clone();
            for (int t = 0; t < mixed[k].length; t++) {
                mixed[k][t] += share * (to[k][t] - from[k][t]);
            }
        }
        return mixed;
    }
}
