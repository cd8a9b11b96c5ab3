package org.fairgrid.analysis.internal.study;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.apache.commons.math3.stat.inference.TTest;

/**
 * The mean of independent observations, with its 95% confidence interval by Student's t. What cannot be computed is
 * NaN: everything if there are no observations, the interval if there is only one, and the test if all are equal.
 *
 * @param t of the two-sided test that the true mean is 0; on differences, that is the paired t-test
 */
public record Estimate(int n, double mean, double sd, double low, double high, double t, double p) {
    public static Estimate of(double[] values) {
        int n = values.length;
        double none = Double.NaN;
        if (n < 2) {
            return new Estimate(n, n == 0 ? none : values[0], none, none, none, none, none);
        }
        if (StatUtils.min(values) == StatUtils.max(values)) {
            return new Estimate(n, values[0], 0, values[0], values[0], none, none);
        }
        double mean = StatUtils.mean(values);
        double sd = Math.sqrt(StatUtils.variance(values, mean));
        double half = new TDistribution(null, n - 1, 1e-12).inverseCumulativeProbability(0.975) * sd / Math.sqrt(n);
        TTest test = new TTest();
        return new Estimate(n, mean, sd, mean - half, mean + half, test.t(0, values), test.tTest(0, values));
    }

    /**
     * The mean of observations from 0 to 1, with Clopper and Pearson's exact interval for a share. An observation that
     * is itself a share of several runs varies less than a single run, so the interval is then on the wide side.
     */
    public static Estimate ofShare(double[] values) {
        Estimate plain = of(values);
        int n = values.length;
        double count = StatUtils.sum(values);
        return n == 0
                ? plain
                : new Estimate(
                        n,
                        plain.mean,
                        plain.sd,
                        leastShare(count, n),
                        1 - leastShare(n - count, n),
                        Double.NaN,
                        Double.NaN);
    }

    /** The lower end of that interval, for this count among n. */
    public static double leastShare(double count, int n) {
        return count > 0 ? new BetaDistribution(null, count, n - count + 1).inverseCumulativeProbability(0.025) : 0;
    }

    /** Interpolates as R and NumPy do by default. */
    static double percentile(double[] values, double percent) {
        return new Percentile()
                .withEstimationType(Percentile.EstimationType.R_7)
                .evaluate(values, percent);
    }

    /** Holm's (1979) correction for making all these tests together. NaN stands for no test. */
    static double[] holm(double[] p) {
        List<Integer> order = IntStream.range(0, p.length)
                .filter(i -> !Double.isNaN(p[i]))
                .boxed()
                .sorted(Comparator.comparingDouble(i -> p[i]))
                .toList();
        double[] adjusted = p.clone();
        double highest = 0;
        for (int rank = 0; rank < order.size(); rank++) {
            highest = Math.max(highest, Math.min(1, (order.size() - rank) * p[order.get(rank)]));
            adjusted[order.get(rank)] = highest;
        }
        return adjusted;
    }
}
