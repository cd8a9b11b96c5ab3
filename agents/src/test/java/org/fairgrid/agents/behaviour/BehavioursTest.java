package org.fairgrid.agents.behaviour;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.fairgrid.agents.behaviour.Desk.OFFER;
import static org.fairgrid.agents.behaviour.Desk.assertMw;
import static org.fairgrid.agents.behaviour.Desk.begin;
import static org.fairgrid.agents.behaviour.Desk.curtailed;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Bulletin;
import org.fairgrid.market.EmissionCurve;
import org.fairgrid.market.Flexibility;
import org.fairgrid.market.Supply;
import org.junit.jupiter.api.Test;

/** Each behaviour against values worked out by hand; {@link Desk} has the arithmetic. */
class BehavioursTest {
    @Test
    void theInattentiveScaleCarbonPricesAlone() {
        assertMw(curtailed(begin("rational"), 1, OFFER), 4, 2);
        assertMw(curtailed(begin("{type: inattentive, attention: 0.5}"), 1, OFFER), 2.5, 0.5);
    }

    @Test
    void aHumansPlanStandsFromItsRoundUntilTheNext() {
        Conduct conduct = begin("{type: human, factor: 1.5, plans: [{round: 2, curtail: [1, 0.2]}, {round: 4}]}");
        assertMw(conduct.declare().curtailShare().toArray(), 0.75, 0.75);
        assertMw(curtailed(conduct, 1, OFFER), 4, 2);
        assertMw(curtailed(conduct, 2, OFFER), 5, 1);
        assertMw(curtailed(conduct, 3, OFFER), 5, 1);
        assertMw(curtailed(conduct, 4, OFFER), 0, 0);
        assertThatThrownBy(() -> begin("{type: human, plans: [{round: 2, shift: 2}, {round: 2}]}"))
                .hasMessageContainingAll("from 0 to 1", "rounds must rise");
    }

    @Test
    void inertiaStepsOnceARoundAndCarriesOverTheNight() {
        Conduct conduct = begin("{type: inertia, weight: 0.25}");
        assertMw(curtailed(conduct, 1, OFFER), 3, 1.5);
        assertMw(curtailed(conduct, 1, OFFER), 3, 1.5);
        conduct.declare();
        assertMw(curtailed(conduct, 1, OFFER), 3.75, 1.875);
    }

    @Test
    void aSatisficerMovesOnlyForMoreThanItsThreshold() {
        // Moving saves 100 of 2,600, or 3.85%.
        assertMw(curtailed(begin("{type: satisficing, threshold: 0.039}"), 1, OFFER), 0, 0);
        Conduct conduct = begin("{type: satisficing, threshold: 0.038}");
        assertMw(curtailed(conduct, 1, OFFER), 4, 2);
        assertMw(curtailed(conduct, 2, OFFER.withCarbonPricesTimes(1.2)), 4, 2);
    }

    @Test
    void lossAversionWeighsComfortUp() {
        // 1.25·(100 + 10c) = 140 gives 1.2; at 120 the first MW already hurts more than it saves.
        assertMw(curtailed(begin("{type: loss-averse, aversion: 1.25}"), 1, OFFER), 1.2, 0);
    }

    @Test
    void logitDrawsWithBoltzmannsProbabilities() {
        // The plans (0, 0), (4, 2) and (5, 5) cost 100, 0 and 50 more than the best; the scale is 0.02·2,500.
        Conduct conduct = begin("{type: logit, temperature: 0.02, steps: 1}");
        double[] shares = new double[3];
        for (int round = 1; round <= 10_000; round++) {
            shares[(int) Math.round(curtailed(conduct, round, OFFER)[1] / 2.5)] += 1e-4;
        }
        double sum = Math.exp(-2) + 1 + Math.exp(-1);
        assertThat(shares)
                .containsExactly(new double[] {Math.exp(-2) / sum, 1 / sum, Math.exp(-1) / sum}, within(0.015));
        assertThat(conduct.answer(1, OFFER, null).random()).isTrue();
    }

    @Test
    void forecastErrorsHaveTheStatedMoments() {
        Conduct conduct = begin("{type: forecast-error, sigma: 0.015, correlation: 0.6}");
        double[] moments = new double[4];
        for (int round = 1; round <= 10_000; round++) {
            double[] mw = curtailed(conduct, round, OFFER);
            double first = Math.log((100 + 10 * mw[0]) / 140) / 0.015;
            double second = Math.log((100 + 10 * mw[1]) / 120) / 0.015;
            double[] terms = {first, first * first, second * second, first * second};
            Arrays.setAll(moments, i -> moments[i] + terms[i] / 10_000);
        }
        assertThat(moments).containsExactly(new double[] {0, 1, 1, 0.6}, within(0.045));
        assertThat(curtailed(conduct, 7, OFFER)).isEqualTo(curtailed(conduct, 7, OFFER));
    }

