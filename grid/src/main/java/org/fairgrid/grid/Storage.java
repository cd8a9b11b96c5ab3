package org.fairgrid.grid;

/**
 * A store of energy. States of charge are shares of the capacity.
 *
 * @param finalSoc the least with which it may end the horizon
 * @param initialCarbon counts only under network tracing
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
        double depthOfDischarge,
        InitialCarbon initialCarbon) {

    /** A store that starts without carbon. */
    public Storage(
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
        this(
                name,
                bus,
                capacityMwh,
                chargePowerMw,
                dischargePowerMw,
                maxMvar,
                chargeEfficiency,
                dischargeEfficiency,
                selfDischargePerHour,
                minSoc,
                maxSoc,
                initialSoc,
                finalSoc,
                operatingCost,
                cycleCost,
                depthOfDischarge,
                InitialCarbon.of(0));
    }

    /**
     * The carbon in each MWh that a store holds before the first period.
     *
     * @param cyclic whether it is what each MWh holds after the last period
     * @param tonnesPerMwh its value otherwise
     */
    public record InitialCarbon(boolean cyclic, double tonnesPerMwh) {
        public static final InitialCarbon CYCLIC = new InitialCarbon(true, 0);

        public static InitialCarbon of(double tonnesPerMwh) {
            return new InitialCarbon(false, tonnesPerMwh);
        }
    }
}
