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
        double depthOfDischarge) {}
