package org.fairgrid.agents;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Bulletin;
import org.fairgrid.market.EmissionCurve;
import org.fairgrid.market.FollowerCosts;
import org.fairgrid.market.MarketRules;
import org.fairgrid.market.PriceImpact;
import org.fairgrid.market.Supply;
import org.fairgrid.scenarios.Scenario;
import org.junit.jupiter.api.Test;

/**
 * A scenario names {@link RisingPriceMechanism}, which the product does not know. Its one follower uses 1 MWh at 0.5 t/MWh
 * and a tariff of 100. Curtailing c costs it 100c + 100c², so at a carbon price p it curtails 0.5p/200.
 */
class MechanismTest {
    private static Scenario scenario(String... more) {
        Stream<String> usual = Stream.of(
                "market={scheme: rising, tariff: 100, carbon: {prices: [80]}}",
                "leader.generators.clean.emission=0.5",
                "leader.generators.coal.emission=0.5",
                "leader.carbon={prices: [1000]}");
        return Games.load(
                "src/test/resources/cases/cycle.yaml",
                Stream.concat(usual, Stream.of(more)).toArray(String[]::new));
    }

    private static FollowerCosts costs(Outcome outcome) {
        return outcome.settlement().followers().get(0).costs();
    }

    /** At 80 a tonne the load is 0.8 MWh, and 0.3 of its 0.4 t are paid for. */
    @Test
    void itsStateMovesThePricesAndItsItemsReachTheFollowersCost() {
        Outcome outcome = Games.play(scenario());

        assertThat(outcome.status()).isEqualTo(Status.CONVERGED);
        assertThat(outcome.rounds())
                .extracting(round -> round.meanCarbonPricePerT().get(0))
                .containsExactly(20.0, 40.0, 80.0, 80.0);
        assertThat(costs(outcome).purchase()).isCloseTo(80, within(1e-3));
        assertThat(costs(outcome).carbon()).isCloseTo(24, within(1e-3));
        assertThat(outcome.settlement().dispatch().costs().carbon()).isZero();
    }

    /** Energy costs the leader at most 60, so nothing is curtailed, and 0.4 of 0.5 t are paid for. */
    @Test
    void aCentralPlanIsBilledInItsSteadyState() {
        assertThat(costs(Games.play(scenario("game.coordination=central"))).carbon())
                .isCloseTo(32, within(1e-3));
    }

    /** Of 0.8 MWh, 0.7 are served. The rest would have cost 100 + 0.5·80 a MWh, which is more than the penalty. */
    @Test
    void itsItemsAreNotMistakenForWhatSheddingSpares() {
        Outcome outcome = Games.play(scenario(
                "leader.generators.clean.maxMw=0.4", "leader.generators.coal.maxMw=0.3", "leader.unservedPenalty=90"));

        assertThat(costs(outcome).unserved()).isCloseTo(14, within(1e-3));
    }

    /** One more MWh moves neither the price nor the intensity, whereas the paper's formulas would raise the price. */
    @Test
    void followersAnticipateItsFormulas() {
        Scenario scenario = scenario("periods=2");
        List<Series> loadMw = List.of(Series.of(1, 1.2));
        EmissionCurve curve = new EmissionCurve(Series.of(0, 1), Series.of(0, 0.5));
        Supply supply = new Supply(
                List.of(Series.of(0.5, 0.6)), loadMw, List.of(Series.of(0, 0)), 0, List.of(curve, curve), null);
        Bulletin bulletin = new Bulletin(1, List.of("town"), loadMw, supply, List.of(0.0));
        MarketRules dynamic = scenario("periods=2", "market.scheme=dynamic").market();

        assertThat(new PriceImpact(scenario.horizon(), scenario.market())
                        .perMwh(bulletin, "town", List.of("town"))
                        .toArray())
                .containsExactly(new double[] {0, 0}, within(1e-9));
        assertThat(new PriceImpact(scenario.horizon(), dynamic)
                        .perMwh(bulletin, "town", List.of("town"))
                        .get(1))
                .isGreaterThan(1);
    }

    @Test
    void itDoesNotPassForOneOfThePapersSchemes() {
        MarketRules rules = scenario().market();

        assertThat(rules.mechanism()).isEqualTo("rising");
        assertThatIllegalStateException().isThrownBy(rules::scheme).withMessageContaining("rising");
    }
}
