package org.fairgrid.scenarios;

import static org.fairgrid.scenarios.Types.number;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Renewable;
import org.fairgrid.grid.Series;

/**
 * A study's {@code noise} block. Each series is multiplied by a lognormal factor with mean 1, whose logarithm is a
 * stationary AR(1) process: a part common to the series' kind, and a part of its own.
 */
final class StudyNoise {
    private static final Shape KIND = new Shape();
    private static final Key<Double> SD =
            KIND.required("sd", number(Range.closed(0, 2)), "", "The standard deviation, as a share of the value.");
    private static final Key<Double> WITHIN =
            KIND.optional("correlation", number(Range.SHARE), "0.7", "", "Between two series of this kind.");
    private static final Key<List<String>> NAMES =
            KIND.derived("names", Types.list(Types.TEXT), "by name", "", "The followers or renewables meant.");

    static final Shape SHAPE = new Shape();
    private static final List<Key<Block>> KINDS = Stream.of("load", "wind", "solar")
            .map(kind -> SHAPE.derived(kind, Types.block(KIND), "none", "", "The noise on " + kind + "."))
            .toList();
    private static final Key<Double> HOURS = SHAPE.optional(
            "hours", number(Range.NON_NEGATIVE), "6", "h", "Correlation over time falls to 1/e in this.");

    /** The key at place k is for the two kinds other than k. */
    private static final List<Key<Double>> ACROSS = Stream.of("windSolar", "loadSolar", "loadWind")
            .map(pair -> SHAPE.optional(pair, number(Range.closed(-1, 1)), "0", "", "Between series of two kinds."))
            .toList();

    private static final List<Pattern> USUAL_NAMES = Stream.of("", "(?i)wind|^wt", "(?i)solar|pv|sun")
            .map(Pattern::compile)
            .toList();

    private record Kind(int index, Place place, double sd, double within, Optional<List<String>> names) {}

    private final List<Kind> kinds = new ArrayList<>();
    private final double hours;

    /** The square root of the covariance of the kinds' common parts. */
    private final RealMatrix root;

    StudyNoise(Block block) {
        hours = block.get(HOURS);
        RealMatrix common = MatrixUtils.createRealIdentityMatrix(KINDS.size());
        for (int k = 0; k < KINDS.size(); k++) {
            Optional<Block> kind = block.find(KINDS.get(k));
            if (kind.isPresent()) {
                Block keys = kind.get();
                kinds.add(new Kind(k, block.place(KINDS.get(k)), keys.get(SD), keys.get(WITHIN), keys.find(NAMES)));
                common.setEntry(k, k, keys.get(WITHIN));
            }
            common.setEntry((k + 1) % 3, (k + 2) % 3, block.get(ACROSS.get(k)));
            common.setEntry((k + 2) % 3, (k + 1) % 3, block.get(ACROSS.get(k)));
        }
        root = Double.isNaN(common.getFrobeniusNorm()) ? common : squareRoot(common, block);
    }

    private static RealMatrix squareRoot(RealMatrix covariance, Block block) {
        EigenDecomposition parts = new EigenDecomposition(covariance);
        if (StatUtils.min(parts.getRealEigenvalues()) < -1e-12) {
            block.refuse(
                    ACROSS.stream().filter(block::has).findFirst().orElseThrow(),
                    "no noise has these correlations; bring those between kinds nearer to 0, or raise those within");
        }
        double[] sizes = Arrays.stream(parts.getRealEigenvalues())
                .map(value -> Math.sqrt(Math.max(0, value)))
                .toArray();
        return parts.getV()
                .multiply(MatrixUtils.createRealDiagonalMatrix(sizes))
                .multiply(parts.getVT());
    }

    boolean isNone() {
        return kinds.isEmpty();
    }

    /** All that the factors depend on, beside the draw. */
    String description() {
        return hours + " " + Arrays.deepToString(root.getData()) + " "
                + kinds.stream()
                        .map(kind -> List.of(kind.index(), kind.sd(), kind.within(), kind.names()))
                        .toList();
    }

    /** The followers' base loads and the renewables' availabilities, by their paths. */
    static Map<String, Series> series(Scenario scenario) {
        Map<String, Series> all = new LinkedHashMap<>();
        scenario.followers()
                .forEach(f -> all.put(path(true, f.name()), f.flexibility().baseLoadMw()));
        scenario.leader().renewables().forEach(plant -> all.put(path(false, plant.name()), plant.availableMw()));
        return all;
    }

    private static String path(boolean load, String name) {
        return load ? "followers." + name + ".baseLoadMw" : "leader.renewables." + name + ".availableMw";
    }

    /** The factors by path. Streams go by name, so a series has the same noise whatever else its scenario holds. */
    Map<String, Series> factors(Scenario scenario, Draw draw) {
        Horizon horizon = scenario.horizon();
        List<double[]> shared =
                KINDS.stream().map(kind -> process(horizon, draw, kind.name())).toList();
        Map<String, Series> factors = new LinkedHashMap<>();
        for (Kind kind : kinds) {
            double sigma = Math.sqrt(StrictMath.log1p(kind.sd() * kind.sd()));
            for (String name : names(kind, scenario)) {
                String path = path(kind.index() == 0, name);
                double[] own = process(horizon, draw, path);
                Series factor = Series.generate(horizon.periods(), t -> {
                    double z = Math.sqrt(1 - kind.within()) * own[t];
                    for (int k = 0; k < shared.size(); k++) {
                        z += root.getEntry(kind.index(), k) * shared.get(k)[t];
                    }
                    return StrictMath.exp(sigma * z - sigma * sigma / 2);
                });
                if (factors.put(path, factor) != null) {
                    throw kind.place().refusal(key(kind), Words.quote(name) + " would get noise twice; list the names");
                }
            }
        }
        return factors;
    }

    private static String key(Kind kind) {
        return "noise." + KINDS.get(kind.index()).name();
    }

    private static List<String> names(Kind kind, Scenario scenario) {
        List<String> known = kind.index() == 0
                ? scenario.followers().stream().map(Follower::name).toList()
                : scenario.leader().renewables().stream().map(Renewable::name).toList();
        if (known.isEmpty()) {
            throw kind.place().refusal(key(kind), "the scenario has no renewables");
        }
        List<String> names = kind.names()
                .orElse(known.stream()
                        .filter(USUAL_NAMES.get(kind.index()).asPredicate())
                        .toList());
        if (names.isEmpty()) {
            throw kind.place().refusal(key(kind), "list under 'names' which are meant, of " + Words.list(known));
        }
        for (String name : names) {
            if (!known.contains(name)) {
                throw kind.place()
                        .refusal(
                                key(kind), "nothing is named " + Words.quote(name) + "; " + Words.choices(name, known));
            }
        }
        return names;
    }

    private double[] process(Horizon horizon, Draw draw, String name) {
        Random random = Seeds.stream(draw.seed(), "noise", draw.date(), draw.sample(), name);
        double memory = StrictMath.exp(-horizon.periodHours() / hours);
        double[] z = new double[horizon.periods()];
        z[0] = random.nextGaussian();
        for (int t = 1; t < z.length; t++) {
            z[t] = memory * z[t - 1] + Math.sqrt(1 - memory * memory) * random.nextGaussian();
        }
        return z;
    }
}
