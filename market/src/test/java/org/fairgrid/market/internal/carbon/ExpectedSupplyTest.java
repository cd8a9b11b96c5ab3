package org.fairgrid.market.internal.carbon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Series;
import org.fairgrid.market.CarbonTrace;
import org.fairgrid.market.EmissionCurve;
import org.fairgrid.market.Supply;
import org.junit.jupiter.api.Test;

class ExpectedSupplyTest {
    /** One dispatch serves 10 MW at 1 t/MWh. The other sheds 4 MW, and serves the rest at 0.5. */
    private final Supply expected = ExpectedSupply.of(
            List.of(
                    supply(0, 1, new EmissionCurve(Series.of(0, 4, 12), Series.of(0, 0, 8))),
                    supply(4, 0.5, new EmissionCurve(Series.of(2, 6), Series.of(1, 3)))),
            Series.of(0.25, 0.75));

    @Test
    void billsEveryExpectedTonneWhereTheDispatchesShedDifferently() {
        CarbonAccounts accounts = new CarbonAccounts(new Horizon(1, 1), expected, 0);

        assertThat(accounts.servedMwh(0).get(0)).isEqualTo(7);
        assertThat(accounts.intensity(0).dot(accounts.servedMwh(0))).isCloseTo(0.25 * 10 + 0.75 * 3, within(1e-12));
    }

    @Test
    void theMeritOrderIsTheMeanOfTheCurvesBetweenAndBeyondTheirPoints() {
        for (double mw = -1; mw < 15; mw += 0.7) {
            assertThat(EmissionCurves.tonnesAt(expected.meritOrder().get(0), mw))
                    .isCloseTo(0.25 * Math.max(0, mw - 4) + 0.75 * mw / 2, within(1e-12));
        }
    }

    private static Supply supply(double shedMw, double intensity, EmissionCurve curve) {
        List<Series> none = List.of(Series.of(0));
        return new Supply(
                List.of(Series.of((10 - shedMw) * intensity)),
                List.of(Series.of(10)),
                List.of(Series.of(shedMw)),
                0,
                List.of(curve),
                new CarbonTrace(List.of(List.of(Series.of(intensity))), none, none, List.of()));
    }
}
