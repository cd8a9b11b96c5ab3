package org.fairgrid.scenarios.internal.keys;

import static org.fairgrid.scenarios.internal.schema.ValueTypes.number;
import static org.fairgrid.scenarios.internal.text.Range.NON_NEGATIVE;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.fairgrid.grid.Series;
import org.fairgrid.grid.Zone;
import org.fairgrid.market.Flexibility;
import org.fairgrid.market.ResponseCosts;
import org.fairgrid.scenarios.Follower;
import org.fairgrid.scenarios.Scenario;
import org.fairgrid.scenarios.internal.hub.HubKeys;
import org.fairgrid.scenarios.internal.schema.Block;
import org.fairgrid.scenarios.internal.schema.BlockSchema;
import org.fairgrid.scenarios.internal.schema.Key;
import org.fairgrid.scenarios.internal.schema.UniqueNames;
import org.fairgrid.scenarios.internal.schema.ValueTypes;
import org.fairgrid.scenarios.internal.text.Range;
import org.fairgrid.scenarios.internal.text.Words;
import org.fairgrid.scenarios.internal.values.SeriesType;

/** The items of {@code followers}. */
final class FollowerKeys {
    /** Decimal shares that add to 1 can exceed it in binary. */
    private static final double ROUNDING = 1e-12;

    private static final BlockSchema COMFORT = new BlockSchema();
    private static final Key<Double> VALUE =
            COMFORT.optional("value", number(NON_NEGATIVE), "0", "per MWh", "The worth of comfort.");
    private static final Key<Double> CURTAIL_WEIGHT =
            COMFORT.optional("curtailWeight", number(NON_NEGATIVE), "0.5", "", "The weight of squared curtailment.");
    private static final Key<Double> SHIFT_WEIGHT =
            COMFORT.optional("shiftWeight", number(NON_NEGATIVE), "0.3", "", "The weight of squared shifting.");

    static final BlockSchema SHAPE = new BlockSchema();
    private static final Key<String> NAME = SHAPE.required(
            "name", ValueTypes.TEXT, "", "Unique among followers, and not `leader`, `grid` or `market`.");
    private static final Key<List<Integer>> BUSES = SHAPE.required(
            "buses",
            ValueTypes.list(ValueTypes.BUS),
            "",
            "Its load replaces the case's at these, in proportion to it. Followers may share a bus.");
    private static final Key<Series> BASE_LOAD = SHAPE.required(
            "baseLoadMw",
            new SeriesType(NON_NEGATIVE),
            "MW",
            "Its load before any response; `powerScale` does not apply.");
    private static final Key<Series> CURTAIL_SHARE = SHAPE.optional(
            "curtailShare", new SeriesType(Range.SHARE), "0", "", "The share of base load that it can drop.");
    private static final Key<Series> SHIFT_SHARE = SHAPE.optional(
            "shiftShare",
            new SeriesType(Range.SHARE),
            "0",
            "",
            "The share that it can move; the two add to at most 1.");
    private static final Key<Double> CURTAIL_COST =
            SHAPE.optional("curtailCost", number(NON_NEGATIVE), "0", "per MWh", "Its cost of dropping load.");
    private static final Key<Double> SHIFT_COST =
            SHAPE.optional("shiftCost", number(NON_NEGATIVE), "0", "per MWh", "Its cost of moving load.");
    private static final Key<Block> DISCOMFORT =
            SHAPE.block("comfort", COMFORT, "The part of its cost that grows with the square of its response.");
    private static final Key<Double> WINDOW = SHAPE.derived(
            "shiftWindowHours",
            number(NON_NEGATIVE),
            "the whole horizon",
            "h",
            "How far load can move, either way, the horizon taken as a circle.");
    private static final Key<Series> SHIFT_INTO = SHAPE.optional(
            "shiftInto", new SeriesType(NON_NEGATIVE), "1", "", "The weights with which periods take up moved load.");
    private static final HubKeys HUB = new HubKeys(SHAPE);
    private static final Key<List<Block>> BEHAVIOUR = SHAPE.optional(
            "behaviour", BehaviourKeys.LIST, "[]", "", "How it [departs from rational play](behaviours.md), in order.");

    private FollowerKeys() {}

    static List<Follower> read(List<Block> blocks, KnownBuses buses) {
        UniqueNames names = new UniqueNames();
        Operators.NAMES.forEach(names::reserve);
        return blocks.stream()
                .map(block -> follower(block, new Zone(names.read(block, NAME), buses(block, buses))))
                .toList();
    }

    private static Follower follower(Block block, Zone zone) {
        Optional<HubKeys.Read> hub = HUB.read(block);
        return new Follower(
                zone,
                flexibility(block).withHub(hub.map(HubKeys.Read::hub).orElse(null)),
                costs(block).withHub(hub.map(HubKeys.Read::costs).orElse(null)),
                BehaviourKeys.read(block, BEHAVIOUR),
                null);
    }

    /** Refuses each hub that cannot play. Only a scenario that is otherwise sound can be asked. */
    static void checkHubs(List<Block> blocks, Scenario scenario) {
        for (int r = 0; r < blocks.size(); r++) {
            HUB.check(blocks.get(r), scenario.followers().get(r).flexibility(), scenario.horizon());
        }
    }

    private static List<Integer> buses(Block block, KnownBuses known) {
        List<Integer> buses = block.get(BUSES);
        if (buses.isEmpty()) {
            block.refuse(BUSES, "expected at least one bus");
        }
        known.check(block, BUSES, buses);
        Set<Integer> seen = new HashSet<>();
        for (int bus : buses) {
            if (!seen.add(bus)) {
                block.refuse(BUSES, "bus " + bus + " is listed twice; give it once");
            }
        }
        return buses;
    }

    private static Flexibility flexibility(Block block) {
        Series curtail = block.get(CURTAIL_SHARE);
        Series shift = block.get(SHIFT_SHARE);
        for (int t = 0; t < Math.min(curtail.size(), shift.size()); t++) {
            if (curtail.get(t) + shift.get(t) > 1 + ROUNDING) {
                block.refuse(
                        SHIFT_SHARE,
                        "curtailShare and shiftShare may add to at most 1; found " + Words.number(curtail.get(t))
                                + " and " + Words.number(shift.get(t)) + " in period " + (t + 1));
            }
        }
        double horizonHours = block.reading()
                .horizon()
                .map(all -> all.periods() * all.periodHours())
                .orElse(0.0);
        return new Flexibility(
                block.get(BASE_LOAD), curtail, shift, block.get(WINDOW, horizonHours), block.get(SHIFT_INTO));
    }

    private static ResponseCosts costs(Block block) {
        Block comfort = block.get(DISCOMFORT);
        return new ResponseCosts(
                block.get(CURTAIL_COST),
                block.get(SHIFT_COST),
                comfort.get(VALUE),
                comfort.get(CURTAIL_WEIGHT),
                comfort.get(SHIFT_WEIGHT));
    }
}
