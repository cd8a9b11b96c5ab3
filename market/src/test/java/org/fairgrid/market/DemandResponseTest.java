package org.fairgrid.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Series;
import org.fairgrid.market.internal.response.HingeProgram;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DemandResponseTest {
    private static final ResponseCosts COSTS = new ResponseCosts(100, 10, 500, 0.5, 0.3);

    /** Shifting s from the dear period saves (130 − 60 − 10)s at a discomfort of 150s²/B: s = B/5. Likewise c = 0.06B. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 1, 1e4})
    void anInteriorResponseEquatesSavingAndDiscomfortAtAnySize(double baseMw) {
        Flexibility flexibility = new Flexibility(
                Series.constant(2, baseMw), Series.constant(2, 0.3), Series.constant(2, 0.3), 1, Series.constant(2, 1));
        Offer offer = new Offer(Series.of(130, 60), Series.constant(2, 0.5), List.of(), List.of());

        Response best = new DemandResponse(new Horizon(2, 1), flexibility, COSTS).best(offer);

        assertThat(best.netLoadMw().times(1 / baseMw).toArray())
                .containsExactly(new double[] {0.74, 1.2}, within(1e-12));
    }

    /** Above 4.5 t curtailing saves 250 a MWh, and below it 100, which is just its cost. */
    @Test
    void aSteepTierHoldsTheLoadAtItsThreshold() {
        Flexibility flexibility = new Flexibility(Series.of(10), Series.of(0.3), Series.of(0.3), 6, Series.of(1));
        Offer offer = new Offer(
                Series.of(80), Series.of(0.5), List.of(Series.of(40), Series.of(340)), List.of(Series.of(4.5)));

        Response best = new DemandResponse(new Horizon(1, 1), flexibility, COSTS).best(offer);

        assertThat(best.netLoadMw().get(0)).isCloseTo(9, within(1e-7));
        assertThat(best.shiftOutMw().get(0)).isZero();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5, 24})
    void noFeasibleResponseBeatsTheBestOne(int periods) {
        for (int seed = 0; seed < 40; seed++) {
            RandomFollower follower = RandomFollower.of(seed, periods);
            DemandResponse problem = follower.problem();
            Response best = problem.best(follower.offer());
            double least = problem.costs(best, follower.offer()).total();
            double[] shares = sharesOf(best, follower.flexibility());
            assertThat(best.netLoadMw().toArray())
                    .containsExactly(
                            follower.response(shares).netLoadMw().toArray(),
                            within(1e-12 * (1 + best.netLoadMw().max())));

            SplittableRandom random = new SplittableRandom(seed);
            for (int trial = 0; trial < 40; trial++) {
                double[] nearby = shares.clone();
                for (int move = 0; move <= trial % 3; move++) {
                    int j = random.nextInt(nearby.length);
                    nearby[j] = Math.max(0, Math.min(1, nearby[j] + random.nextDouble(-0.05, 0.05)));
                }
                assertThat(problem.costs(follower.response(nearby), follower.offer())
                                .total())
                        .isGreaterThanOrEqualTo(least * (1 - 1e-7));
            }
        }
    }

    /** Doing nothing costs 1300; curtailing 0.6 MW saves 0.6·30 less a discomfort of 250·0.36/10. */
    @Test
    void regretIsTheShareThatTheBestResponseSaves() {
        Flexibility flexibility = new Flexibility(Series.of(10), Series.of(0.3), Series.of(0), 0, Series.of(1));
        DemandResponse problem = new DemandResponse(new Horizon(1, 1), flexibility, COSTS);

        assertThat(problem.regret(problem.none(), new Offer(Series.of(130), Series.of(0), List.of(), List.of())))
                .isCloseTo(9.0 / 1300, within(1e-12));
    }

    @Test
    void theResidualExposesAWrongAnswer() {
        HingeProgram program = new HingeProgram(new double[] {-1}, new double[] {2}, List.of());

        assertThat(program.residual(new double[] {0.5}, new double[0])).isZero();
        assertThat(program.residual(new double[] {0}, new double[0])).isEqualTo(0.25);
    }

    private static double[] sharesOf(Response response, Flexibility flexibility) {
        int periods = response.netLoadMw().size();
        double[] shares = new double[2 * periods];
        for (int t = 0; t < periods; t++) {
            double base = flexibility.baseLoadMw().get(t);
            shares[t] = share(
                    response.curtailMw().get(t),
                    base * flexibility.curtailShare().get(t));
            shares[periods + t] = share(
                    response.shiftOutMw().get(t),
                    base * flexibility.shiftShare().get(t));
        }
        return shares;
    }

    private static double share(double mw, double limitMw) {
        assertThat(mw).isBetween(0.0, limitMw);
        return mw == 0 ? 0 : mw / limitMw;
    }
}
