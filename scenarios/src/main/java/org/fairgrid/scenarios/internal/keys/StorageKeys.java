package org.fairgrid.scenarios.internal.keys;

import static org.fairgrid.scenarios.internal.schema.ValueTypes.number;
import static org.fairgrid.scenarios.internal.text.Range.NON_NEGATIVE;
import static org.fairgrid.scenarios.internal.text.Range.SHARE;

import org.fairgrid.grid.Storage;
import org.fairgrid.scenarios.internal.schema.Block;
import org.fairgrid.scenarios.internal.schema.BlockSchema;
import org.fairgrid.scenarios.internal.schema.Key;
import org.fairgrid.scenarios.internal.schema.UniqueNames;
import org.fairgrid.scenarios.internal.schema.ValueType;
import org.fairgrid.scenarios.internal.schema.ValueTypes;
import org.fairgrid.scenarios.internal.text.Range;
import org.fairgrid.scenarios.internal.text.Words;

/** An item of {@code leader.storage}. */
final class StorageKeys {
    private static final ValueType<Double> FRACTION = number(Range.aboveZeroTo(1));

    static final BlockSchema SHAPE = new BlockSchema();
    private static final Key<String> NAME =
            SHAPE.required("name", ValueTypes.TEXT, "", "Unique among the leader's plants.");
    private static final Key<Integer> BUS = SHAPE.required("bus", ValueTypes.BUS, "", "Where it is connected.");
    private static final Key<Double> CAPACITY =
            SHAPE.required("capacityMwh", number(Range.POSITIVE), "MWh", "The energy that it holds when full.");
    private static final Key<Double> POWER =
            SHAPE.required("powerMw", number(NON_NEGATIVE), "MW", "The most that it discharges or charges.");
    private static final Key<Double> CHARGE_POWER = SHAPE.derived(
            "chargePowerMw", number(NON_NEGATIVE), "`powerMw`", "MW", "The most that it charges, if that differs.");
    private static final Key<Double> MAX_MVAR = SHAPE.optional(
            "maxMvar", number(NON_NEGATIVE), "0", "MVAr", "The most reactive power that it gives or takes.");
    private static final Key<Double> CHARGE_EFFICIENCY =
            SHAPE.optional("chargeEfficiency", FRACTION, "1", "", "Energy stored over energy drawn.");
    private static final Key<Double> DISCHARGE_EFFICIENCY =
            SHAPE.optional("dischargeEfficiency", FRACTION, "1", "", "Energy delivered over energy released.");
    private static final Key<Double> SELF_DISCHARGE = SHAPE.optional(
            "selfDischargePerHour", number(Range.BELOW_ONE), "0", "per h", "The share of its energy that leaks away.");
    private static final Key<Double> MIN_SOC =
            SHAPE.optional("minSoc", number(SHARE), "0", "", "The lowest state of charge, as a share of capacity.");
    private static final Key<Double> MAX_SOC = SHAPE.optional("maxSoc", number(SHARE), "1", "", "The highest.");
    private static final Key<Double> INITIAL_SOC = SHAPE.derived(
            "initialSoc",
            number(SHARE),
            "midway between the two",
            "",
            "The state before period 1; it must end at least as full.");
    private static final Key<Double> OPERATING_COST =
            SHAPE.optional("operatingCost", number(NON_NEGATIVE), "0", "per MWh", "Charged on energy in and out.");
    private static final Key<Double> CYCLE_COST =
            SHAPE.optional("cycleCost", number(NON_NEGATIVE), "0", "per cycle", "The wear of one cycle.");
    private static final Key<Double> DEPTH =
            SHAPE.optional("depthOfDischarge", FRACTION, "1", "", "The share of capacity that makes one cycle.");
    private static final String CYCLIC = "cyclic";
    private static final Key<Object> INITIAL_CARBON = SHAPE.derived(
            "initialCarbon",
            ValueTypes.numberOr(CYCLIC, NON_NEGATIVE),
            "0 in format 1, `cyclic` in format 2",
            "t/MWh",
            "Under network tracing, [the carbon that it holds at first](model.md#stores); `cyclic` is the value that it ends with.");

    private StorageKeys() {}

    static Storage read(Block block, UniqueNames names, KnownBuses buses) {
        double powerMw = block.get(POWER);
        double minSoc = block.get(MIN_SOC);
        double maxSoc = block.get(MAX_SOC);
        double initialSoc = block.get(INITIAL_SOC, (minSoc + maxSoc) / 2);
        block.requireOrder(MIN_SOC, MAX_SOC);
        if (block.ok(MIN_SOC, MAX_SOC) && (initialSoc < minSoc || initialSoc > maxSoc)) {
            block.refuse(
                    INITIAL_SOC,
                    "expected " + Range.closed(minSoc, maxSoc).describe("a number") + " (minSoc to maxSoc); found "
                            + Words.number(initialSoc));
        }
        return new Storage(
                names.read(block, NAME),
                buses.read(block, BUS),
                block.get(CAPACITY),
                block.get(CHARGE_POWER, powerMw),
                powerMw,
                block.get(MAX_MVAR),
                block.get(CHARGE_EFFICIENCY),
                block.get(DISCHARGE_EFFICIENCY),
                block.get(SELF_DISCHARGE),
                minSoc,
                maxSoc,
                initialSoc,
                initialSoc,
                block.get(OPERATING_COST),
                block.get(CYCLE_COST),
                block.get(DEPTH),
                initialCarbon(block));
    }

    private static Storage.InitialCarbon initialCarbon(Block block) {
        Object given = block.get(INITIAL_CARBON, block.reading().format() == 1 ? (Object) 0.0 : CYCLIC);
        return given instanceof Double tonnesPerMwh
                ? Storage.InitialCarbon.of(tonnesPerMwh)
                : Storage.InitialCarbon.CYCLIC;
    }
}
