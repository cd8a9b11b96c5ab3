package org.fairgrid.scenarios.internal.keys;

import static org.fairgrid.scenarios.internal.schema.ValueTypes.choice;
import static org.fairgrid.scenarios.internal.schema.ValueTypes.number;
import static org.fairgrid.scenarios.internal.text.Range.ANY;
import static org.fairgrid.scenarios.internal.text.Range.NON_NEGATIVE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.fairgrid.grid.CarbonTiers;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Attribution;
import org.fairgrid.market.MarketRules;
import org.fairgrid.market.hub.Fuel;
import org.fairgrid.market.hub.Hub;
import org.fairgrid.market.internal.pricing.Mechanism;
import org.fairgrid.market.internal.pricing.Mechanisms;
import org.fairgrid.market.internal.pricing.PriceComponent;
import org.fairgrid.scenarios.internal.schema.Block;
import org.fairgrid.scenarios.internal.schema.BlockSchema;
import org.fairgrid.scenarios.internal.schema.Key;
import org.fairgrid.scenarios.internal.schema.UniqueNames;
import org.fairgrid.scenarios.internal.schema.ValueType;
import org.fairgrid.scenarios.internal.schema.ValueTypes;
import org.fairgrid.scenarios.internal.text.Range;
import org.fairgrid.scenarios.internal.values.SeriesType;

/** The {@code market} block. */
final class MarketKeys {
    private static final BlockSchema CARBON = new BlockSchema();
    private static final TierKeys LADDER = new TierKeys(CARBON, "t per MWh of base load");

    private static final BlockSchema SHAPLEY = new BlockSchema();
    private static final Key<Double> WEIGHT = SHAPLEY.optional(
            "weight",
            number(NON_NEGATIVE),
            "0.4",
            "",
            "How much a Shapley value above the mean lowers a follower's prices.");
    private static final Key<String> GAME = SHAPLEY.optional(
            "game",
            oneOf(Attribution.Game.values()),
            "additive",
            "",
            "What a coalition is worth: its response at today's intensities, or the fall in emissions when the units are dispatched again.");
    private static final Key<String> BASIS = SHAPLEY.optional(
            "basis",
            oneOf(Attribution.Basis.values()),
            "declared",
            "",
            "Which response counts: the best that the declared flexibility allows, or the last actual one.");
    private static final Key<Integer> SAMPLES = SHAPLEY.optional(
            "samples",
            ValueTypes.integer(4, 1_000_000),
            "1000",
            "",
            "The orders of the followers that are drawn for the merit-order game above 16 followers.");

    private static final BlockSchema PERIOD = new BlockSchema();
    private static final Key<Double> BASE =
            PERIOD.optional("base", number(NON_NEGATIVE), "1", "", "The factor in an average period.");
    private static final Key<Double> PEAK =
            PERIOD.optional("peakWeight", number(ANY), "0.6", "", "The weight of load above its mean.");
    private static final Key<Double> INTENSITY = PERIOD.optional(
            "intensityWeight", number(ANY), "0.3", "", "The weight of carbon intensity above its mean.");

    private static final BlockSchema ROUND = new BlockSchema();
    private static final Key<Double> AMPLITUDE = ROUND.optional(
            "amplitude",
            number(new Range(-1, false, 1, false)),
            "0.1",
            "",
            "The factor moves from 1 minus this to 1 plus this.");
    private static final Key<Double> MIDPOINT =
            ROUND.optional("midpoint", number(ANY), "4", "rounds", "The round in which it is 1.");
    private static final Key<Double> STEEPNESS =
            ROUND.optional("steepness", number(Range.POSITIVE), "1.5", "rounds", "The width of the change.");

    private static final BlockSchema RESPONSIBILITY = new BlockSchema();
    private static final Key<Double> SENSITIVITY = RESPONSIBILITY.optional(
            "sensitivity", number(Range.SHARE), "0.2", "", "How much more carbon a larger share of the load carries.");
    private static final Key<Integer> STABLE_ROUND = RESPONSIBILITY.optional(
            "stableRound", ValueTypes.integer(1, 1_000_000), "5", "", "The round from which that acts in full.");

    private static final BlockSchema FUEL = new BlockSchema();
    private static final Key<String> FUEL_NAME =
            FUEL.required("name", ValueTypes.TEXT, "", "The carrier's name in followers' devices and demands.");
    private static final Key<Series> FUEL_PRICE =
            FUEL.required("price", new SeriesType(NON_NEGATIVE), "per MWh", "What followers pay for it.");
    private static final Key<Series> FUEL_EMISSION =
            FUEL.optional("emission", new SeriesType(NON_NEGATIVE), "0", "t/MWh", "What it emits where it is burnt.");

