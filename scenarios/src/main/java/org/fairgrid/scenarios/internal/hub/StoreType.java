package org.fairgrid.scenarios.internal.hub;

import static org.fairgrid.scenarios.internal.schema.ValueTypes.number;
import static org.fairgrid.scenarios.internal.text.Range.NON_NEGATIVE;

import org.fairgrid.grid.Series;
import org.fairgrid.market.hub.Device;
import org.fairgrid.market.hub.Hub;
import org.fairgrid.scenarios.internal.schema.Block;
import org.fairgrid.scenarios.internal.schema.Key;
import org.fairgrid.scenarios.internal.text.Range;
import org.fairgrid.scenarios.internal.text.Words;
import org.fairgrid.scenarios.internal.values.SeriesType;

/** A follower's store, or one of its shorthands. They differ only in their defaults. */
final class StoreType extends DeviceType {
    private static final SeriesType SHARE = new SeriesType(Range.SHARE);

    private final Key<String> carrier;
    private final Key<Double> capacity;
    private final Key<Double> power;
    private final Key<Double> discharge;
    private final Key<Double> chargeEfficiency;
    private final Key<Double> dischargeEfficiency;
    private final Key<Double> selfDischarge;
    private final Key<Series> minSoc;
    private final Key<Series> maxSoc;
    private final Key<Double> initialSoc;
    private final Key<Series> availability;
    private final Key<Series> drain;

    private final boolean feedsBack;

    static StoreType general() {
        return new StoreType("store", "Carries a carrier from one period to later ones.", false, "1", true);
    }

    static StoreType battery() {
        return new StoreType("battery", "A store of power.", true, "0.95", true);
    }

    static StoreType vehicles() {
        return new StoreType(
                "vehicles",
                "A store of power that drives away. Its figures are those of the whole fleet.",
                true,
                "0.92",
                false);
    }

    private StoreType(String type, String description, boolean holdsPower, String efficiency, boolean feedsBack) {
        super(type, description);
        this.feedsBack = feedsBack;
        carrier = carrierKey("carrier", holdsPower ? Hub.POWER : null, "What it holds.");
        capacity = shape.required("capacityMwh", number(NON_NEGATIVE), "MWh", "The most that it holds.");
        power = shape.required("powerMw", number(NON_NEGATIVE), "MW", "The limit on charging.");
        discharge = shape.derived(
                "dischargeMw", number(NON_NEGATIVE), feedsBack ? "`powerMw`" : "0", "MW", "The limit on discharging.");
        chargeEfficiency = shape.optional(
                "chargeEfficiency",
                number(Range.aboveZeroTo(1)),
                efficiency,
                "",
                "The share of a charge that is stored.");
        dischargeEfficiency = shape.optional(
                "dischargeEfficiency",
                number(Range.aboveZeroTo(1)),
                efficiency,
                "",
                "The share of what is taken out that arrives.");
        selfDischarge = shape.optional(
                "selfDischargePerHour",
                number(Range.BELOW_ONE),
                "0",
                "",
                "The share of its energy that it loses in an hour.");
        minSoc = shape.optional("minSoc", SHARE, "0", "", "The least share of its capacity at the end of each period.");
        maxSoc = shape.optional("maxSoc", SHARE, "1", "", "The greatest such share.");
        initialSoc = shape.derived(
                "initialSoc",
                number(Range.SHARE),
                "halfway between the first limits",
                "",
                "The share with which it begins, and the least with which it ends.");
        availability = shape.optional(
                "availability",
                SHARE,
                "1",
                "",
                "The share of both limits that can be used, such as that of the vehicles plugged in.");
        drain = shape.optional(
                "drainMw",
                new SeriesType(NON_NEGATIVE),
                "0",
                "MW",
                "What leaves it for good, such as the power for driving.");
        hasCost("what it charges and discharges");
        hasWear("each");
    }

    @Override
    Device device(Block block, String deviceName) {
        Series least = block.get(minSoc);
        Series most = block.get(maxSoc);
        double initial =
                block.get(initialSoc, Math.min(least.size(), most.size()) == 0 ? 0 : (least.get(0) + most.get(0)) / 2);
        SeriesType.requireAtMost(block, minSoc, least, maxSoc.name(), most);
        if (most.size() > 0 && initial > most.get(most.size() - 1)) {
            block.refuse(
                    initialSoc,
                    "expected at most the last maxSoc (" + Words.number(most.get(most.size() - 1))
                            + "), since it must end as full as it begins; found " + Words.number(initial));
        }
        double powerMw = block.get(power);
        return new Device.Store(
                deviceName,
                block.get(carrier),
                block.get(capacity),
                powerMw,
                block.get(discharge, feedsBack ? powerMw : 0),
                block.get(chargeEfficiency),
                block.get(dischargeEfficiency),
                block.get(selfDischarge),
                least,
                most,
                initial,
                initial,
                block.get(availability),
                block.get(drain));
    }
}
