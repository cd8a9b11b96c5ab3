package org.fairgrid.market.internal.billing;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Bill;
import org.fairgrid.market.Fairness;

/** The formulas behind {@link Fairness}. A follower with no emissions has no bill per tonne, and is left out of those. */
public final class FairnessMeasures {
    private FairnessMeasures() {}

    public static Fairness of(List<Double> shapleyT, List<Bill> bills, List<Bill> billsAtLowestFactor) {
        double[] perTonne = bills.stream()
                .filter(bill -> bill.emissionsT() > 0)
                .mapToDouble(bill -> bill.carbon() / bill.emissionsT())
                .toArray();
        double envy = IntStream.range(0, bills.size())
                .filter(r -> bills.get(r).carbon() > 0)
                .mapToDouble(r ->
                        1 - billsAtLowestFactor.get(r).carbon() / bills.get(r).carbon())
                .reduce(0, Math::max);
        double[] shapley = shapleyT.stream().mapToDouble(Double::doubleValue).toArray();
        return new Fairness(jain(shapley), jain(perTonne), largestDeviation(perTonne), envy, gini(perTonne));
    }

    private static double jain(double[] values) {
        double sum = sum(values);
        double squares = sum(Arrays.stream(values).map(value -> value * value).toArray());
        return squares == 0 ? 1 : Math.min(1, sum * sum / (values.length * squares));
    }

    private static double largestDeviation(double[] values) {
        double sum = sum(values);
        return sum == 0
                ? 0
                : Arrays.stream(values)
                        .map(value -> Math.abs(value * values.length / sum - 1))
                        .reduce(0, Math::max);
    }

    /** Half the mean difference over the mean. In sorted order, the gap below value i lies between i·(n − i) pairs. */
    private static double gini(double[] values) {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        double differences = 0;
        for (int i = 1; i < sorted.length; i++) {
            differences += (sorted[i] - sorted[i - 1]) * i * (sorted.length - i);
        }
        return differences == 0 ? 0 : differences / (sorted.length * sum(sorted));
    }

    private static double sum(double[] values) {
        return Series.of(values).sum();
    }
}
