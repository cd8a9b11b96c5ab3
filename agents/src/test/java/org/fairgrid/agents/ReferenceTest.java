package org.fairgrid.agents;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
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
        JsonNode totals = expected.get("totals");
        JsonNode actual = new ObjectMapper().valueToTree(settlement.totals());
        totals.properties()
                .forEach(total -> assertClose(
                        totals,
                        total.getKey(),
                        actual.findValue(total.getKey()).asDouble(),
                        total.getKey().equals("lossMwh") ? 0.01 : 0.001));
        for (int r = 0; r < 3; r++) {
            assertFollower(
                    expected.get("followers").get(r), settlement.followers().get(r));
        }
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
        Path file = Path.of(System.getProperty("fairgrid.root"), "../shared/scenarios/rts-69.yaml");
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
            assertThat(actual.response().netLoadMw().get(t))
                    .isCloseTo(expected.get("netLoadMw").get(t).asDouble(), withinPercentage(0.2));
        }
    }

    private static void assertClose(JsonNode figures, String key, double actual, double share) {
        double expected = figures.get(key).asDouble();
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
