package org.fairgrid.scenarios.internal.study;

import static org.fairgrid.scenarios.internal.schema.ValueTypes.number;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.fairgrid.scenarios.Seeds;
import org.fairgrid.scenarios.internal.schema.Block;
import org.fairgrid.scenarios.internal.schema.BlockSchema;
import org.fairgrid.scenarios.internal.schema.Key;
import org.fairgrid.scenarios.internal.schema.ValueTypes;
import org.fairgrid.scenarios.internal.text.Range;
import org.fairgrid.scenarios.internal.yaml.Node;

/** A study's {@code sample} block: paths whose values are drawn from distributions. */
final class StudySamples {
    static final BlockSchema SHAPE = new BlockSchema();
    private static final Key<Integer> COUNT =
            SHAPE.required("count", ValueTypes.integer(1, StudyKeys.MOST_RUNS), "", "How many samples to draw.");
    private static final Key<String> METHOD = SHAPE.optional(
            "method",
            ValueTypes.choice(List.of("latin-hypercube", "random")),
            "latin-hypercube",
            "",
            "How to draw them.");
    private static final Key<Node> PATHS = SHAPE.required("paths", Setting.ANY, "", "Paths and their distributions.");

    private static final BlockSchema DISTRIBUTION = new BlockSchema();
    private static final Key<Double> MIN =
            DISTRIBUTION.derived("min", number(Range.ANY), "none", "", "The least value.");
    private static final Key<Double> MAX =
            DISTRIBUTION.derived("max", number(Range.ANY), "none", "", "The greatest value.");
    private static final Key<Double> MEAN =
            DISTRIBUTION.derived("mean", number(Range.ANY), "none", "", "Of a normal law.");
    private static final Key<Double> SD =
            DISTRIBUTION.derived("sd", number(Range.POSITIVE), "none", "", "Of a normal law.");
    private static final Key<Boolean> LOG =
            DISTRIBUTION.optional("log", ValueTypes.FLAG, "false", "", "Uniform in the logarithm.");

    static final StudySamples NONE = new StudySamples(1, false, List.of());

    /** A path with the quantile function of its distribution. */
    private record Distribution(Setting source, DoubleFunction<Setting> quantile) {}

    private final int count;
    private final boolean stratified;
    private final List<Distribution> distributions;

    private StudySamples(int count, boolean stratified, List<Distribution> distributions) {
        this.count = count;
        this.stratified = stratified;
        this.distributions = distributions;
    }

    static StudySamples read(Block block) {
        List<Distribution> distributions = new ArrayList<>();
        List<Setting> paths = Setting.all(
                block.get(PATHS),
                block.path(PATHS),
                "paths, each with a distribution",
                block.reading().findings());
        if (paths.isEmpty() && !block.reading().findings().hasProblems()) {
            block.refuse(PATHS, "expected at least one path with a distribution");
        }
        for (Setting path : paths) {
            String key = block.path(PATHS) + "." + path.path();
            if (path.value() instanceof Node.Sequence list && !list.items().isEmpty()) {
                List<Node> items = list.items();
                distributions.add(new Distribution(
                        path, u -> new Setting(path.place(), path.path(), items.get((int) (u * items.size())))));
            } else if (path.value() instanceof Node.Mapping distribution) {
                DoubleUnaryOperator quantile = quantile(Block.of(DISTRIBUTION, distribution, key, block.reading()));
                distributions.add(new Distribution(
                        path, u -> Setting.of(path.place(), path.path(), text(quantile.applyAsDouble(u)))));
            } else {
                String expected = "expected {min, max}, {mean, sd} or a list of values to choose from; found ";
                block.reading()
                        .findings()
                        .add(path.place().problem(key, expected + path.value().shown()));
            }
        }
        return new StudySamples(block.get(COUNT), block.get(METHOD).equals("latin-hypercube"), distributions);
    }

    private static DoubleUnaryOperator quantile(Block distribution) {
        boolean normal = distribution.has(MEAN) || distribution.has(SD);
        double min = normal ? distribution.find(MIN).orElse(Double.NEGATIVE_INFINITY) : distribution.get(MIN);
        double max = normal ? distribution.find(MAX).orElse(Double.POSITIVE_INFINITY) : distribution.get(MAX);
        distribution.requireOrder(MIN, MAX);
        if (distribution.get(LOG)) {
            if (normal || min <= 0) {
                distribution.refuse(LOG, "this needs a min above 0 and a max, and no mean or sd");
            }
            return u -> min * StrictMath.pow(max / min, u);
        }
        if (!normal) {
            return u -> min + u * (max - min);
        }
        double mean = distribution.get(MEAN);
        double sd = distribution.get(SD);
        if (!distribution.ok(MIN, MAX, MEAN, SD)) {
            return u -> mean;
        }
        NormalDistribution bell = new NormalDistribution(null, mean, sd);
        double low = bell.cumulativeProbability(min);
        double high = bell.cumulativeProbability(max);
        if (high - low < 1e-6) {
            distribution.refuse(MEAN, "almost none of this distribution lies between min and max");
        }
        return u -> Math.max(min, Math.min(max, bell.inverseCumulativeProbability(inside(low + u * (high - low)))));
    }

    private static double inside(double probability) {
        return Math.max(1e-15, Math.min(1 - 1e-15, probability));
    }

    /**
     * Rounds to ten digits. The run reads this text, so it uses exactly the value that its row in the results shows.
     */
    private static String text(double value) {
        return new BigDecimal(value)
                .round(new MathContext(10))
                .stripTrailingZeros()
                .toPlainString();
    }

    int count() {
        return count;
    }

    List<Setting> paths() {
        return distributions.stream().map(Distribution::source).toList();
    }

    /** By sample, then by path. Each path has a stream of its own, so adding one changes no other's values. */
    List<List<Setting>> draw(long seed, String date) {
        List<List<Setting>> samples =
                Stream.<List<Setting>>generate(ArrayList::new).limit(count).toList();
        for (Distribution distribution : distributions) {
            Random random =
                    Seeds.stream(seed, "sample", date, distribution.source().path());
            List<Integer> strata =
                    new ArrayList<>(IntStream.range(0, count).boxed().toList());
            if (stratified) {
                Collections.shuffle(strata, random);
            }
            for (int i = 0; i < count; i++) {
                double u = stratified ? (strata.get(i) + random.nextDouble()) / count : random.nextDouble();
                samples.get(i).add(distribution.quantile().apply(inside(u)));
            }
        }
        return samples;
    }
}
