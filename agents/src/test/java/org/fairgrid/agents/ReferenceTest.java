package org.fairgrid.agents;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.fairgrid.market.Scheme;
import org.fairgrid.scenarios.Scenario;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Whole games against an independent Python implementation on ECOS, within the tolerances that it was issued with. */
class ReferenceTest {
    @ParameterizedTest
    @EnumSource
    void withTheCommitmentGivenEveryFigureMatches(Scheme scheme) throws IOException {
        JsonNode expected = reference("paper-33-fixed", scheme);
        Outcome outcome = Games.play(Games.load("paper-33-fixed", "market.scheme=" + scheme.key()));

        assertEveryFigure(expected, outcome);
        assertThat(outcome.settlement().followers()).allMatch(follower -> follower.regret() < 1e-9);
    }

    @ParameterizedTest
    @CsvSource({"RIES1, inattentive, attention, 0.3", "RIES3, overstate-flexibility, factor, 2"})
    void theBehaviourExperimentsMatch(String follower, String type, String parameter, String value) throws IOException {
        assertEveryFigure(
                reference("paper-33-fixed", "%s %s, %s %s".formatted(follower, type, parameter, value)),
                Games.play(Games.load(
                        "paper-33-fixed",
                        "followers.%s.behaviour=[{type: %s, %s: %s}]".formatted(follower, type, parameter, value))));
    }

    private static void assertEveryFigure(JsonNode expected, Outcome outcome) {
        Settlement settlement = equilibrium(outcome);
        assertThat(outcome.rounds().size()).isCloseTo(expected.get("rounds").asInt(), within(2));
        assertTotals(expected.get("totals"), settlement.totals());
        for (int r = 0; r < 3; r++) {
            assertFollower(
                    expected.get("followers").get(r), settlement.followers().get(r));
        }
    }

    private static void assertTotals(JsonNode totals, Totals found) {
        JsonNode actual = new ObjectMapper().valueToTree(found);
        totals.properties()
                .forEach(total -> assertClose(
                        totals,
                        total.getKey(),
                        actual.findValue(total.getKey()).asDouble(),
                        total.getKey().equals("lossMwh") ? 0.01 : 0.001));
    }

    /** The reference gives the fixed point of the long run, so rounds are not compared. */
    @ParameterizedTest
    @EnumSource(names = "DYNAMIC", mode = EnumSource.Mode.EXCLUDE)
    void theDistrictMatches(Scheme scheme) throws IOException {
        JsonNode expected = reference("district-33", scheme);

        Settlement settlement = equilibrium(Games.play(Games.load("district-33", "market.scheme=" + scheme.key())));

        assertTotals(expected.get("totals"), settlement.totals());
        for (int r = 0; r < 4; r++) {
            assertFollower(
                    expected.get("followers").get(r), settlement.followers().get(r));
        }
    }

    @Test
    void theDistrictsCentralOptimumMatches() throws IOException {
        assertTotals(
                reference("district-33", "central").get("totals"),
                equilibrium(Games.play(Games.load("district-33", "game.coordination=central")))
                        .totals());
    }

    /** The simple dispatch in oemof.solph's tests, as one follower that neither imports nor exports. */
    @Test
    void anIslandMatchesTheDispatchOfOemof() {
        String series = "{file: '" + shared("data/oemof/simple_dispatch.csv") + "', column: %s, scale: %s}";
        String plant = "{name: %s, type: converter, input: fuel, maxInputMw: %s, outputs: %s, cost: %s, wear: 0}";
        List<String> devices = List.of(
                plant.formatted("coal", 20.2, "{power: 1}", 25),
                plant.formatted("lignite", 11.8, "{power: 1}", 19),
                plant.formatted("gas", 41, "{power: 1}", 40),
                plant.formatted("oil", 5, "{power: 1}", 50),
                plant.formatted("chp", 30, "{power: 1, heat: " + 4.0 / 3 + "}", 42),
                "{name: pump, type: converter, input: power, maxInputMw: " + 10.0 / 3
                        + ", outputs: {heat: 3}, wear: 0}",
                "{name: sun, type: pv, wear: 0, availableMw: " + series.formatted("pv", 65.3) + "}",
                "{name: wind, type: source, carrier: power, wear: 0, availableMw: " + series.formatted("wind", 66.3)
                        + "}");

        FollowerOutcome island = equilibrium(Games.play(Games.load(
                        "src/test/resources/desk.yaml",
                        "periods=120",
                        "network.case=../examples/one-bus.m",
                        "market={scheme: none, fuels: [{name: fuel, price: 0}]}",
                        "followers=[{name: island, buses: [1], maxImportMw: 0, baseLoadMw: "
                                + series.formatted("demand_el", 85) + ", demandsMw: {heat: "
                                + series.formatted("demand_th", 40) + "}, devices: " + devices + "}]")))
                .followers()
                .get(0);

        assertThat(island.costs().total()).isCloseTo(159_826.87, within(0.01));
        Map.of("coal", 1925, "lignite", 1210, "gas", 1519, "oil", 0, "chp", 666, "pump", 118)
                .forEach((name, mwh) -> assertThat(island.response()
                                .devicesMw()
                                .get(name + ".inputMw")
                                .sum())
                        .as(name)
                        .isCloseTo(mwh, within(0.5)));
    }

    /** Under this scheme prices depend on no round, so the long-run equilibrium is the one that the reference played to. */
    @Test
    void theSearchFindsTheEquilibriumOfPlay() throws IOException {
        JsonNode expected = reference("paper-33-fixed", Scheme.LADDER);

        Settlement settlement =
                equilibrium(Games.play(Games.load("paper-33-fixed", "market.scheme=ladder", "game.method=search")));

        for (int r = 0; r < 3; r++) {
            assertFollower(
                    expected.get("followers").get(r), settlement.followers().get(r));
        }
    }

