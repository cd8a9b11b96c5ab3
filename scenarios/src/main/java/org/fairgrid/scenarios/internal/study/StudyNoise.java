package org.fairgrid.scenarios.internal.study;

import static org.fairgrid.scenarios.internal.schema.ValueTypes.number;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Series;
import org.fairgrid.scenarios.Draw;
import org.fairgrid.scenarios.Scenario;
import org.fairgrid.scenarios.Seeds;
import org.fairgrid.scenarios.internal.schema.Block;
import org.fairgrid.scenarios.internal.schema.BlockSchema;
import org.fairgrid.scenarios.internal.schema.Key;
import org.fairgrid.scenarios.internal.schema.ValueTypes;
import org.fairgrid.scenarios.internal.text.Place;
import org.fairgrid.scenarios.internal.text.Range;
import org.fairgrid.scenarios.internal.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * A study's {@code noise} block. Each series is multiplied by a lognormal factor with mean 1, whose logarithm is a
 * stationary AR(1) process: a part common to the series' kind, and a part of its own.
 *
 * <p>If the correlations are possible for any number of series, the common parts alone produce them, so that a series'
 * noise does not depend on which other series there are. Other correlations are possible only among few series. For
 * those, the mean of each kind produces them, and the mean of the own parts is subtracted from each own part. That
 * reaches every possible set of correlations, since the series of one kind are interchangeable.
 */
public final class StudyNoise {
    private static final BlockSchema KIND = new BlockSchema();
    private static final Key<Double> SD =
            KIND.required("sd", number(Range.closed(0, 2)), "", "The standard deviation, as a share of the value.");
    private static final Key<Double> WITHIN =
            KIND.optional("correlation", number(Range.closed(-1, 1)), "0.7", "", "Between two series of this kind.");
    private static final Key<List<String>> NAMES = KIND.derived(
            "names",
            ValueTypes.list(ValueTypes.TEXT),
            "by name",
            "",
            "The followers, renewables or hubs' sources meant.");

    static final BlockSchema SHAPE = new BlockSchema();
    private static final List<Key<Block>> KINDS = Stream.of("load", "wind", "solar")
            .map(kind -> SHAPE.derived(kind, ValueTypes.block(KIND), "none", "", "The noise on " + kind + "."))
            .toList();
    private static final Key<Double> HOURS = SHAPE.optional(
            "hours", number(Range.NON_NEGATIVE), "6", "h", "Correlation over time falls to 1/e in this.");

    /** The key at index k gives the correlation between the two kinds other than k. */
    private static final List<Key<Double>> ACROSS = Stream.of("windSolar", "loadSolar", "loadWind")
            .map(pair -> SHAPE.optional(pair, number(Range.closed(-1, 1)), "0", "", "Between series of two kinds."))
            .toList();

    private static final List<Pattern> USUAL_NAMES = Stream.of("", "(?i)wind|^wt", "(?i)solar|pv|sun")
            .map(Pattern::compile)
            .toList();

    private record Kind(int index, Place place, double sd, double within, Optional<List<String>> names) {}

    private final List<Kind> kinds = new ArrayList<>();
    private final double hours;

    private final List<Place> acrossPlaces;

    /** The correlations within the kinds on the diagonal, and those between them beside it. */
    private final RealMatrix common = MatrixUtils.createRealIdentityMatrix(KINDS.size());

    /** The square root of {@link #common}; null if the common parts alone cannot produce the correlations. */
    private final @Nullable RealMatrix root;

    StudyNoise(Block block) {
        hours = block.get(HOURS);
        acrossPlaces = ACROSS.stream().map(block::place).toList();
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
        boolean sound = !Double.isNaN(common.getFrobeniusNorm());
        root = sound ? NoiseCorrelations.root(common).orElse(null) : null;
    }

    boolean isNone() {
        return kinds.isEmpty();
    }

    /** Everything but the draw that the noise depends on, as text for the study's fingerprint. */
    String description() {
        return hours + (root == null ? " by means " : " ")
                + Arrays.deepToString((root == null ? common : root).getData()) + " "
                + kinds.stream()
                        .map(kind -> List.of(kind.index(), kind.sd(), kind.within(), kind.names()))
                        .toList();
    }

    /** Every load and every renewable's availability, by their paths. */
    public static Map<String, Series> series(Scenario scenario) {
        Map<String, Series> all = new LinkedHashMap<>();
        StudySeries.of(scenario).forEach(series -> all.put(series.path(), series.values()));
        return all;
    }

