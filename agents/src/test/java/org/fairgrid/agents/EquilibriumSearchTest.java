package org.fairgrid.agents;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.fairgrid.agents.behaviour.Extensions;
import org.fairgrid.scenarios.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The search on games of one period, whose equilibria are derived by hand. */
class EquilibriumSearchTest {
    /** At the intensity e = (L − 0.85) / L the town curtails 2e, so L² + L − 1.7 = 0. Play swings for ever. */
    private static final String SWING = "src/test/resources/cases/cycle.yaml";

    private static final double SWING_MW = (Math.sqrt(7.8) - 1) / 2;
    /** Its comment derives coal with probability 2/3, at 8 MW. */
    private static final String MIXED =
            Path.of(System.getProperty("fairgrid.root"), "examples/mixed.yaml").toString();

    @ParameterizedTest
    @CsvSource({"search,", "auto, cycle"})
    void findsThePureEquilibriumThatPlaySwingsAround(String method, String playEnded) {
        Outcome outcome = converged(play(SWING, "game.method=" + method));

        assertThat(loadMw(outcome)).isCloseTo(SWING_MW, within(1e-4));
        assertThat(outcome.settlement().mixture().isMixed()).isFalse();
        assertThat(outcome.search().playEnded()).isEqualTo(playEnded);
        assertThat(outcome.playRounds().isEmpty()).isEqualTo(playEnded == null);
    }

    /** The town is indifferent where 400e = 140 − 100, and answers any other price with all or nothing. */
    @Test
    void aFollowerWithLinearCostsEndsBetweenItsLimits() {
        Outcome outcome = converged(
                play(SWING, "game.method=search", "followers.town.comfort.value=0", "followers.town.curtailCost=140"));

        assertThat(loadMw(outcome)).isCloseTo(0.85 / 0.9, within(1e-3));
    }

    /** With linear costs the town is indifferent at e = 0.7, which is halfway between coal and gas. */
    @ParameterizedTest
    @CsvSource({"search, 200, 60, 0.66667", "auto, 200, 60, 0.66667", "search, 0, 130, 0.5", "auto, 0, 130, 0.5"})
    void theLeaderMixesWhereNoCommitmentIsAnEquilibrium(String method, int comfort, int curtailCost, double coal) {
        Outcome outcome = converged(play(
                MIXED,
                "game.method=" + method,
                "followers.town.comfort.value=" + comfort,
                "followers.town.curtailCost=" + curtailCost));
        Settlement settlement = outcome.settlement();

        assertThat(loadMw(outcome)).isCloseTo(8, within(2e-3));
        assertThat(chanceOfCoal(settlement)).isCloseTo(coal, within(2e-3));
        assertThat(settlement.totals().emissionsT()).isCloseTo(8 * (0.4 + 0.6 * coal), within(0.01));
        assertThat(settlement.followers().get(0).emissionsT())
                .isCloseTo(settlement.totals().emissionsT(), within(1e-9));
        assertThat(outcome.reason()).contains("mixed strategy of 2 schedules");
    }

    /** At 7.5 MW coal costs 410 and gas 395, which is inside a gap of 5%. */
    @Test
    void prefersAPureEquilibriumInsideTheGap() {
        Outcome outcome = converged(play(MIXED, "game.method=search", "game.mipGap=0.05"));

        assertThat(chanceOfCoal(outcome.settlement())).isEqualTo(1);
        assertThat(loadMw(outcome)).isCloseTo(7.5, within(1e-3));
    }

    /** At 9 MW gas costs 470 and coal 440, so with a gap of 7% either unit alone is an equilibrium. */
    @Test
    void keepsTheCommitmentThatItIsToldToStartFrom() {
        Scenario scenario = Games.load(MIXED, "game.method=search", "game.mipGap=0.07");

        Outcome outcome =
                converged(play(scenario.withSearch(scenario.game().search().startingFrom(List.of(List.of("0", "1"))))));

        assertThat(loadMw(outcome)).isCloseTo(9, within(1e-3));
    }

