package org.fairgrid.grid;

/**
 * A store of energy. States of charge are shares of the capacity.
 *
 * @param finalSoc the least with which it may end the horizon
 */
public record Storage(
        String name,
        int bus,
        double capacityMwh,
        double chargePowerMw,
        double dischargePowerMw,
        double maxMvar,
        double chargeEfficiency,
        double dischargeEfficiency,
        double selfDischargePerHour,
        double minSoc,
        double maxSoc,
        double initialSoc,
        double finalSoc,
        double operatingCost,
        double cycleCost,
        double depthOfDischarge) {

    /** The cost of each MWh charged or discharged: operation and wear. */
    public double throughputCostPerMwh() {
        return operatingCost + cycleCost / (2 * depthOfDischarge * capacityMwh);
    }

    /** The share of the stored energy that is left after one period. */
    public double retention(Horizon horizon) {
        return StrictMath.pow(1 - selfDischargePerHour, horizon.periodHours());
    }
}
