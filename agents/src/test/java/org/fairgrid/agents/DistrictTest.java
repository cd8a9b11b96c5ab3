package org.fairgrid.agents;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairgrid.agents.behaviour.Extensions;
import org.fairgrid.agents.internal.protocol.Content;
import org.fairgrid.agents.internal.protocol.Json;
import org.fairgrid.market.DemandResponse;
import org.fairgrid.market.Response;
import org.fairgrid.scenarios.Follower;
import org.fairgrid.scenarios.Scenario;
import org.fairgrid.scenarios.internal.keys.BehaviourTypes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole games among hubs. */
class DistrictTest {

    private static Scenario district(String... overrides) {
        return Games.load("src/test/resources/hubs.yaml", overrides);
    }

    private static Outcome play(Scenario scenario) {
        return Game.play(scenario, new GameObserver() {}, Extensions.none(), GameRuntime.DIRECT);
    }

    private static Settlement equilibrium(String... overrides) {
        Outcome outcome = play(district(overrides));
        assertThat(outcome.status()).as(outcome.reason()).isEqualTo(Status.CONVERGED);
        GameTest.assertBooksBalance(outcome.settlement());
        return outcome.settlement();
    }

    /**
     * A CHP unit makes power at 30/0.4 = 75 a MWh and 0.5 t, so with carbon at 60 a tonne it costs 105. The grid costs 50 +
     * 60·0.5 = 80 in the first hour and 230 in the second, when an export earns 120. So the unit rests, and then gives 2 MW.
     */
    @Test
    void aBillCanBeWorkedOutByHand() {
        Settlement settlement = equilibrium(
                "periods=2",
                "periodHours=1",
                "leader={carbon: {prices: [10]}, connections: [{name: up, bus: 1, maxImportMw: 9, maxExportMw: 9, importPrice: 40, exportPrice: 30, emission: 0.5}]}",
                "followers=[{name: a, buses: [1], baseLoadMw: 1, maxExportMw: 5, devices: [{name: unit, type: converter, input: gas, maxInputMw: 5, outputs: {power: 0.4}, wear: 0}]}]",
                "market={scheme: fixed, tariff: [50, 200], exportTariff: [0, 120], carbon: {prices: [60]}, fuels: [{name: gas, price: 30, emission: 0.2}]}");

        FollowerOutcome hub = settlement.followers().get(0);
        assertThat(hub.response().netLoadMw().toArray()).containsExactly(new double[] {1, -1}, within(1e-6));
        assertThat(hub.costs().purchase()).isCloseTo(50 - 120, within(1e-4));
        assertThat(hub.costs().own()).isCloseTo(5 * 30, within(1e-4));
        assertThat(hub.costs().carbon()).isCloseTo(60 * (0.5 + 1), within(1e-4));
        // Its baseline is the same plan. The leader emits nothing in the second hour, so the cleanest plan imports
        // then.
        assertThat(hub.shapleyT()).isCloseTo(1, within(1e-5));
        Totals totals = settlement.totals();
        assertThat(totals.directEmissionsT()).isCloseTo(1, within(1e-6));
        assertThat(totals.emissionsT()).isCloseTo(1.5, within(1e-6));
        assertThat(totals.resourceCost()).isCloseTo(40 - 30 + 150, within(1e-4));
        assertThat(totals.jointCost()).isCloseTo(40 - 30 + 10 * 0.5 + 150 + 10 * 1, within(1e-4));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "market.scheme=shapley",
                "followers.*.devices.*.wear=0",
                "market.tracing=network",
                "market.shapley.game=merit-order",
                "market.shapley.basis=delivered"
            })
    void theSearchEndsWithNoRegret(String setting) {
        Settlement settlement = equilibrium("game.method=search", setting);

        assertThat(settlement.followers()).allMatch(follower -> follower.regret() <= 1e-4);
        assertThat(settlement.followers().get(0).response().netLoadMw().min()).isNegative();
    }

    /** The more wood it burns, the lower its carbon price, and the more it prefers gas. Its load is the same either way. */
    @Test
    void theSearchFindsTheMixOfFuelsAtWhichAHubIsIndifferent() {
        Settlement settlement = equilibrium(
                "game.method=search",
                "market.shapley={basis: delivered, weight: 0.9}",
                "followers.a={name: a, buses: [1], baseLoadMw: 1, demandsMw: {heat: 1}, devices: [{name: gas, type: boiler, maxInputMw: 2, wear: 0}, {name: stove, type: boiler, input: wood, maxInputMw: 2, wear: 0}]}");

        FollowerOutcome hub = settlement.followers().get(0);
        assertThat(hub.regret()).isLessThanOrEqualTo(1e-4);
        assertThat(hub.response().devicesMw().values()).allMatch(mw -> mw.sum() > 0.01);
    }

    @ParameterizedTest
    @ValueSource(strings = {"none", "tariff", "ladder"})
    void admmFindsTheCentralOptimumAndNoGameBeatsIt(String scheme) {
        String setting = "market.scheme=" + scheme;
        Settlement central = equilibrium(setting, "game.coordination=central");
        double least = central.totals().jointCost();

        assertThat(central.jointProof().lowerBound()).isCloseTo(least, withinPercentage(1e-3));
        assertThat(equilibrium(setting, "game.coordination=admm").totals().jointCost())
                .isCloseTo(least, withinPercentage(0.01));
        assertThat(equilibrium(setting).totals().jointCost()).isGreaterThan(least * (1 - 1e-6));
    }

    /** Its own unit is cheaper than the grid until carbon has a price. The leader's programs are scaled in round 1. */
    @Test
    void aHubThatImportsNothingAtFirstCanImportLater() {
        Settlement settlement = equilibrium(
                "network.case=ieee33",
                "leader={connections: [{name: up, bus: 1, maxImportMw: 9, maxMvar: 9, importPrice: 40, emission: 0.1}]}",
                "followers=[{name: a, buses: "
                        + IntStream.rangeClosed(2, 33).boxed().toList()
                        + ", baseLoadMw: 2, devices: [{name: unit, type: chp, maxInputMw: 9}]}]",
                "market={scheme: fixed, tariff: 110, carbon: {prices: [90]}, fuels: [{name: gas, price: 30, emission: 0.2}]}");

        assertThat(settlement.followers().get(0).response().netLoadMw().min()).isCloseTo(2, within(1e-6));
        assertThat(settlement.grid().approved()).isTrue();
    }

    static Stream<String> builtInBehaviours() {
        return BehaviourTypes.descriptions().keySet().stream()
                .filter(type -> !List.of("java", "program").contains(type));
    }

    /** A plan that is not feasible would be refused when it is rebuilt from its settings. */
    @ParameterizedTest
    @MethodSource("builtInBehaviours")
    void everyBehaviourLeavesFeasiblePlans(String type) {
        Scenario scenario = district("followers.*.behaviour=" + type, "game={maxRounds: 3, days: 2, method: play}");

        Settlement settlement = play(scenario).settlement();

        GameTest.assertBooksBalance(settlement);
        for (int r = 0; r < 2; r++) {
            Response plan = settlement.followers().get(r).response();
            DemandResponse problem = scenario.followers().get(r).problem(scenario.horizon());
            assertThat(problem.response(plan.curtailMw(), plan.shiftOutMw(), plan.devicesMw())
                            .netLoadMw()
                            .toArray())
                    .containsExactly(plan.netLoadMw().toArray(), within(1e-9));
            assertThat(settlement.followers().get(r).directEmissionsT())
                    .isCloseTo(problem.directT(plan).sum(), within(1e-12));
        }
    }

    @Test
    void aHubThatBreaksItsPromiseIsBilledForTheFuelThatItReallyBurns() {
        FollowerOutcome idle = equilibrium("market.scheme=none").followers().get(0);

        FollowerOutcome cheat = equilibrium("followers.a.behaviour={type: non-compliant, delivery: 0}")
                .followers()
                .get(0);

        assertThat(cheat.promisedMw()).isNotEqualTo(idle.promisedMw());
        assertThat(cheat.directEmissionsT()).isCloseTo(idle.directEmissionsT(), within(1e-9));
    }

    @Test
    void aHubThatNeverAnswersIsBilledForItsBaseline() {
        FollowerOutcome idle = equilibrium("market.scheme=none").followers().get(0);

        Outcome outcome = play(district(
                "communication={delayMs: 10, deadlineMs: 100, timeoutMs: 900, outages: [{party: a, fromMs: 0}]}"));

        assertThat(outcome.status()).isEqualTo(Status.TIMEOUT);
        GameTest.assertBooksBalance(outcome.settlement());
        assertThat(outcome.settlement().totals().directEmissionsT()).isCloseTo(idle.directEmissionsT(), within(1e-9));
    }

    @Test
    void aDeclarationHoldsNoCostAndSurvivesTheJourney() {
        Scenario scenario = district();
        for (Follower follower : scenario.followers()) {
            Content.Declaration sent =
                    new Content.Declaration(follower.problem(scenario.horizon()).declaration(), false);
            String text = Json.write(sent);

            assertThat(text).doesNotContainIgnoringCase("cost").doesNotContain("wear", "discomfort");
            assertThat(Json.read(text, Content.Declaration.class)).isEqualTo(sent);
        }
    }
}
