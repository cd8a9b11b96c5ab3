package org.fairgrid.grid.internal.plant;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Schedule;
import org.fairgrid.grid.Series;
import org.fairgrid.grid.Storage;
import org.fairgrid.grid.internal.resource.CostTally;
import org.fairgrid.grid.internal.resource.Emissions;
import org.fairgrid.grid.internal.resource.Multipliers;
import org.fairgrid.grid.internal.resource.Nameplate;
import org.fairgrid.grid.internal.resource.PowerBase;
import org.fairgrid.grid.internal.resource.PricedResource;
import org.fairgrid.grid.internal.resource.Resource;
import org.fairgrid.grid.internal.resource.ResourcePlan;
import org.fairgrid.grid.internal.resource.ResourceVariables;
import org.fairgrid.grid.internal.resource.SupplyBlock;
import org.fairgrid.solver.ConicProgram;
import org.fairgrid.solver.Linear;

/**
 * A store of energy. It must not charge and discharge in the same period.
 *
 * @param index its place in the leader's list of stores
 */
record StorageResource(Storage store, int index, Horizon horizon) implements Resource {
    /** A limit counts as broken only by more than this share. */
    private static final double TOLERANCE = 1e-6;

    @Override
    public Nameplate nameplate() {
        double sizeMw = Math.max(store.dischargePowerMw(), store.maxMvar());
        return new Nameplate(
                store.name(), store.bus(), sizeMw, store.chargePowerMw(), -store.maxMvar(), store.maxMvar(), 0, 0);
    }

    @Override
    public ResourceVariables addTo(ConicProgram program, PowerBase base, String decisions) {
        return new StorageVariables(program, base, this, decisions);
    }

    @Override
    public PricedResource priced(PowerBase base, Multipliers multipliers, int period) {
        double energyValue = multipliers.links().get(period);
        return new Priced(
                store,
                base,
                throughputCostPerMwh() - energyValue * store.chargeEfficiency(),
                throughputCostPerMwh() + energyValue / store.dischargeEfficiency());
    }

    /**
     * The least cost of holding energy: the store is full wherever energy is about to gain in value, and else empty.
     */
    @Override
    public double pricedConstant(Multipliers multipliers) {
        Series value = multipliers.links();
        double retention = retention();
        double perMwh = -retention * value.get(0) * store.initialSoc();
        for (int t = 0; t < value.size(); t++) {
            double cost = value.get(t) - (t + 1 < value.size() ? retention * value.get(t + 1) : 0);
            perMwh += cost * (cost > 0 ? leastSocAfter(t) : store.maxSoc());
        }
        return perMwh * store.capacityMwh();
    }

    @Override
    public ResourcePlan planIn(Schedule schedule) {
        return new Plan(schedule.storage().get(index), horizon.periodHours() * throughputCostPerMwh());
    }

    @Override
    public double inflexibleMw(int period) {
        return 0;
    }

    @Override
    public Optional<String> contradiction(String decisions) {
        double mwh = store.initialSoc() * store.capacityMwh();
        for (int t = 0; t < horizon.periods(); t++) {
            mwh = mwh * retention() + horizon.periodHours() * store.chargeEfficiency() * store.chargePowerMw();
            double leastMwh = leastSocAfter(t) * store.capacityMwh();
            if (mwh < leastMwh * (1 - TOLERANCE)) {
                return Optional.of(String.format(
                        Locale.ROOT,
                        "%s must hold %.4g MWh after period %d, but even charging at full power it reaches only %.4g MWh.",
                        store.name(),
                        leastMwh,
                        t + 1,
                        mwh));
            }
            mwh = Math.min(mwh, store.maxSoc() * store.capacityMwh());
        }
        return Optional.empty();
    }

    /** The cost of each MWh charged or discharged: operation and wear. */
    double throughputCostPerMwh() {
        return store.operatingCost() + store.cycleCost() / (2 * store.depthOfDischarge() * store.capacityMwh());
    }

    /** The share of the stored energy that is left after one period. */
    double retention() {
        return StrictMath.pow(1 - store.selfDischargePerHour(), horizon.periodHours());
    }

    private double leastSocAfter(int period) {
        return period + 1 < horizon.periods() ? store.minSoc() : Math.max(store.minSoc(), store.finalSoc());
    }

    /** Costs are per MWh, and include the value of the energy that is stored or used up. */
    private record Priced(Storage store, PowerBase base, double chargeCost, double dischargeCost)
            implements PricedResource {
        @Override
        public Linear addTo(ConicProgram program) {
            int charge = program.variable(0, 1);
            int discharge = program.variable(0, 1);
            program.requireNonNegative(Linear.constant(1).add(-1, charge).add(-1, discharge));
            double maxCharge = base.perUnit(store.chargePowerMw());
            double maxDischarge = base.perUnit(store.dischargePowerMw());
            program.addCost(maxCharge * chargeCost, charge);
            program.addCost(maxDischarge * dischargeCost, discharge);
            return Linear.of(maxDischarge, discharge).add(-maxCharge, charge);
        }

        @Override
        public double leastNetCost(double pricePerMwh) {
            double charging = (chargeCost + pricePerMwh) * store.chargePowerMw();
            double discharging = (dischargeCost - pricePerMwh) * store.dischargePowerMw();
            return base.perUnit(Math.min(0, Math.min(charging, discharging)));
        }
    }

    private record Plan(Schedule.StoragePlan plan, double costPerMwAndPeriod) implements ResourcePlan {
        @Override
        public Series injectionMw() {
            return plan.dischargeMw().minus(plan.chargeMw());
        }

        @Override
        public Series mvar() {
            return plan.mvar();
        }

        @Override
        public void addCostsTo(CostTally costs) {
            costs.addStorage(costPerMwAndPeriod
                    * (plan.chargeMw().sum() + plan.dischargeMw().sum()));
        }

        @Override
        public Optional<Emissions> emissions() {
            return Optional.empty();
        }

        @Override
        public List<SupplyBlock> offer(int period, double carbonPricePerT) {
            return List.of();
        }
    }
}