    static final BlockSchema SHAPE = new BlockSchema();
    private static final Key<Series> TARIFF =
            SHAPE.optional("tariff", new SeriesType(ANY), "0", "per MWh", "What followers pay for energy.");
    private static final Key<Series> EXPORT_TARIFF = SHAPE.derived(
            "exportTariff",
            new SeriesType(ANY),
            "the lesser of 0 and `tariff`",
            "per MWh",
            "What followers are paid for an export; at most `tariff`.");
    private static final Key<List<Block>> FUELS = SHAPE.derived(
            "fuels",
            ValueTypes.blocks(FUEL),
            "none",
            "",
            "The carriers, beside power, that followers can buy without limit.");
    private static final Key<String> SCHEME = SHAPE.optional(
            "scheme",
            choice(Mechanisms.names()),
            "shapley",
            "",
            "How carbon is priced; each scheme adds to the one before.");
    private static final Key<String> TRACING = SHAPE.optional(
            "tracing",
            oneOf(Attribution.Tracing.values()),
            "pro-rata",
            "",
            "How emissions reach the loads: by their shares of all load, or along the AC flows.");
    private static final Key<Block> TIERS =
            SHAPE.block("carbon", CARBON, "The followers' carbon prices, before any factor.");
    private static final Key<Block> SHAPLEY_FACTOR = SHAPE.block("shapley", SHAPLEY, "The Shapley factor.");
    private static final Key<Block> PERIOD_FACTOR = SHAPE.block("period", PERIOD, "The factor of each period.");
    private static final Key<Block> ROUND_FACTOR = SHAPE.block("round", ROUND, "The factor of each round.");
    private static final Key<Double> HISTORY = SHAPE.optional(
            "historyExponent", number(ANY), "0.2", "", "The power of a follower's past emissions over the mean.");
    private static final Key<Double> SCALE =
            SHAPE.optional("scaleExponent", number(ANY), "-0.1", "", "The power of its base energy over the mean.");
    private static final Key<Block> SHARING =
            SHAPE.block("responsibility", RESPONSIBILITY, "The weighting of attributed carbon.");
    private static final Key<Double> IMBALANCE = SHAPE.optional(
            "imbalancePrice",
            number(NON_NEGATIVE),
            "0",
            "per MWh",
            "Charged where a delivery differs from the promise.");

    private MarketKeys() {}

    static MarketRules read(Block block, CarbonTiers leaderTiers) {
        Mechanism mechanism = Mechanisms.named(block.get(SCHEME));
        TierKeys.Tiers tiers = LADDER.read(block.get(TIERS));
        if (mechanism.uses(PriceComponent.CARBON_PRICE)) {
            noteIfFree(block, tiers.prices(), "market.carbon has no prices, so followers pay nothing for carbon.");
            noteIfFree(
                    block,
                    leaderTiers.pricesPerT(),
                    "leader.carbon has no prices, so the leader pays nothing for carbon.");
        }
        Block shapley = block.get(SHAPLEY_FACTOR);
        Block period = block.get(PERIOD_FACTOR);
        Block round = block.get(ROUND_FACTOR);
        Block sharing = block.get(SHARING);
        Attribution attribution = new Attribution(
                Attribution.Tracing.valueOf(constant(block.get(TRACING))),
                Attribution.Game.valueOf(constant(shapley.get(GAME))),
                Attribution.Basis.valueOf(constant(shapley.get(BASIS))),
                shapley.get(SAMPLES));
        Series tariff = block.get(TARIFF);
        Optional<Series> exportTariff = block.find(EXPORT_TARIFF);
        exportTariff.ifPresent(paid -> SeriesType.requireAtMost(block, EXPORT_TARIFF, paid, TARIFF.name(), tariff));
        return new MarketRules(
                mechanism.name(),
                tariff,
                tiers.prices(),
                tiers.thresholds(),
                shapley.get(WEIGHT),
                new MarketRules.PeriodFactor(period.get(BASE), period.get(PEAK), period.get(INTENSITY)),
                new MarketRules.RoundFactor(round.get(AMPLITUDE), round.get(MIDPOINT), round.get(STEEPNESS)),
                block.get(HISTORY),
                block.get(SCALE),
                new MarketRules.Responsibility(sharing.get(SENSITIVITY), sharing.get(STABLE_ROUND)),
                attribution,
                block.get(IMBALANCE),
                null,
                exportTariff.orElse(null),
                fuels(block.find(FUELS).orElse(List.of())));
    }

    private static List<Fuel> fuels(List<Block> items) {
        UniqueNames names = new UniqueNames();
        List<Fuel> fuels = new ArrayList<>();
        for (Block item : items) {
            String name = names.read(item, FUEL_NAME);
            if (name.equalsIgnoreCase(Hub.POWER)) {
                item.refuse(FUEL_NAME, "power is bought from the grid, at market.tariff; expected another name");
            }
            if (!item.has(FUEL_EMISSION)) {
                item.reading().findings().note(item.path() + " has no emission, so it counts as free of carbon.");
            }
            fuels.add(new Fuel(name, item.get(FUEL_PRICE), item.get(FUEL_EMISSION)));
        }
        return fuels;
    }

    static ValueType<String> oneOf(Enum<?>[] choices) {
        return choice(Arrays.stream(choices).map(Attribution::key).toList());
    }

    static String constant(String key) {
        return key.toUpperCase(Locale.ROOT).replace('-', '_');
    }

    private static void noteIfFree(Block block, List<Double> prices, String note) {
        if (prices.isEmpty()) {
            block.reading().findings().note(note);
        }
    }
}
