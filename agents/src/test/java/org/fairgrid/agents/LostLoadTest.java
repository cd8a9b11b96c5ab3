package org.fairgrid.agents;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.fairgrid.scenarios.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LostLoadTest {
    private static final String ONE_HOUR = "src/test/resources/cases/levelk.yaml";

    @Test
    void aFollowerThatLosesLoadThroughAnothersDeviationSavesNothing() {
        Scenario scenario = Games.load(
                "town",
                "market.scheme=fixed",
                "leader.generators.coal.maxMw=8",
                "leader.renewables.wind.availableMw=[24,8,5,2]",
                "followers.mill.behaviour={type: level-k, k: 0}");
        Outcome played = Games.play(scenario);

        Comparison.Pair homes = Comparison.of(scenario, played, Games.play(scenario.allRational()))
                .orElseThrow()
                .followers()
                .get(2);

        assertThat(homes.played().costs().unserved()).isCloseTo(3000 * 19.58, within(3000 * 0.01));
        assertThat(homes.gain()).isNegative();
        assertThat(played.reason()).contains("sheds 19.58 MWh", "In period 4", "coal, gas at maxMw");
    }

    /** A load of 1 MW that cannot respond pays 100 for power and 100 for carbon, and 0.4 MW of it is shed. */
    @ParameterizedTest
    @ValueSource(doubles = {70, 3000})
    void lostLoadCostsItsPenaltyAndNeverLessThanItsBill(double penalty) {
        Settlement books = Games.play(Games.load(
                        ONE_HOUR,
                        "market.scheme=fixed",
                        "followers.town.curtailShare=0",
                        "leader.generators.coal.maxMw=0.6",
                        "leader.unservedPenalty=" + penalty))
                .settlement();

        assertThat(books.shedsLoad()).isTrue();
        assertThat(books.followers().get(0).costs().total())
                .isCloseTo(0.6 * 200 + 0.4 * Math.max(200, penalty), within(1e-3));
        assertThat(books.totals().satisfaction()).isCloseTo(0.6, within(1e-6));
    }

    @Test
    void aBlackoutSatisfiesNobodyAndNamesTheLimit() {
        Outcome outcome =
                Games.play(Games.load("town", "leader={renewables: [{name: wind, bus: 1, availableMw: 100}]}"));

        assertThat(outcome.settlement().totals().satisfaction()).isZero();
        assertThat(outcome.reason()).contains("100% of the followers' load", "maxMvar");
    }

    @Test
    void sheddingThatIsMerelyCheaperIsNotBlamedOnALimit() {
        Outcome outcome = Games.play(Games.load(ONE_HOUR, "leader.unservedPenalty=50"));

        assertThat(outcome.reason()).contains("leader.unservedPenalty").doesNotContain("break a limit");
    }

    /** Nothing is shed or curtailed in the town's equilibrium, so the size of these penalties cannot matter. */
    @ParameterizedTest
    @ValueSource(
            strings = {"unservedPenalty=1e7", "unservedPenalty=1e10", "unservedPenalty=1e15", "curtailmentPenalty=1e10"
            })
    void aPenaltyThatIsNeverPaidChangesNothing(String penalty) {
        Outcome outcome = Games.play(Games.load("town", "leader." + penalty));

        assertThat(outcome.status()).isEqualTo(Status.CONVERGED);
        assertThat(outcome.settlement().totals().emissionsT()).isCloseTo(179.84, within(0.01));
    }

    /** The least that must be shed, and the cheapest way to serve the rest, do not depend on the penalty. */
    @Test
    void aHugePenaltyThatIsPaidLeavesTheRestOfTheDispatchAlone() {
        Totals moderate = Games.play(Games.load("town", "leader.generators.coal.maxMw=4", "leader.unservedPenalty=1e5"))
                .settlement()
                .totals();
        Totals huge = Games.play(Games.load("town", "leader.generators.coal.maxMw=4", "leader.unservedPenalty=1e10"))
                .settlement()
                .totals();

        assertThat(huge.unservedMwh()).isPositive().isCloseTo(moderate.unservedMwh(), within(0.01));
        assertThat(huge.emissionsT()).isCloseTo(moderate.emissionsT(), within(0.02));
    }
}
