package org.fairgrid.scenarios.internal.keys;

import static org.fairgrid.scenarios.internal.schema.ValueTypes.list;
import static org.fairgrid.scenarios.internal.schema.ValueTypes.number;

import java.util.List;
import org.fairgrid.scenarios.internal.schema.Block;
import org.fairgrid.scenarios.internal.schema.BlockSchema;
import org.fairgrid.scenarios.internal.schema.Key;
import org.fairgrid.scenarios.internal.text.Range;
import org.fairgrid.scenarios.internal.text.Words;

/** The two keys of a tiered carbon price, which the leader and the market both have. */
final class TierKeys {
    /** Each tier adds to every solve. This many follow any smooth curve closely. */
    private static final int MOST_TIERS = 1000;

    private final Key<List<Double>> pricesKey;
    private final Key<List<Double>> thresholdsKey;

    record Tiers(List<Double> prices, List<Double> thresholds) {}

    TierKeys(BlockSchema shape, String thresholdUnit) {
        pricesKey = shape.optional(
                "prices",
                list(number(Range.NON_NEGATIVE)),
                "[]",
                "per t",
                "The price of each tier, never falling; none means that carbon is free.");
        thresholdsKey = shape.optional(
                "thresholds",
                list(number(Range.NON_NEGATIVE)),
                "[]",
                thresholdUnit,
                "Where each next price starts; rising, and one fewer than the prices.");
    }

    Tiers read(Block block) {
        List<Double> prices = block.get(pricesKey);
        List<Double> thresholds = block.get(thresholdsKey);
        if (prices.size() > MOST_TIERS) {
            block.refuse(pricesKey, "expected at most " + MOST_TIERS + " tiers; found " + prices.size());
            return new Tiers(List.of(), List.of());
        }
        int needed = Math.max(0, prices.size() - 1);
        if (block.ok(pricesKey) && thresholds.size() != needed) {
            block.refuse(
                    thresholdsKey,
                    "expected " + needed + " thresholds for " + prices.size() + " prices; found " + thresholds.size());
        }
        for (int k = 1; k < prices.size(); k++) {
            if (prices.get(k) < prices.get(k - 1)) {
                block.refuse(pricesKey, "prices must not fall from tier to tier; " + step(prices, k));
                break;
            }
        }
        for (int k = 1; k < thresholds.size(); k++) {
            if (thresholds.get(k) <= thresholds.get(k - 1)) {
                block.refuse(thresholdsKey, "thresholds must rise; " + step(thresholds, k));
                break;
            }
        }
        return new Tiers(prices, thresholds);
    }

    private static String step(List<Double> values, int k) {
        return "found " + Words.number(values.get(k)) + " after " + Words.number(values.get(k - 1));
    }
}
