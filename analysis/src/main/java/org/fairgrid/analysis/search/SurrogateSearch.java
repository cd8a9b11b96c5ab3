package org.fairgrid.analysis.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.math3.analysis.MultivariateFunction;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.PointValuePair;
import org.apache.commons.math3.optim.SimpleBounds;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.CMAESOptimizer;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.util.MathArrays;
import org.fairgrid.grid.Series;

/**
 * Minimises over the unit cube in few trials. CMA-ES needs thousands of evaluations, so it searches a {@link
 * Surrogate}, and only the points that it proposes are really tried. Each proposal keeps a margin from the limits, and
 * a least distance from all earlier points. That distance cycles between far and near (Regis and Shoemaker, 2005).
 */
public final class SurrogateSearch {
    /**
     * The least distance of each proposal, for two batches that alternate. A batch has a fixed size, so the result does
     * not depend on how many points are tried at once.
     */
    private static final double[][] DISTANCES = {{0.001, 0.01, 0.05, 0.3}, {0.0002, 0.003, 0.02, 0.12}};
    /**
     * The margin that a proposal keeps from a limit, as a share of the limit's range for each unit of its least
     * distance. It grows with distance because the surrogate errs more far from its points.
     */
    private static final double MARGIN = 0.03;

    private static final double CROWDING_PENALTY = 1e3;
    private static final int GENERATIONS = 150;

    private final int dimensions;
    private final RandomGenerator random;
    private final List<Sample> samples;
    /** The points that were tried, and those proposed for the next batch. */
    private final List<double[]> taken = new ArrayList<>();

    private SurrogateSearch(int dimensions, List<Sample> known, long seed) {
        this.dimensions = dimensions;
        random = new MersenneTwister(seed);
        samples = new ArrayList<>(known);
        known.forEach(sample -> taken.add(sample.point().toArray()));
    }

    /**
     * Returns the known samples, then those tried.
     *
     * @param trials the most points to try
     * @param trial tries a batch of points, and answers in their order
     */
    public static List<Sample> run(
            int dimensions, List<Sample> known, int trials, long seed, Function<List<Series>, List<Sample>> trial) {
        SurrogateSearch search = new SurrogateSearch(dimensions, known, seed);
        int left = trials;
        // A batch is empty if every good point is too near an earlier one.
        for (int batch = 0; left > 0 && batch < trials; batch++) {
            List<Series> points = batch == 0 || search.samples.stream().allMatch(Sample::failed)
                    ? search.latinHypercube(Math.min(left, 2 * dimensions + 2))
                    : search.proposals(DISTANCES[batch % DISTANCES.length], left);
            search.samples.addAll(trial.apply(points));
            left -= points.size();
        }
        return List.copyOf(search.samples);
    }

    private List<Series> latinHypercube(int count) {
        double[][] points = new double[count][dimensions];
        for (int k = 0; k < dimensions; k++) {
            int[] strata = MathArrays.natural(count);
            MathArrays.shuffle(strata, random);
            for (int i = 0; i < count; i++) {
                points[i][k] = (strata[i] + random.nextDouble()) / count;
            }
        }
        taken.addAll(Arrays.asList(points));
        return Arrays.stream(points).map(Series::of).toList();
    }

    private List<Series> proposals(double[] distances, int most) {
        Surrogate surrogate = new Surrogate(samples);
        double[] start = taken.stream()
                .min(Comparator.comparingDouble(point -> surrogate.merit(point, 0)))
                .orElseThrow();
        List<Series> points = new ArrayList<>();
        for (int i = 0; i < distances.length && points.size() < most; i++) {
            double distance = distances[i];
            double[] point = minimum(
                    x -> surrogate.merit(x, MARGIN * distance)
                            + CROWDING_PENALTY * Math.max(0, 1 - nearest(x) / distance),
                    start,
                    Math.min(0.3, 10 * distance));
            if (nearest(point) >= DISTANCES[1][0] / 2) {
                taken.add(point);
                points.add(Series.of(point));
            }
        }
        return points;
    }

    private double nearest(double[] point) {
        double least = Double.POSITIVE_INFINITY;
        for (double[] other : taken) {
            least = Math.min(least, MathArrays.distance(point, other));
        }
        return least;
    }

    /** A point outside the cube counts as the nearest one inside, so that a minimum on a bound is met exactly. */
    private double[] minimum(MultivariateFunction merit, double[] start, double step) {
        PointValuePair[] best = {new PointValuePair(start, merit.value(start))};
        MultivariateFunction inside = x -> {
            double[] point = Arrays.stream(x)
                    .map(value -> Math.max(0, Math.min(1, value)))
                    .toArray();
            double value = merit.value(point);
            if (value < best[0].getValue()) {
                best[0] = new PointValuePair(point, value);
            }
            return value + MathArrays.distance(x, point);
        };
        new CMAESOptimizer(GENERATIONS, 0, true, 0, 0, random, false, null)
                .optimize(
                        MaxEval.unlimited(),
                        new ObjectiveFunction(inside),
                        GoalType.MINIMIZE,
                        new InitialGuess(start),
                        SimpleBounds.unbounded(dimensions),
                        new CMAESOptimizer.Sigma(
                                Series.constant(dimensions, step).toArray()),
                        new CMAESOptimizer.PopulationSize(10 + 2 * dimensions));
        return best[0].getPoint();
    }
}
