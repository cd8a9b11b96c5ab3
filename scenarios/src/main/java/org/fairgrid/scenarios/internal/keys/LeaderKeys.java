package org.fairgrid.scenarios.internal.keys;

import static org.fairgrid.scenarios.internal.schema.ValueTypes.number;
import static org.fairgrid.scenarios.internal.text.Range.NON_NEGATIVE;

import java.util.List;
import org.fairgrid.grid.CarbonTiers;
import org.fairgrid.grid.Leader;
import org.fairgrid.grid.Renewable;
import org.fairgrid.grid.Series;
import org.fairgrid.scenarios.internal.schema.Block;
import org.fairgrid.scenarios.internal.schema.BlockSchema;
import org.fairgrid.scenarios.internal.schema.Key;
import org.fairgrid.scenarios.internal.schema.UniqueNames;
import org.fairgrid.scenarios.internal.schema.ValueTypes;
import org.fairgrid.scenarios.internal.values.SeriesType;

/** The {@code leader} block and its renewables. */
final class LeaderKeys {
    private static final BlockSchema CARBON = new BlockSchema();
    private static final Key<Double> QUOTA = CARBON.optional(
            "quota",
            number(NON_NEGATIVE),
            "0",
            "t",
            "Free allowances over the horizon; those left over are sold at the first price.");
    private static final TierKeys LADDER = new TierKeys(CARBON, "t above the quota");

    private static final BlockSchema RENEWABLE = new BlockSchema();
    private static final Key<String> NAME =
            RENEWABLE.required("name", ValueTypes.TEXT, "", "Unique among the leader's plants.");
    private static final Key<Integer> BUS = RENEWABLE.required("bus", ValueTypes.BUS, "", "Where it feeds in.");
    private static final Key<Double> MAX_MVAR = RENEWABLE.optional(
            "maxMvar", number(NON_NEGATIVE), "0", "MVAr", "The most reactive power that it gives or takes.");
    private static final Key<Series> AVAILABLE =
            RENEWABLE.required("availableMw", new SeriesType(NON_NEGATIVE), "MW", "What the weather allows.");

    static final BlockSchema SHAPE = new BlockSchema();
    private static final Key<Series> LOSS_PRICE = SHAPE.optional(
            "lossPrice",
            new SeriesType(NON_NEGATIVE),
            "0",
            "per MWh",
            "Charged on network loss, on top of the cost of generating it.");
    private static final Key<Double> CURTAILMENT = SHAPE.optional(
            "curtailmentPenalty", number(NON_NEGATIVE), "0", "per MWh", "Charged on renewable energy left unused.");
    private static final Key<Double> UNSERVED = SHAPE.optional(
            "unservedPenalty", number(NON_NEGATIVE), "3000", "per MWh", "Charged on load shed and on exports cut off.");
    private static final Key<Block> TIERS = SHAPE.block("carbon", CARBON, "The leader's carbon cost.");
    private static final Key<List<Block>> GENERATORS =
            SHAPE.blocks("generators", GeneratorKeys.SHAPE, "Units to commit and dispatch.");
    private static final Key<List<Block>> STORAGE = SHAPE.blocks("storage", StorageKeys.SHAPE, "Stores of energy.");
    private static final Key<List<Block>> RENEWABLES = SHAPE.blocks("renewables", RENEWABLE, "Wind and solar plants.");
    private static final Key<List<Block>> CONNECTIONS = SHAPE.blocks(
            "connections", ConnectionKeys.SHAPE, "Links to an outer grid, from which it buys and to which it sells.");
    private static final Key<Series> RESERVE = SHAPE.derived(
            "reserveMw",
            new SeriesType(NON_NEGATIVE),
            "none",
            "MW",
            "What the generators online must still be able to add.");

    private LeaderKeys() {}

    static Leader read(Block block, KnownBuses buses) {
        UniqueNames names = new UniqueNames();
        Block carbon = block.get(TIERS);
        TierKeys.Tiers tiers = LADDER.read(carbon);
        Leader leader = new Leader(
                block.get(LOSS_PRICE),
                block.get(CURTAILMENT),
                block.get(UNSERVED),
                new CarbonTiers(carbon.get(QUOTA), tiers.thresholds(), tiers.prices()),
                block.get(GENERATORS).stream()
                        .map(unit -> GeneratorKeys.read(unit, names, buses))
                        .toList(),
                block.get(STORAGE).stream()
                        .map(store -> StorageKeys.read(store, names, buses))
                        .toList(),
                block.get(RENEWABLES).stream()
                        .map(plant -> renewable(plant, names, buses))
                        .toList(),
                block.find(CONNECTIONS).orElse(List.of()).stream()
                        .map(link -> ConnectionKeys.read(link, names, buses))
                        .toList(),
                block.find(RESERVE).orElse(null));
        if (leader.generators().isEmpty()
                && leader.renewables().isEmpty()
                && leader.connections().isEmpty()
                && block.ok(RENEWABLES, CONNECTIONS)) {
            block.refuse(
                    GENERATORS,
                    "the leader needs at least one generator or renewable, or a connection; the case's own generators play no part");
        }
        return leader;
    }

    private static Renewable renewable(Block block, UniqueNames names, KnownBuses buses) {
        return new Renewable(
                names.read(block, NAME), buses.read(block, BUS), block.get(MAX_MVAR), block.get(AVAILABLE));
    }
}
