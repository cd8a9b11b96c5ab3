package org.fairgrid.scenarios.internal.keys;

import static org.fairgrid.scenarios.internal.schema.ValueTypes.number;
import static org.fairgrid.scenarios.internal.text.Range.ANY;
import static org.fairgrid.scenarios.internal.text.Range.NON_NEGATIVE;

import java.util.ArrayList;
import java.util.List;
import org.fairgrid.grid.Generator;
import org.fairgrid.scenarios.internal.schema.Block;
import org.fairgrid.scenarios.internal.schema.BlockSchema;
import org.fairgrid.scenarios.internal.schema.Key;
import org.fairgrid.scenarios.internal.schema.ValueTypes;
import org.fairgrid.scenarios.internal.text.Words;

/** The {@code cost} block of a generator. */
final class GeneratorCostKeys {
    /** A slope may fall by this share, as the slopes between rounded points of one straight line do. */
    private static final double ROUNDING = 1e-6;

    private static final BlockSchema START = new BlockSchema();
    private static final Key<Double> AFTER_HOURS = START.required(
            "afterHours", number(NON_NEGATIVE), "h", "How long the unit must have been off; more in each entry.");
    private static final Key<Double> START_COST =
            START.required("cost", number(NON_NEGATIVE), "per start", "The cost of such a start.");

    static final BlockSchema SHAPE = new BlockSchema();
    private static final Key<Double> A =
            SHAPE.optional("a", number(NON_NEGATIVE), "0", "per MW²h", "The quadratic term; the cost must be convex.");
    private static final Key<Double> B = SHAPE.optional("b", number(ANY), "0", "per MWh", "The linear term.");
    private static final Key<Double> C = SHAPE.optional("c", number(ANY), "0", "per h", "The cost of being online.");
    private static final Key<List<List<Double>>> POINTS = SHAPE.derived(
            "points",
            ValueTypes.list(ValueTypes.list(number(ANY))),
            "none",
            "MW, per h",
            "A convex cost of straight pieces in place of a, b and c, as pairs such as `[[0, 0], [50, 900], [80, 1800]]`.");
    private static final Key<Double> STARTUP = SHAPE.optional(
            "startup",
            number(NON_NEGATIVE),
            "0",
            "per start",
            "The cost of a start that reaches no entry of `startups`.");
    private static final Key<List<Block>> STARTUPS = SHAPE.blocks(
            "startups",
            START,
            "Hot and cold starts. A start costs that of the last entry whose hours off it has reached.");
    private static final Key<Double> SHUTDOWN =
            SHAPE.optional("shutdown", number(NON_NEGATIVE), "0", "per stop", "The cost of stopping.");

    private GeneratorCostKeys() {}

    static Generator.Cost read(Block block) {
        Generator.Cost cost = new Generator.Cost(
                block.get(A),
                block.get(B),
                block.get(C),
                block.get(STARTUP),
                block.find(POINTS).map(pairs -> points(block, pairs)).orElse(List.of()),
                startups(block.find(STARTUPS).orElse(List.of())),
                block.find(SHUTDOWN).orElse(0.0));
        if (block.has(POINTS) && block.ok(A, B, C) && (cost.a() != 0 || cost.b() != 0 || cost.c() != 0)) {
            block.refuse(POINTS, "the points take the place of a, b and c; give one or the other");
        }
        return cost;
    }

    private static List<Generator.CostPoint> points(Block block, List<List<Double>> pairs) {
        if (pairs.size() < 2 || pairs.stream().anyMatch(pair -> pair.size() != 2)) {
            block.refuse(POINTS, "expected at least two pairs of MW and cost per hour, such as [[0, 0], [50, 900]]");
            return List.of();
        }
        List<Generator.CostPoint> points = pairs.stream()
                .map(pair -> new Generator.CostPoint(pair.get(0), pair.get(1)))
                .toList();
        double steepest = Double.NEGATIVE_INFINITY;
        for (int k = 1; k < points.size(); k++) {
            Generator.CostPoint from = points.get(k - 1);
            Generator.CostPoint to = points.get(k);
            double slope = (to.costPerHour() - from.costPerHour()) / (to.mw() - from.mw());
            if (from.mw() < 0) {
                block.refuse(POINTS, "expected outputs of at least 0; found " + Words.number(from.mw()) + " MW");
            } else if (to.mw() <= from.mw()) {
                block.refuse(
                        POINTS,
                        "expected rising outputs; found " + Words.number(to.mw()) + " MW after "
                                + Words.number(from.mw()) + " MW");
            } else if (slope < steepest - ROUNDING * Math.abs(slope)) {
                block.refuse(
                        POINTS,
                        "the cost must be convex, but its slope falls from " + Words.number(steepest) + " to "
                                + Words.number(slope) + " per MWh at " + Words.number(from.mw()) + " MW");
            }
            steepest = Math.max(steepest, slope);
        }
        return points;
    }

    private static List<Generator.Startup> startups(List<Block> entries) {
        List<Generator.Startup> startups = new ArrayList<>();
        double before = Double.NEGATIVE_INFINITY;
        for (Block entry : entries) {
            double hours = entry.get(AFTER_HOURS);
            if (hours <= before) {
                entry.refuse(
                        AFTER_HOURS,
                        "expected more hours than the entry before (" + Words.number(before) + "); found "
                                + Words.number(hours));
            }
            before = hours;
            startups.add(new Generator.Startup(hours, entry.get(START_COST)));
        }
        return startups;
    }
}
