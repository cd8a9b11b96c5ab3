package org.fairgrid.market.internal.carbon;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.fairgrid.grid.Series;
import org.fairgrid.market.CarbonTrace;
import org.fairgrid.market.EmissionCurve;
import org.fairgrid.market.Supply;

/** The expectation of several dispatches for the same loads. Its carbon books balance because each of theirs do. */
public final class ExpectedSupply {
    /** As a share of a curve's range. The slope of a shorter step would be lost in rounding. */
    private static final double SHORTEST_STEP = 1e-9;

    private final List<Supply> supplies;
    private final Series probabilities;
    private final Supply first;
    private final int periods;

    private ExpectedSupply(List<Supply> supplies, Series probabilities) {
        this.supplies = supplies;
        this.probabilities = probabilities;
        first = supplies.get(0);
        periods = first.loadMw().get(0).size();
    }

    /** The expectation under these probabilities, one for each supply, which add up to 1. */
    public static Supply of(List<Supply> supplies, Series probabilities) {
        int[] used = IntStream.range(0, supplies.size())
                .filter(j -> probabilities.get(j) > 0)
                .toArray();
        return used.length == 1
                ? supplies.get(used[0])
                : new ExpectedSupply(
                                IntStream.of(used).mapToObj(supplies::get).toList(),
                                Series.generate(used.length, k -> probabilities.get(used[k])))
                        .supply();
    }

    private Supply supply() {
        return new Supply(
                means(Supply::emissionsT),
                first.loadMw(),
                means(Supply::shedMw),
                first.otherLoadMw(),
                IntStream.range(0, first.meritOrder().size())
                        .mapToObj(this::curve)
                        .toList(),
                first.trace() == null ? null : trace(),
                mean(Supply::exportMw),
                mean(Supply::firstTPerMwh));
    }

    private CarbonTrace trace() {
        return new CarbonTrace(
                IntStream.range(0, traceOf(first).followerTPerMwh().size())
                        .mapToObj(unit -> IntStream.range(0, first.loadMw().size())
                                .mapToObj(r -> intensity(unit, r))
                                .toList())
                        .toList(),
                means(supply -> traceOf(supply).toOtherLoadT()),
                means(supply -> traceOf(supply).toStorageT()),
                means(supply -> traceOf(supply).busTPerMwh()),
                means(supply -> traceOf(supply).toExportsT()));
    }

    /** Expected tonnes over expected load served, since the dispatches may shed different amounts. */
    private Series intensity(int unit, int follower) {
        Function<Supply, Series> own =
                supply -> traceOf(supply).followerTPerMwh().get(unit).get(follower);
        Function<Supply, Series> servedMw = supply -> Imports.servedMw(supply, follower);
        Series tonnes = mean(supply -> own.apply(supply).times(servedMw.apply(supply)));
        Series weight = mean(servedMw);
        Series unweighted = mean(own);
        return Series.generate(periods, t -> weight.get(t) > 0 ? tonnes.get(t) / weight.get(t) : unweighted.get(t));
    }

    /** The mean of the curves has a point wherever any of them has one. */
    private EmissionCurve curve(int period) {
        List<EmissionCurve> curves =
                supplies.stream().map(supply -> supply.meritOrder().get(period)).toList();
        double[] allMw = curves.stream()
                .flatMapToDouble(curve -> Arrays.stream(curve.loadMw().toArray()))
                .sorted()
                .toArray();
        double shortestMw = SHORTEST_STEP * (allMw[allMw.length - 1] - allMw[0]);
        Series loadMw = Series.of(IntStream.range(0, allMw.length)
                .filter(k -> k == 0 || allMw[k] - allMw[k - 1] > shortestMw)
                .mapToDouble(k -> allMw[k])
                .toArray());
        return new EmissionCurve(
                loadMw,
                meanAt(loadMw, curves, EmissionCurves::tonnesAt),
                meanAt(loadMw, curves, EmissionCurves::exportMwAt));
    }

    private Series meanAt(Series loadMw, List<EmissionCurve> curves, ToDoubleBiFunction<EmissionCurve, Double> value) {
        return Series.generate(
                loadMw.size(),
                k -> probabilities.dot(
                        Series.generate(curves.size(), j -> value.applyAsDouble(curves.get(j), loadMw.get(k)))));
    }

    private List<Series> means(Function<Supply, List<Series>> parts) {
        return IntStream.range(0, parts.apply(first).size())
                .mapToObj(i -> mean(supply -> parts.apply(supply).get(i)))
                .toList();
    }

    private Series mean(Function<Supply, Series> part) {
        return Series.total(
                periods,
                IntStream.range(0, supplies.size())
                        .mapToObj(j -> part.apply(supplies.get(j)).times(probabilities.get(j)))
                        .toList());
    }

    private static CarbonTrace traceOf(Supply supply) {
        return Objects.requireNonNull(supply.trace());
    }
}