    /** Play ends without an equilibrium on each: by a cycle of commitments, by a swing, or by slow settling. */
    @Tag("slow")
    @ParameterizedTest
    @CsvSource({
        "2020-02-05, market.scheme=shapley",
        "2020-05-20, market.scheme=shapley",
        "2020-07-20, market.scheme=shapley",
        "2020-02-05, followers.*.comfort.value=0",
        "2020-05-17, followers.*.comfort.value=0",
        "2020-07-20, market.tracing=network",
        "2020-07-20, market.shapley.game=merit-order"
    })
    void hardDaysOfPublicDataConverge(String day, String setting) {
        Outcome outcome = Games.play(Games.load(publicData(), "start=" + day, "game.method=auto", setting));

        assertThat(outcome.status()).as(outcome.reason()).isEqualTo(Status.CONVERGED);
        assertThat(outcome.settlement().mixture().gap()).isLessThanOrEqualTo(1e-3);
        assertThat(outcome.settlement().followers()).allMatch(follower -> follower.regret() <= 1e-4);
    }

    /** A plain winter day, and three with negative prices, on which the relaxation would be paid to burn power. */
    @Tag("slow")
    @ParameterizedTest
    @CsvSource({
        "2019-01-15, followers.*.devices.*.wear=0",
        "2019-01-01, market.tracing=pro-rata",
        "2019-04-22, market.shapley.game=merit-order",
        "2019-06-08, market.tracing=network"
    })
    void hardDaysOfADistrictConverge(String day, String setting) {
        Settlement settlement =
                equilibrium(Games.play(Games.load(shared("scenarios-2/district-2019.yaml"), "start=" + day, setting)));

        assertThat(settlement.followers()).allMatch(follower -> follower.regret() <= 1e-4);
    }

    @Test
    void withNoPricesTheLeaderFindsTheLeastCost() throws IOException {
        Settlement settlement = equilibrium(Games.play(Games.load("paper-33", "market.scheme=none")));

        assertClose(
                reference("paper-33", Scheme.NONE).get("totals"),
                "leaderCost",
                settlement.totals().leaderCost(),
                0.001);
    }

    @ParameterizedTest
    @EnumSource(names = "NONE", mode = EnumSource.Mode.EXCLUDE)
    void thePapersGameMatches(Scheme scheme) throws IOException {
        assertFreeCommitment(reference("paper-33", scheme), Games.load("paper-33", "market.scheme=" + scheme.key()));
    }

    @Test
    void theGameOnPublicDataMatches() throws IOException {
        assertFreeCommitment(reference("rts-69", Scheme.SHAPLEY), Games.load(publicData()));
    }

    /** On this day each commitment of the cycle sheds load once the followers have answered it. */
    @Test
    void aCycleThatShedsLoadEndsInACompromiseThatDoesNot() {
        Outcome outcome = Games.play(Games.load(publicData(), "start=2020-09-13"));

        assertThat(outcome.status()).as(outcome.reason()).isEqualTo(Status.APPROXIMATE);
        assertThat(outcome.settlement().totals().unservedMwh()).isLessThan(1e-6);
        GameTest.assertBooksBalance(outcome.settlement());
    }

    private static String publicData() {
        return shared("scenarios/rts-69.yaml");
    }

    private static String shared(String name) {
        Path file = Path.of(System.getProperty("fairgrid.root"), "../shared", name);
        assumeTrue(Files.exists(file) || "true".equals(System.getenv("CI")), "../shared is absent");

        return file.toString();
    }

    private static void assertFreeCommitment(JsonNode expected, Scenario scenario) {
        Totals totals = equilibrium(Games.play(scenario)).totals();
        assertClose(expected.get("totals"), "jointCost", totals.jointCost(), 0.03);
        assertClose(expected.get("totals"), "emissionsT", totals.emissionsT(), 0.03);
    }

    private static Settlement equilibrium(Outcome outcome) {
        assertThat(outcome.status()).as(outcome.reason()).isEqualTo(Status.CONVERGED);
        Settlement settlement = outcome.settlement();
        assertThat(settlement.grid().approved()).isTrue();
        assertThat(settlement.dispatch().gap()).isLessThanOrEqualTo(1e-3);
        GameTest.assertBooksBalance(settlement);
        return settlement;
    }

    private static void assertFollower(JsonNode expected, FollowerOutcome actual) {
        assertClose(expected, "cost", actual.costs().total(), 0.001);
        assertClose(expected, "carbonCost", actual.costs().carbon(), 0.001);
        assertClose(expected, "emissionsT", actual.emissionsT(), 0.001);
        assertClose(expected, "shapley", actual.shapleyT(), 0.001);
        assertClose(expected, "priceFactor", actual.factors().product(), 0.001);
        for (int t = 0; t < 24; t++) {
            assertClose(
                    "netLoadMw",
                    expected.get("netLoadMw").get(t),
                    actual.response().netLoadMw().get(t),
                    0.002);
        }
    }

    private static void assertClose(JsonNode figures, String key, double actual, double share) {
        assertClose(key, figures.get(key), actual, share);
    }

    private static void assertClose(String key, JsonNode figure, double actual, double share) {
        double expected = figure.asDouble();
        assertThat(actual).as(key).isCloseTo(expected, within(Math.max(0.001, share * Math.abs(expected))));
    }

    private static JsonNode reference(String scenario, Scheme scheme) throws IOException {
        return reference(scenario, scheme.key());
    }

    private static JsonNode reference(String scenario, String experiment) throws IOException {
        try (InputStream in = ReferenceTest.class.getResourceAsStream("/reference/" + scenario + ".json")) {
            return new ObjectMapper().readTree(in).get(experiment);
        }
    }
}
