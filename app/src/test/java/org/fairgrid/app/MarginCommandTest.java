package org.fairgrid.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.fairgrid.agents.Game;
import org.fairgrid.agents.GameObserver;
import org.fairgrid.agents.GameRuntime;
import org.fairgrid.agents.Outcome;
import org.fairgrid.agents.behaviour.Extensions;
import org.fairgrid.scenarios.Scenario;
import org.fairgrid.scenarios.ScenarioFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * A game whose limit is derived by hand. A clean plant gives up to K = 0.85 MW, and coal the rest at 1 t/MWh, so a load L
 * has the intensity 1 − K/L. The follower curtails until its comfort costs as much as its carbon, 200·c = p·(1 − K/L).
 * So it replies R(L) = 1 − k·(1 − K/L) with k = p/200, and the gain at the equilibrium is g = −k·K/L².
 */
class MarginCommandTest {
    private static final String GAME = """
            periods: 1
            network: {case: one.m}
            leader:
              generators:
                - {name: clean, bus: 1, maxMw: 0.85, cost: {b: 10}, schedule: "1", initial: {online: true}}
                - {name: coal, bus: 1, maxMw: 2, cost: {b: 60}, emission: 1, schedule: "1", initial: {online: true}}
            followers:
              - {name: town, buses: [1], baseLoadMw: 1, curtailShare: 0.3, curtailCost: 100,
                 comfort: {value: 100, curtailWeight: 1}}
            market: {scheme: fixed, tariff: 100, carbon: {prices: [400]}}
            """;

    private static final String CASE = """
            function mpc = one
            mpc.baseMVA = 1;
            mpc.bus = [1 3 1 0 0 0 1 1 0 10 1 1.1 0.9];
            mpc.branch = [];
            """;

    private static final String DEADLINE = "--set communication.deadlineMs=1000 ";

    /** With k = 2 the equilibrium solves L² + L − 1.7 = 0. */
    private static final double GAIN = -1.7 / Math.pow((Math.sqrt(7.8) - 1) / 2, 2);

    @TempDir
    Path folder;

    private final StringWriter said = new StringWriter();

    @BeforeEach
    void writeTheGame() throws IOException {
        Files.writeString(folder.resolve("game.yaml"), GAME);
        Files.writeString(folder.resolve("one.m"), CASE);
    }

    private int execute(String options) {
        List<String> arguments = new ArrayList<>(List.of(
                "margin",
                folder.resolve("game.yaml").toString(),
                "--out",
                folder.resolve("out").toString()));
        arguments.addAll(List.of(options.split(" ")));
        PrintWriter terminal = new PrintWriter(said, true);
        return Main.execute(Main.commandLine().setOut(terminal).setErr(terminal), arguments.toArray(String[]::new));
    }

    private JsonNode margin(String options) throws IOException {
        assertThat(execute(options)).as(said.toString()).isZero();
        return new ObjectMapper().readTree(text("margin.json"));
    }

    private String text(String file) throws IOException {
        return Files.readString(folder.resolve("out").resolve(file));
    }

    private static void assertBrackets(JsonNode margin, double truth, boolean stableBelow) {
        assertThat(truth)
                .isBetween(margin.get("low").asDouble(), margin.get("high").asDouble());
        assertThat(margin.get("threshold").asDouble()).isCloseTo(truth, within(0.01 * truth));
        assertThat(margin.get("predictedThreshold").asDouble()).isCloseTo(truth, within(0.01 * truth));
        assertThat(margin.get("stableBelow").asBoolean()).isEqualTo(stableBelow);
    }

    @ParameterizedTest
    @CsvSource({"0.45, 50", "0.8, 50", "0.95, 200", "0.38, 60"})
    void theContractionIsThatOfTheLinearisedGame(double damping, int rounds) {
        Scenario scenario = ScenarioFile.load(
                        folder.resolve("game.yaml").toString(),
                        List.of("game.damping=" + damping, "game.maxRounds=" + rounds))
                .scenario();

        Outcome outcome = Game.play(scenario, new GameObserver() {}, Extensions.none(), GameRuntime.DIRECT);

        assertThat(outcome.contraction()).isCloseTo(Math.abs(damping + (1 - damping) * GAIN), within(0.005));
    }

    /** The factor 1 − α + α·g passes −1 at α = 2/(1 − g), and is 0 at half that step. */
    @Test
    void theLeastDampingIsFoundWhateverTheMethodAndTheRoundLimit() throws IOException {
        JsonNode margin =
                margin("--set game.method=search --set game.maxRounds=5 --vary game.damping --from 0 --to 0.9");

        assertBrackets(margin, 1 - 2 / (1 - GAIN), false);
        assertThat(margin.at("/prediction/mode/gainReal").asDouble()).isCloseTo(GAIN, within(0.002));
        assertThat(margin.at("/prediction/bestDamping").asDouble()).isCloseTo(1 - 1 / (1 - GAIN), within(0.001));
        assertThat(margin.at("/prediction/largestStableAge").asInt()).isEqualTo(-1);
        assertThat(margin.at("/prediction/mode/followers/0").asText()).isEqualTo("town");
        assertThat(text("runs.csv"))
                .startsWith("run,game.damping,seed,settles,")
                .contains(",true,slow,round-limit,");
        assertThat(text("report.html")).contains("The stable region over delay and damping");
    }

