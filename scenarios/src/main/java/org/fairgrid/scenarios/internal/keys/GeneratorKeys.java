package org.fairgrid.scenarios.internal.keys;

import static org.fairgrid.scenarios.internal.schema.ValueTypes.number;
import static org.fairgrid.scenarios.internal.text.Range.ANY;
import static org.fairgrid.scenarios.internal.text.Range.NON_NEGATIVE;

import java.util.Optional;
import org.fairgrid.grid.Generator;
import org.fairgrid.scenarios.internal.schema.Block;
import org.fairgrid.scenarios.internal.schema.BlockSchema;
import org.fairgrid.scenarios.internal.schema.Key;
import org.fairgrid.scenarios.internal.schema.UniqueNames;
import org.fairgrid.scenarios.internal.schema.ValueTypes;
import org.fairgrid.scenarios.internal.text.Range;
import org.fairgrid.scenarios.internal.text.Words;

/** An item of {@code leader.generators}. */
final class GeneratorKeys {
    private static final BlockSchema INITIAL = new BlockSchema();
    private static final Key<Boolean> ONLINE =
            INITIAL.optional("online", ValueTypes.FLAG, "false", "", "Whether it was running.");
    private static final Key<Double> HOURS = INITIAL.derived(
            "hours",
            number(NON_NEGATIVE),
            "its minimum time",
            "h",
            "How long it has been so; what remains of the minimum time holds it.");
    private static final Key<Double> MW = INITIAL.derived(
            "mw", number(NON_NEGATIVE), "`minMw` if online, else 0", "MW", "Its output, from which it ramps.");

    static final BlockSchema SHAPE = new BlockSchema();
    private static final Key<String> NAME =
            SHAPE.required("name", ValueTypes.TEXT, "", "Unique among the leader's plants.");
    private static final Key<Integer> BUS = SHAPE.required("bus", ValueTypes.BUS, "", "Where it feeds in.");
    private static final Key<Double> MIN_MW =
            SHAPE.optional("minMw", number(NON_NEGATIVE), "0", "MW", "Its least output when online.");
    private static final Key<Double> MAX_MW =
            SHAPE.required("maxMw", number(NON_NEGATIVE), "MW", "Its greatest output.");
    private static final Key<Double> MIN_MVAR = SHAPE.derived(
            "minMvar", number(ANY), "minus the size of `maxMvar`", "MVAr", "Its least reactive output when online.");
    private static final Key<Double> MAX_MVAR =
            SHAPE.derived("maxMvar", number(ANY), "`maxMw`", "MVAr", "Its greatest reactive output.");
    private static final Key<Double> RAMP_UP =
            SHAPE.optional("rampMwPerHour", ValueTypes.LIMIT, ".inf", "MW/h", "How fast its output may change.");
    private static final Key<Double> RAMP_DOWN = SHAPE.derived(
            "rampDownMwPerHour", ValueTypes.LIMIT, "`rampMwPerHour`", "MW/h", "How fast it may fall, if that differs.");
    private static final Key<Block> COSTS = SHAPE.block(
            "cost", GeneratorCostKeys.SHAPE, "An hour online at P MW costs a·P² + b·P + c, or what `points` say.");
    private static final Key<Double> EMISSION =
            SHAPE.optional("emission", number(NON_NEGATIVE), "0", "t/MWh", "The carbon dioxide that it emits.");
    private static final Key<Double> MIN_UP =
            SHAPE.optional("minUpHours", number(NON_NEGATIVE), "0", "h", "How long it must run once started.");
    private static final Key<Double> MIN_DOWN =
            SHAPE.optional("minDownHours", number(NON_NEGATIVE), "0", "h", "How long it must rest once stopped.");
    private static final Key<Block> BEFORE = SHAPE.block("initial", INITIAL, "Its state before period 1.");
    private static final Key<String> SCHEDULE = SHAPE.derived(
            "schedule",
            ValueTypes.scalar(
                    "a 0 or 1 for each period, such as 0011",
                    "",
                    text -> Optional.of(text).filter(digits -> digits.matches("[01]+"))),
            "the leader decides",
            "",
            "Fixes when it is online.");

    private GeneratorKeys() {}

    static Generator read(Block block, UniqueNames names, KnownBuses buses) {
        double minMw = block.get(MIN_MW);
        double maxMw = block.get(MAX_MW);
        double maxMvar = block.get(MAX_MVAR, maxMw);
        double rampUp = block.get(RAMP_UP);
        double minUp = block.get(MIN_UP);
        double minDown = block.get(MIN_DOWN);
        Block cost = block.get(COSTS);
        Block before = block.get(BEFORE);
        boolean online = before.get(ONLINE);
        Generator unit = new Generator(
                names.read(block, NAME),
                buses.read(block, BUS),
                minMw,
                maxMw,
                block.get(MIN_MVAR, 0 - Math.abs(maxMvar)),
                maxMvar,
                rampUp,
                block.get(RAMP_DOWN, rampUp),
                GeneratorCostKeys.read(cost),
                block.get(EMISSION),
                minUp,
                minDown,
                new Generator.Initial(
                        online, before.get(HOURS, online ? minUp : minDown), before.get(MW, online ? minMw : 0)),
                block.find(SCHEDULE).orElse(null));
        block.requireOrder(MIN_MW, MAX_MW);
        block.requireOrder(MIN_MVAR, MAX_MVAR);
        if (block.ok(MIN_MW, MAX_MW) && before.ok(ONLINE)) {
            checkInitialOutput(unit, before);
        }
        FixedSchedule.wrongLength(unit, block.reading().periods()).ifPresent(fault -> block.refuse(SCHEDULE, fault));
        if (block.ok(MIN_UP, MIN_DOWN) && before.ok(ONLINE, HOURS, MW)) {
            block.reading()
                    .horizon()
                    .flatMap(horizon -> FixedSchedule.fault(unit, horizon))
                    .ifPresent(fault -> block.refuse(SCHEDULE, fault));
        }
        if (!block.has(BEFORE) && (unit.cost().startup() > 0 || Double.isFinite(rampUp))) {
            block.reading()
                    .findings()
                    .note(unit.name() + " has no initial state, so it is off before period 1 and has to start.");
        }
        if (!online && !before.has(HOURS) && !unit.cost().startups().isEmpty()) {
            block.reading()
                    .findings()
                    .note(unit.name() + " has no initial.hours, so the cost of its first start counts "
                            + Words.number(minDown) + " hours off before period 1.");
        }
        return unit;
    }

    private static void checkInitialOutput(Generator unit, Block before) {
        double mw = unit.initial().mw();
        if (!unit.initial().online() && mw > 0) {
            before.refuse(MW, "expected 0 unless online is true; found " + Words.number(mw));
        } else if (unit.initial().online() && (mw < unit.minMw() || mw > unit.maxMw())) {
            before.refuse(
                    MW,
                    "expected " + Range.closed(unit.minMw(), unit.maxMw()).describe("an output")
                            + " (minMw to maxMw) for a unit that is online; found " + Words.number(mw));
        }
    }
}