    @Test
    void levelKAnswersTheKthPricesForGood() {
        assertMw(curtailed(begin("{type: level-k, k: 0}"), 1, OFFER), 0, 0);
        Conduct conduct = begin("{type: level-k, k: 2}");
        assertMw(curtailed(conduct, 1, OFFER.withCarbonPricesTimes(0)), 1, 0);
        assertMw(curtailed(conduct, 2, OFFER), 4, 2);
        assertMw(curtailed(conduct, 3, OFFER.withCarbonPricesTimes(0)), 4, 2);
    }

    @Test
    void anticipationAddsTheRiseInThePayersBills() {
        // 20 t on 40 MWh with 0.9 t at the margin: one more MWh adds (0.9 − 0.5)/40 = 0.01 t/MWh, at 60 a tonne.
        List<Series> loadMw = List.of(Series.of(10, 10), Series.of(30, 30));
        EmissionCurve curve = new EmissionCurve(Series.of(30, 50), Series.of(11, 29));
        Series none = Series.of(0, 0);
        Supply supply =
                new Supply(List.of(Series.of(20, 20)), loadMw, List.of(none, none), 0, List.of(curve, curve), null);
        Bulletin bulletin = new Bulletin(1, List.of("a", "b"), loadMw, supply, List.of(1.0, 1.0));
        Function<Conduct, double[]> plan = conduct ->
                conduct.answer(1, OFFER, bulletin).promised().curtailMw().toArray();

        // Alone, on 10 MWh, that is 6. With its partner, on 40 MWh, it is 24, of which it counts 0.3.
        assertThat(plan.apply(begin("price-anticipating"))).containsExactly(new double[] {4.6, 2.6}, within(1e-3));
        assertThat(plan.apply(begin("{type: cartel, weight: 0.3}", "followers.b.behaviour=cartel")))
                .containsExactly(new double[] {4.72, 2.72}, within(1e-3));
        assertThat(plan.apply(begin("cartel", "followers.b.behaviour={type: cartel, name: B}")))
                .containsExactly(new double[] {4.6, 2.6}, within(1e-3));
    }

    @Test
    void liesChangeTheDeclarationAndNotThePlan() {
        Conduct conduct = begin("[{type: overstate-flexibility, factor: 1.5}, {type: inflate-baseline, factor: 1.2}]");
        Flexibility declared = conduct.declare();
        assertMw(declared.curtailShare().toArray(), 0.75, 0.75);
        assertMw(declared.baseLoadMw().toArray(), 12, 12);
        assertMw(curtailed(conduct, 1, OFFER.withCarbonPricesTimes(9)), 5, 5);

        Flexibility capped = begin("{type: overstate-flexibility, factor: 9}", "followers.a.shiftShare=0.3")
                .declare();
        assertMw(capped.curtailShare().toArray(), 0.625, 0.625);
        assertMw(capped.shiftShare().toArray(), 0.375, 0.375);
    }

    @Test
    void theNonCompliantPromiseInFullAndDeliverAShare() {
        Conduct conduct = begin("{type: non-compliant, delivery: 0.25}");
        Conduct.Move move = conduct.answer(1, OFFER, null);
        assertMw(move.promised().netLoadMw().toArray(), 6, 8);
        assertMw(move.delivered().netLoadMw().toArray(), 9, 9.5);
        // Falling short by 3 and 1.5 costs 5·(9 + 2.25), and the charge is 10.
        assertThat(conduct.settle(move.delivered(), OFFER, OFFER.intensityTPerMwh(), 10))
                .isCloseTo(66.25 / 2566.25, within(1e-12));
    }

    @Test
    void behavioursComposeInTheirOrder() {
        // Halfway, (2, 1), saves 75 of 2,600: too little for the satisficer when it comes second.
        String satisficing = "{type: satisficing, threshold: 0.03}";
        assertMw(curtailed(begin("[inertia, " + satisficing + "]"), 1, OFFER), 0, 0);
        assertMw(curtailed(begin("[" + satisficing + ", inertia]"), 1, OFFER), 2, 1);
    }
}
