package org.fairgrid.market.hub;

import java.util.Map;
import org.fairgrid.grid.Series;
import org.fairgrid.market.internal.follower.Named;
import org.jspecify.annotations.Nullable;

/** The physical limits of one of a follower's devices. Its costs are kept apart, in {@link DeviceCosts}. */
public sealed interface Device {

    /** Unique among its follower's devices. */
    String name();

    /**
     * Turns one carrier into others.
     *
     * @param outputs for each carrier that it gives, the MW for each MW of input
     */
    record Converter(String name, String input, double maxInputMw, Map<String, Series> outputs) implements Device {
        public Converter {
            outputs = Named.copyOf(outputs);
        }
    }

    /**
     * Gives a carrier for nothing, and may leave some of it unused.
     *
     * @param ratedMw the highest {@code availableMw} of the whole day, against which wear is measured
     */
    record Source(String name, String carrier, Series availableMw, double ratedMw) implements Device {}

    /**
     * Carries a carrier from one period to later ones. States of charge are shares of the capacity.
     *
     * @param powerMw the limit on charging
     * @param finalSoc the least with which it may end the horizon
     * @param availability the share of both limits that can be used, such as that of the vehicles plugged in
     * @param drainMw what leaves it for good, such as the power that vehicles drive on
     */
    record Store(
            String name,
            String carrier,
            double capacityMwh,
            double powerMw,
            double dischargeMw,
            double chargeEfficiency,
            double dischargeEfficiency,
            double selfDischargePerHour,
            Series minSoc,
            Series maxSoc,
            double initialSoc,
            double finalSoc,
            Series availability,
            Series drainMw)
            implements Device {}

    /**
     * Rooms that must stay within a band of their set point.
     *
     * @param heating the carrier that warms them, or null
     * @param cooling the carrier that cools them, or null
     * @param initialC their temperature before the first period
     * @param finalC the temperature with which they must end the horizon
     */
    record Building(
            String name,
            @Nullable String heating,
            @Nullable String cooling,
            double capacityMwhPerK,
            double lossMwPerK,
            Series outdoorC,
            Series setpointC,
            Series bandK,
            double initialC,
            double finalC)
            implements Device {}
}
