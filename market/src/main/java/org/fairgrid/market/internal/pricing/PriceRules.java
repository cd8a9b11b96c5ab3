package org.fairgrid.market.internal.pricing;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Series;
import org.fairgrid.market.DayFactors;
import org.fairgrid.market.MarketRules;
import org.fairgrid.market.Offer;
import org.fairgrid.market.PriceFactors;
import org.fairgrid.market.Scheme;

/** The formulas for the factors and the tier prices, with those that the scheme does not use left at 1. */
public final class PriceRules {
    /** The round in which every ramp has ended. */
    public static final int LONG_RUN = Integer.MAX_VALUE;

    private final Horizon horizon;
    private final MarketRules rules;
    private final boolean dynamic;

    public PriceRules(Horizon horizon, MarketRules rules) {
        this.horizon = horizon;
        this.rules = rules;
        dynamic = rules.scheme() == Scheme.DYNAMIC || rules.scheme() == Scheme.SHAPLEY;
    }

    /** ξ, which grows to its full value over the first rounds. */
    public double sensitivity(int round) {
        MarketRules.Responsibility responsibility = rules.responsibility();
        return dynamic ? responsibility.sensitivity() * Math.min(ratio(round, responsibility.stableRound()), 1) : 0;
    }

    /** β: dearer when the followers' load or the intensity is above its mean. */
    public Series periodFactor(Series loadMw, Series intensity) {
        if (!dynamic) {
            return Series.constant(horizon.periods(), 1);
        }
        MarketRules.PeriodFactor period = rules.period();
        DayFactors day = rules.day();
        double[] peak = day == null ? relativeToMean(loadMw.toArray()) : relativeTo(day.meanLoadMw(), loadMw.toArray());
        double[] dirt = day == null
                ? relativeToMean(intensity.toArray())
                : relativeTo(day.meanIntensityTPerMwh(), intensity.toArray());
        return Series.generate(
                horizon.periods(),
                t -> clamp(
                        period.base()
                                * Math.max(0, 1 + period.peakWeight() * (peak[t] - 1))
                                * Math.max(0, 1 + period.intensityWeight() * (dirt[t] - 1)),
                        0.5,
                        1.5));
    }

    /** The four γ of each follower. */
    public List<PriceFactors> factors(int round, double[] historyT, double[] baseEnergy, List<Double> shapleyT) {
        if (!dynamic) {
            return Collections.nCopies(shapleyT.size(), new PriceFactors(1, 1, 1, 1));
        }
        DayFactors day = rules.day();
        if (day != null) {
            return day.followers();
        }
        MarketRules.RoundFactor ramp = rules.round();
        double risen = round == LONG_RUN ? 1 : StrictMath.tanh(ratio(round - ramp.midpoint(), ramp.steepness()));
        double roundFactor = 1 + ramp.amplitude() * risen;
        double shapleyWeight = rules.scheme() == Scheme.SHAPLEY ? rules.shapleyWeight() : 0;
        double[] history = relativeToMean(historyT);
        double[] size = relativeToMean(baseEnergy);
        double[] shapley = relativeToMean(
                shapleyT.stream().mapToDouble(Double::doubleValue).toArray());
        return IntStream.range(0, shapley.length)
                .mapToObj(r -> new PriceFactors(
                        roundFactor,
                        clamp(StrictMath.pow(history[r], rules.historyExponent()), 0.8, 1.2),
                        clamp(StrictMath.pow(size[r], rules.scaleExponent()), 0.9, 1.1),
                        clamp(1 - shapleyWeight * (shapley[r] - 1), 0.1, 2)))
                .toList();
    }

    /** A higher price factor raises a follower's prices and lowers its thresholds. */
    public Offer offer(Series baseLoadMw, Series intensity, double priceFactor, Series periodFactor) {
        List<Series> prices = rules.scheme().prices(rules.carbonPricesPerT()).stream()
                .map(price -> periodFactor.times(price * priceFactor))
                .toList();
        List<Series> thresholds = rules.scheme().thresholds(rules.thresholdsTPerMwh()).stream()
                .map(threshold -> baseLoadMw.times(threshold * horizon.periodHours() / priceFactor))
                .toList();
        return new Offer(rules.tariff(), intensity, prices, thresholds);
    }

    private static double[] relativeToMean(double[] values) {
        return relativeTo(Series.of(values).sum() / values.length, values);
    }

    private static double[] relativeTo(double mean, double[] values) {
        return Arrays.stream(values).map(value -> ratio(value, mean)).toArray();
    }

    private static double ratio(double numerator, double denominator) {
        return denominator > 0 ? numerator / denominator : 1;
    }

    private static double clamp(double value, double least, double most) {
        return Math.max(least, Math.min(most, value));
    }
}
