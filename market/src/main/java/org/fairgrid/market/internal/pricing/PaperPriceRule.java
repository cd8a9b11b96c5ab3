package org.fairgrid.market.internal.pricing;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Series;
import org.fairgrid.market.DayFactors;
import org.fairgrid.market.MarketRules;
import org.fairgrid.market.Offer;
import org.fairgrid.market.Posting;
import org.fairgrid.market.PriceFactors;
import org.fairgrid.market.internal.carbon.Imports;

/** The paper's tier prices and the factors on them. A factor that the scheme does not use is 1. */
final class PaperPriceRule implements PriceRule<PaperPriceRule.History> {
    /** Each follower's emissions, summed over its replies so far. */
    record History(List<Double> emissionsT) {}

    private static final List<PriceComponent> FOLLOWER_FACTORS = List.of(
            PriceComponent.ROUND_FACTOR,
            PriceComponent.HISTORY_FACTOR,
            PriceComponent.SCALE_FACTOR,
            PriceComponent.SHAPLEY_FACTOR);

    private final PaperScheme scheme;
    private final Horizon horizon;
    private final MarketRules rules;

    PaperPriceRule(PaperScheme scheme, Horizon horizon, MarketRules rules) {
        this.scheme = scheme;
        this.horizon = horizon;
        this.rules = rules;
    }

    @Override
    public History initialState(int followers) {
        return new History(Collections.nCopies(followers, 0.0));
    }

    /** Only the ratios between followers affect prices, so one round of history gives the steady state. */
    @Override
    public History nextState(History history, List<Usage> replies) {
        return new History(IntStream.range(0, replies.size())
                .mapToObj(r -> history.emissionsT().get(r) + replies.get(r).emissionsT())
                .toList());
    }

    @Override
    public Prices prices(History history, Inputs inputs) {
        List<PriceFactors> factors = factors(history, inputs);
        Series periodFactor = periodFactor(
                Imports.total(horizon.periods(), inputs.supply().loadMw()),
                inputs.accounts().intensity());
        return new Prices() {
            @Override
            public Offer offer(int r) {
                return tiers(
                        inputs.baseLoadMw().get(r),
                        inputs.accounts().intensity(r),
                        factors.get(r).product(),
                        periodFactor);
            }

            @Override
            public PriceFactors factors(int r) {
                return factors.get(r);
            }
        };
    }

    /** ξ grows to its full value over the first rounds. */
    @Override
    public double sensitivity(int round) {
        MarketRules.Responsibility responsibility = rules.responsibility();
        return scheme.uses(PriceComponent.RESPONSIBILITY)
                ? responsibility.sensitivity() * Math.min(ratio(round, responsibility.stableRound()), 1)
                : 0;
    }

    /** β: carbon is dearer when the followers' load or the intensity is above its mean. */
    @Override
    public Series periodFactor(Series loadMw, Series intensityTPerMwh) {
        if (!scheme.uses(PriceComponent.PERIOD_FACTOR)) {
            return Series.constant(horizon.periods(), 1);
        }
        MarketRules.PeriodFactor period = rules.period();
        DayFactors day = rules.day();
        Series load = day == null ? relativeToMean(loadMw) : relativeTo(day.meanLoadMw(), loadMw);
        Series intensity = day == null
                ? relativeToMean(intensityTPerMwh)
                : relativeTo(day.meanIntensityTPerMwh(), intensityTPerMwh);
        return Series.generate(
                horizon.periods(),
                t -> clamp(
                        period.base()
                                * Math.max(0, 1 + period.peakWeight() * (load.get(t) - 1))
                                * Math.max(0, 1 + period.intensityWeight() * (intensity.get(t) - 1)),
                        0.5,
                        1.5));
    }

    /** A bill never falls as the price factor rises, so the lowest factor is the one that everyone envies most. */
    @Override
    public List<Offer> offersOnBestTerms(Posting posting, List<Series> baseLoadMw) {
        double lowestFactor = posting.factors().stream()
                .mapToDouble(PriceFactors::product)
                .min()
                .orElse(1);
        return IntStream.range(0, baseLoadMw.size())
                .mapToObj(r -> tiers(
                        baseLoadMw.get(r),
                        posting.offers().get(r).intensityTPerMwh(),
                        lowestFactor,
                        posting.periodFactor()))
                .toList();
    }

    /** The four γ of each follower. A window on a longer day keeps that day's. */
    private List<PriceFactors> factors(History history, Inputs inputs) {
        int followers = inputs.baseLoadMw().size();
        if (FOLLOWER_FACTORS.stream().noneMatch(scheme::uses)) {
            return Collections.nCopies(followers, new PriceFactors(1, 1, 1, 1));
        }
        DayFactors day = rules.day();
        if (day != null) {
            return day.followers();
        }
        MarketRules.RoundFactor ramp = rules.round();
        int round = inputs.round();
        double risen = round == LONG_RUN ? 1 : StrictMath.tanh(ratio(round - ramp.midpoint(), ramp.steepness()));
        double roundFactor = 1 + ifUsed(PriceComponent.ROUND_FACTOR, ramp.amplitude()) * risen;
        double historyExponent = ifUsed(PriceComponent.HISTORY_FACTOR, rules.historyExponent());
        double scaleExponent = ifUsed(PriceComponent.SCALE_FACTOR, rules.scaleExponent());
        double shapleyWeight = ifUsed(PriceComponent.SHAPLEY_FACTOR, rules.shapleyWeight());
        Series emissions = relativeToMean(Series.generate(followers, history.emissionsT()::get));
        Series size = relativeToMean(
                Series.generate(followers, r -> inputs.baseLoadMw().get(r).sum()));
        Series shapley = relativeToMean(Series.generate(followers, inputs.shapleyT()::get));
        return IntStream.range(0, followers)
                .mapToObj(r -> new PriceFactors(
                        roundFactor,
                        clamp(StrictMath.pow(emissions.get(r), historyExponent), 0.8, 1.2),
                        clamp(StrictMath.pow(size.get(r), scaleExponent), 0.9, 1.1),
                        clamp(1 - shapleyWeight * (shapley.get(r) - 1), 0.1, 2)))
                .toList();
    }

    /** A parameter of 0 makes its factor 1. */
    private double ifUsed(PriceComponent component, double parameter) {
        return scheme.uses(component) ? parameter : 0;
    }

    /** A higher price factor raises a follower's prices and lowers its thresholds. */
    private Offer tiers(Series baseLoadMw, Series intensityTPerMwh, double priceFactor, Series periodFactor) {
        List<Series> prices = scheme.prices(rules.carbonPricesPerT()).stream()
                .map(price -> periodFactor.times(price * priceFactor))
                .toList();
        List<Series> thresholds = scheme.thresholds(rules.thresholdsTPerMwh()).stream()
                .map(threshold -> baseLoadMw.times(threshold * horizon.periodHours() / priceFactor))
                .toList();
        return new Offer(rules.tariff(), intensityTPerMwh, prices, thresholds);
    }

    private static Series relativeToMean(Series values) {
        return relativeTo(values.sum() / values.size(), values);
    }

    private static Series relativeTo(double mean, Series values) {
        return Series.generate(values.size(), i -> ratio(values.get(i), mean));
    }

    private static double ratio(double numerator, double denominator) {
        return denominator > 0 ? numerator / denominator : 1;
    }

    private static double clamp(double value, double least, double most) {
        return Math.max(least, Math.min(most, value));
    }
}
