package org.fairgrid.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Series;
import org.fairgrid.market.internal.billing.FairnessMeasures;
import org.fairgrid.market.internal.pricing.MarketState;
import org.fairgrid.market.internal.pricing.Mechanisms;
import org.fairgrid.market.internal.pricing.PriceRule;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class MarketTest {
    private static final Horizon HORIZON = new Horizon(2, 1);
    private static final List<Series> LOADS = List.of(Series.of(30, 30), Series.of(10, 10));
    /** Intensities of 0.8 and 0.4 t/MWh. */
    private static final Supply SUPPLY =
            new Supply(List.of(Series.of(40, 20)), LOADS, List.of(Series.of(0, 0), Series.of(0, 0)), 10);

    private static MarketRules rules(Scheme scheme) {
        return new MarketRules(
                scheme,
                Series.of(100, 50),
                List.of(40.0, 60.0),
                List.of(0.5),
                0.4,
                new MarketRules.PeriodFactor(1, 0.6, 0.3),
                new MarketRules.RoundFactor(0.1, 4, 1.5),
                0.2,
                -0.1,
                new MarketRules.Responsibility(0.2, 5),
                Attribution.PAPER,
                0,
                null);
    }

    private static List<Flexibility> declared(List<Series> baseMw) {
        return baseMw.stream()
                .map(base -> new Flexibility(base, Series.of(0.1, 0.1), Series.of(0.2, 0.2), 1, Series.of(1, 1)))
                .toList();
    }

    private static Market market(Scheme scheme, List<Series> baseMw) {
        return new Market(HORIZON, rules(scheme), declared(baseMw), 1);
    }

    /** φ = B(0.1·0.8 + 0.2·0.4 + 0.1·0.4) = B/5, so the Shapley factors are 1 ∓ 0.4·0.5. */
    @Test
    void postsTheFactorsWorkedOutByHand() {
        Posting posting = market(Scheme.SHAPLEY, LOADS).post(4, SUPPLY);

        assertThat(posting.shapleyT().get(0)).isCloseTo(6, within(1e-12));
        assertThat(posting.periodFactor().toArray()).containsExactly(new double[] {1.1, 0.9}, within(1e-12));
        double factor = 0.8 * Math.pow(1.5, -0.1);
        assertThat(posting.factors().get(0).product()).isCloseTo(factor, within(1e-12));
        Offer offer = posting.offers().get(0);
        assertThat(offer.carbonPricesPerT().get(1).get(0)).isCloseTo(60 * 1.1 * factor, within(1e-12));
        assertThat(offer.thresholdsT().get(0).get(0)).isCloseTo(15 / factor, within(1e-12));
        assertThat(offer.intensityTPerMwh().get(0)).isCloseTo(0.8 * 1.04 / 1.02, within(1e-12));
    }

    @Test
    void pastEmissionsRaiseTheHistoryFactor() {
        Market market = market(Scheme.DYNAMIC, LOADS);
        market.remember(market.post(1, SUPPLY), LOADS);

        PriceFactors factors = market.post(2, SUPPLY).factors().get(0);

        double emitted = 30 * 1.01;
        assertThat(factors.history()).isCloseTo(Math.pow(2 * emitted / (emitted + 10 * 0.99), 0.2), within(1e-12));
        assertThat(factors.shapley()).isEqualTo(1);
    }

    @Test
    void aStateIsUnchangedByWhatFollowsFromItAndItsSteadyStateForgetsThePath() {
        MarketState opening = MarketState.open(HORIZON, rules(Scheme.SHAPLEY), declared(LOADS), 1);
        Posting first = opening.post(1, SUPPLY);

        MarketState later = opening.afterReplies(first, List.of(Series.of(5, 5), Series.of(10, 10)));

        assertThat(later.post(1, SUPPLY)).isNotEqualTo(first);
        assertThat(opening.post(1, SUPPLY)).isEqualTo(first);
        assertThat(later.steadyAt(SUPPLY).post(PriceRule.LONG_RUN, SUPPLY))
                .isEqualTo(market(Scheme.SHAPLEY, LOADS).postLongRun(SUPPLY));
    }

    @ParameterizedTest
    @EnumSource(Scheme.class)
    void everySchemeIsARegisteredMechanism(Scheme scheme) {
        assertThat(Mechanisms.names()).contains(scheme.key());
        assertThat(rules(scheme).scheme()).isEqualTo(scheme);
    }

    /** Of 36 t, 9 lie above the threshold. */
    @Test
    void aLadderBillsEachTierAndTreatsAllAlike() {
        Market market = market(Scheme.LADDER, LOADS);

        Books books = market.settle(market.post(1, SUPPLY), SUPPLY);

        assertThat(books.bills().get(0).carbon()).isCloseTo(36 * 40 + 9 * 20, within(1e-9));
        assertThat(books.bills().get(0).purchase()).isEqualTo(4500);
        assertThat(books.fairness().jainShapley()).isCloseTo(0.8, within(1e-12));
        assertThat(books.fairness().jainBurden()).isCloseTo(1, within(1e-12));
        assertThat(books.fairness().envy()).isZero();
    }

    @Test
    void fairnessOfBillsOfOneAndThreeATonne() {
        Series any = Series.of(1);
        List<Bill> bills = List.of(new Bill(0, 10, 10, any), new Bill(0, 60, 20, any));

        Fairness fairness =
                FairnessMeasures.of(List.of(0.0, 0.0), bills, List.of(bills.get(0), new Bill(0, 15, 20, any)));

        assertThat(fairness).isEqualTo(new Fairness(1, 0.8, 0.5, 0.75, 0.25));
    }

    @Property(tries = 100, seed = "1")
    void everyTonneProducedIsAttributed(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Series> loads = Stream.generate(() -> Series.generate(2, t -> random.nextInt(4) * 7.0))
                .limit(random.nextInt(1, 9))
                .toList();
        List<Series> shed =
                loads.stream().map(load -> load.times(random.nextInt(3) / 2.0)).toList();
        List<Series> emissions = List.of(Series.of(random.nextDouble(1, 9), 0), Series.of(3, random.nextInt(2)));
        Supply supply = new Supply(emissions, loads, shed, random.nextInt(2) * 5.0);
        Market market = market(Scheme.SHAPLEY, loads);

        Books books = market.settle(market.post(random.nextInt(1, 9), supply), supply);

        double other = Series.total(2, books.carbonFlow().toOtherLoadT()).sum();
        double billed = books.bills().stream().mapToDouble(Bill::emissionsT).sum();
        assertThat(billed + other).isCloseTo(Series.total(2, emissions).sum(), within(1e-9));
        for (int unit = 0; unit < 2; unit++) {
            double traced =
                    Series.total(2, books.carbonFlow().toFollowersT().get(unit)).sum();
            assertThat(traced + books.carbonFlow().toOtherLoadT().get(unit).sum())
                    .isCloseTo(emissions.get(unit).sum(), within(1e-9));
        }
    }
}