    /**
     * With α = 0.4, replies one round old give two complex roots whose product is −α·g = 0.85. With two rounds, Jury's
     * test of z³ − 0.6·z² + 0.85 fails, since 1 − 0.85² is less than 0.6·0.85. They are that old once the round trip
     * exceeds two deadlines.
     */
    @Test
    @Tag("slow")
    void theLongestDelayIsThatOfTheOldestStableReplies() throws IOException {
        JsonNode margin =
                margin(DEADLINE + "--set game.damping=0.6 --vary communication.links.town.delayMs --from 0 --to 4900");

        assertBrackets(margin, 1000, true);
        assertThat(margin.at("/prediction/largestStableAge").asInt()).isEqualTo(1);
        assertThat(margin.get("further")).isEmpty();
    }

    /** Undamped, g passes −1 at k = 1, where R(L) = K/L. */
    @Test
    @Tag("slow")
    void aCarbonPriceMovesTheEquilibriumAndIsStillPredicted() throws IOException {
        assertBrackets(margin("--vary market.carbon.prices --from 50 --to 390"), 200, true);
    }

    @Test
    @Tag("slow")
    void aWholeNumberAndASecondKeyGiveABoundary() throws IOException {
        JsonNode margin = margin(DEADLINE + "--set communication.links.town.delayMs=9000"
                + " --vary communication.maxStaleness --from 0 --to 2 --vary game.damping --from 0.3 --to 0.6");

        // From the two tests above: replies in time need a damping of 0.358, and one round late 1 + 1/g = 0.527.
        assertThat(margin.get("boundary"))
                .extracting(line -> line.get("second").asText() + " "
                        + line.get("threshold").asText())
                .containsExactly("0.3 null", "0.35 null", "0.4 1.0", "0.45 1.0", "0.5 1.0", "0.55 2.0", "0.6 2.0");
    }

    @Test
    @Tag("slow")
    void randomDelaysGiveAnIntervalThatDoesNotDependOnTheThreads() throws IOException {
        String options = DEADLINE
                + "--set game.damping=0.5 --vary communication.links.town.delayMs.max --from 0 --to 3000 --seeds 4";

        JsonNode margin = margin(options + " --threads 1");
        String runs = text("runs.csv");

        assertThat(margin.get("interval").asText()).isEqualTo("confidence");
        assertThat(margin.get("threshold").asDouble())
                .isBetween(margin.get("low").asDouble(), margin.get("high").asDouble());
        // Up to 500 ms every reply is in time.
        assertThat(margin.get("threshold").asDouble()).isGreaterThan(500);
        assertThat(margin.get("predictedThreshold").isNull()).isTrue();
        assertThat(margin(options + " --threads 3")).isEqualTo(margin);
        assertThat(text("runs.csv")).isEqualTo(runs);
    }

    @Test
    void withoutADeadlineADelayChangesNothing() throws IOException {
        JsonNode margin = margin("--set game.damping=0.7 --vary communication.delayMs --from 0 --to 5000");

        assertThat(List.of("threshold", "low", "high"))
                .allMatch(key -> margin.get(key).isNull());
        assertThat(margin.get("stableBelow").asBoolean()).isTrue();
        assertThat(said.toString()).contains("No threshold", "deadlineMs");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--vary game.dumping --from 0 --to 0.5 | --vary game.dumping=0: game.dumping: unknown key",
                "--vary market.scheme --from 0 --to 1 | market.scheme: expected one of",
                "--vary name --from 0 --to 1 | holds text",
                "--vary seed --from 1 --to 9 | not an amount",
                "--vary game.damping --from 0.5 --to 0.5 | --from below --to",
                "--vary game.damping --from NaN --to 0.5 | finite numbers",
                "--vary game.damping --from 0 --to 1 | --vary game.damping=1: game.damping: expected",
                "--vary game.window --from 2.5 --to 9 | whole number",
                "--vary game.damping --from 0 --to 0.5 --vary communication.loss | each needs one --from",
                "--vary game.damping --from 0 --to 0.5 --vary game.damping --from 0 --to 0.5 | varied twice",
                "--vary game.damping --from 0 --to 0.5 --seeds 0 | --seeds: expected 1 to",
                "--vary communication.loss --from 0 --to 0.5 --set game.coordination=admm | rounds of play"
            })
    void badInputIsRefusedBeforeAnythingIsWritten(String options, String message) {
        assertThat(execute(options)).isEqualTo(2);
        assertThat(said.toString()).contains(message);
        assertThat(folder.resolve("out")).doesNotExist();
    }
}