    /**
     * The noise factors, by the series' paths. Each random stream is named after its series, so a series has the same
     * noise whatever else its scenario holds.
     */
    Map<String, Series> factors(Scenario scenario, Draw draw) {
        Horizon horizon = scenario.horizon();
        List<double[]> shared =
                KINDS.stream().map(kind -> process(horizon, draw, kind.name())).toList();
        Map<Kind, Map<String, double[]>> own = new LinkedHashMap<>();
        Set<String> paths = new HashSet<>();
        for (Kind kind : kinds) {
            Map<String, double[]> parts = new LinkedHashMap<>();
            for (StudySeries series : meant(kind, scenario)) {
                String path = series.path();
                if (!paths.add(path)) {
                    throw kind.place()
                            .refusal(key(kind), Words.quote(series.name()) + " would get noise twice; list the names");
                }
                parts.put(path, process(horizon, draw, path));
            }
            own.put(kind, parts);
        }
        RealMatrix weights = root == null ? rootOfMeans(own) : root;
        if (root == null) {
            own.forEach((kind, parts) -> moveMean(kind, parts.values(), shared.get(kind.index())));
        }
        Map<String, Series> factors = new LinkedHashMap<>();
        own.forEach((kind, parts) -> {
            double sigma = Math.sqrt(StrictMath.log1p(kind.sd() * kind.sd()));
            parts.forEach((path, part) -> factors.put(path, Series.generate(horizon.periods(), t -> {
                double z = Math.sqrt(1 - kind.within()) * part[t];
                for (int k = 0; k < shared.size(); k++) {
                    z += weights.getEntry(kind.index(), k) * shared.get(k)[t];
                }
                return StrictMath.exp(sigma * z - sigma * sigma / 2);
            })));
        });
        return factors;
    }

    /**
     * Moves the mean of the own parts into the common one, which keeps its variance of 1. Drawing the kind's mean afresh
     * would do too, but would leave less of the noise alike between arms with different series.
     */
    private static void moveMean(Kind kind, Collection<double[]> own, double[] shared) {
        double within = Math.max(0, kind.within());
        double size = Math.sqrt(within + (1 - within) / own.size());
        for (int t = 0; t < shared.length; t++) {
            double mean = 0;
            for (double[] part : own) {
                mean += part[t] / own.size();
            }
            for (double[] part : own) {
                part[t] -= mean;
            }
            shared[t] = (Math.sqrt(within) * shared[t] + Math.sqrt(1 - within) * mean) / size;
        }
    }

    /** The series can have their correlations if and only if the kinds' means can have the covariance that follows. */
    private RealMatrix rootOfMeans(Map<Kind, Map<String, double[]>> series) {
        Map<Kind, Integer> counts = new LinkedHashMap<>();
        series.forEach((kind, parts) -> counts.put(kind, parts.size()));
        counts.keySet().removeIf(kind -> kind.sd() == 0);
        RealMatrix means = MatrixUtils.createRealIdentityMatrix(KINDS.size());
        counts.forEach((kind, count) -> {
            int k = kind.index();
            counts.keySet().forEach(other -> means.setEntry(k, other.index(), common.getEntry(k, other.index())));
            means.setEntry(k, k, kind.within() + (1 - kind.within()) / count);
            if (means.getEntry(k, k) < -NoiseCorrelations.ROUNDING) {
                throw kind.place()
                        .refusal(
                                key(kind) + "." + WITHIN.name(),
                                impossible(
                                        count + " series",
                                        NoiseCorrelations.inward(-1.0 / (count - 1), 1),
                                        kind.within()));
            }
        });
        return NoiseCorrelations.root(means).orElseThrow(() -> {
            int k = IntStream.range(0, ACROSS.size())
                    .filter(pair -> NoiseCorrelations.without(pair, means) != 0)
                    .boxed()
                    .max(Comparator.comparingDouble(pair -> NoiseCorrelations.excess(pair, means)))
                    .orElseThrow();
            String given = counts.entrySet().stream()
                    .map(count -> count.getValue() + " "
                            + KINDS.get(count.getKey().index()).name())
                    .collect(Collectors.joining(" and ", "", " series and their other correlations"));
            return acrossPlaces
                    .get(k)
                    .refusal(
                            "noise." + ACROSS.get(k).name(),
                            impossible(
                                    given, NoiseCorrelations.allowed(k, means), NoiseCorrelations.without(k, means)));
        });
    }

    private static String impossible(String given, Range allowed, double found) {
        return "no noise has these correlations; with " + given + ", expected " + allowed.describe("a number")
                + "; found " + Words.number(found);
    }

    private static String key(Kind kind) {
        return "noise." + KINDS.get(kind.index()).name();
    }

    private static List<StudySeries> meant(Kind kind, Scenario scenario) {
        List<StudySeries> all = StudySeries.of(scenario).stream()
                .filter(series -> series.isLoad() == (kind.index() == 0))
                .toList();
        List<String> known = all.stream().map(StudySeries::name).distinct().toList();
        if (known.isEmpty()) {
            throw kind.place().refusal(key(kind), "the scenario has no renewables");
        }
        List<String> names = kind.names()
                .orElse(all.stream()
                        .filter(series -> USUAL_NAMES
                                .get(kind.index())
                                .matcher(series.ownName())
                                .find())
                        .map(StudySeries::name)
                        .distinct()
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
        return names.stream()
                .flatMap(name -> all.stream().filter(series -> series.name().equals(name)))
                .toList();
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