    @Test
    void autoIsPlayWherePlayConverges() {
        assertThat(play("town", "game.method=auto")).isEqualTo(play("town", "game.method=play"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"communication.delayMs=10", "followers.town.behaviour=[{type: inertia, weight: 0.01}]"})
    void autoOnlyPlaysWhereTheDynamicsAreTheSubject(String setting) {
        Outcome outcome = play(SWING, "game.method=auto", setting);

        assertThat(outcome.search()).isNull();
        assertThat(outcome.status().isEquilibrium()).isFalse();
        assertThat(outcome.reason()).doesNotContain("game.method");
    }

    /** Coal alone. In the long run γ round is 1.1, so the town curtails 2.75 MW; in round 2 it is still 0.9. */
    @Test
    void autoLeavesAPlayThatRestsBeforePricesHaveRisen() {
        Outcome outcome = converged(
                play(MIXED, "market.scheme=dynamic", "market.round.midpoint=40", "leader.generators.gas.schedule='0'"));

        assertThat(outcome.search().playEnded()).isEqualTo("short-run-prices");
        assertThat(loadMw(outcome)).isCloseTo(7.25, within(1e-3));
    }

    /** Up to 0.85 MW power is clean and free, so every such load is an equilibrium. */
    @Test
    void aFollowerWithoutAnyCostEndsWherePowerIsFree() {
        Outcome outcome = converged(play(
                SWING,
                "game.method=search",
                "market.tariff=0",
                "followers.town.curtailCost=0",
                "followers.town.comfort.value=0"));

        assertThat(loadMw(outcome)).isBetween(0.7, 0.85 + 1e-5);
    }

    @Test
    void playWithoutAnEquilibriumSuggestsAuto() {
        assertThat(play(SWING).reason()).contains("game.method: auto");
    }

    /** The first reply is 0.7 MW, below what the clean unit must make. */
    @Test
    void stepsBackFromRepliesThatNothingCanServe() {
        String[] mustRun = {"leader.generators.clean.minMw=0.8", "leader.generators.clean.schedule='1'"};
        Outcome played = play(SWING, mustRun);
        assertThat(played.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(played.reason()).contains("game.method: auto");

        Outcome outcome = converged(play(SWING, mustRun[0], mustRun[1], "game.method=auto"));

        assertThat(loadMw(outcome)).isCloseTo(SWING_MW, within(1e-4));
        assertThat(outcome.search().playEnded()).isEqualTo("infeasible");
    }

    /** It sees half the price, so it curtails e and L² = 0.85. */
    @Test
    void certifiesAFollowerAtThePricesThatItSees() {
        Outcome outcome = play(SWING, "game.method=search", "followers.town.behaviour=inattentive");

        assertThat(outcome.status()).isEqualTo(Status.CONVERGED);
        assertThat(loadMw(outcome)).isCloseTo(Math.sqrt(0.85), within(1e-4));
        assertThat(outcome.search().perceivedRegret()).isLessThan(1e-4);
        assertThat(outcome.settlement().followers().get(0).regret()).isGreaterThan(1e-3);
    }

    /** It promises 8 MW as before and uses 9, for which coal alone is best. */
    @Test
    void aBrokenPromiseIsDispatchedAndProvenAgain() {
        Outcome outcome = play(MIXED, "game.method=search", "followers.town.behaviour=non-compliant");

        assertThat(outcome.status()).as(outcome.reason()).isEqualTo(Status.CONVERGED);
        assertThat(outcome.settlement().followers().get(0).promisedMw().get(0)).isCloseTo(8, within(2e-3));
        assertThat(outcome.settlement().totals().leaderCost()).isCloseTo(260 + 20 * 9, within(0.05));
        assertThat(chanceOfCoal(outcome.settlement())).isEqualTo(1);
    }

    @Test
    void eachRepeatedDayDrawsOneSchedule() {
        Outcome outcome = play(MIXED, "game.method=search", "game.days=30");

        List<Double> tonnes = outcome.days().stream().map(Day::emissionsT).toList();
        assertThat(tonnes).allMatch(t -> Math.abs(t - 8) < 0.01 || Math.abs(t - 3.2) < 0.01);
        // 20 are expected, with a standard deviation of 2.6.
        assertThat(tonnes.stream().filter(t -> t > 5).count()).isBetween(12L, 28L);
        assertThat(outcome.settlement().followers().get(0).emissionsT()).isCloseTo(tonnes.get(29), within(1e-9));
    }

    /** At its base load the town pays 1,600, and it could pay 1,475 by curtailing 2.5 MW. */
    @Test
    void aSearchCutShortSaysWhichConditionIsUnmet() {
        Outcome outcome = play(MIXED, "game.method=search", "game.maxSearchRounds=1");

        assertThat(outcome.status()).isEqualTo(Status.ROUND_LIMIT);
        assertThat(outcome.reason())
                .contains("game.maxSearchRounds", "town has a regret of 7.81%")
                .doesNotContain("leader's condition is unmet");
        assertThat(play(MIXED, "game.method=search", "game.maxSearchRounds=2").reason())
                .contains("The leader's condition is unmet", "3.66%");
    }

    /** Coal is cheaper wherever it can run, and it cannot run at the 8 MW at which the costs would tie. */
    @Test
    void aGameWithoutAnEquilibriumIsNotCalledConverged() {
        Outcome outcome =
                play(MIXED, "game.method=search", "game.maxSearchRounds=80", "leader.generators.coal.minMw=8.5");

        assertThat(outcome.status()).isEqualTo(Status.ROUND_LIMIT);
        assertThat(outcome.reason()).contains("is unmet", "There may be no equilibrium");
    }

    @Test
    void aFaultyNetworkOnlySlowsTheSearch() {
        Outcome perfect = play(MIXED, "game.method=search");

        Outcome faulty = play(
                MIXED,
                "game.method=search",
                "communication={delayMs: {min: 10, max: 900}, loss: 0.2, duplicate: 0.2, deadlineMs: 300}");

        assertThat(faulty.messages().lost()).isPositive();
        assertThat(faulty.settlement()).isEqualTo(perfect.settlement());
    }

    @ParameterizedTest
    @ValueSource(strings = {"town", "leader", "grid"})
    void silenceIsNeverAgreement(String party) {
        Outcome outcome = play(
                MIXED,
                "game.method=search",
                "communication={delayMs: 100, timeoutMs: 5000, outages: [{party: " + party + ", fromMs: 1500}]}");

        assertThat(outcome.status()).isEqualTo(Status.TIMEOUT);
        assertThat(outcome.reason()).containsIgnoringCase(party + " has not answered");
        assertThat(outcome.playRounds()).isEmpty();
    }

    @Test
    void bothRuntimesGiveTheSameOutcome() {
        assertThat(Games.play(Games.load(MIXED))).isEqualTo(play(MIXED));
    }

    private static Outcome converged(Outcome outcome) {
        assertThat(outcome.status()).as(outcome.reason()).isEqualTo(Status.CONVERGED);
        assertThat(outcome.settlement().followers()).allMatch(follower -> follower.regret() <= 1e-4);
        assertThat(outcome.rounds().stream().map(Round::number))
                .containsExactlyElementsOf(Stream.iterate(1, k -> k + 1)
                        .limit(outcome.rounds().size())
                        .toList());
        return outcome;
    }

    private static double chanceOfCoal(Settlement settlement) {
        return settlement
                .mixture()
                .expected(dispatch -> dispatch.schedule().generators().get(0).isOnline(0) ? 1 : 0);
    }

    private static double loadMw(Outcome outcome) {
        return outcome.settlement().followers().get(0).response().netLoadMw().get(0);
    }

    private static Outcome play(String file, String... settings) {
        return play(Games.load(file, settings));
    }

    private static Outcome play(Scenario scenario) {
        return Game.play(scenario, new GameObserver() {}, Extensions.none(), GameRuntime.DIRECT);
    }
}
