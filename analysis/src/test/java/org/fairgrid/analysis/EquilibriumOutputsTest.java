package org.fairgrid.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.csv.CSVRecord;
import org.fairgrid.agents.Anarchy;
import org.fairgrid.agents.Game;
import org.fairgrid.agents.GameObserver;
import org.fairgrid.agents.GameRuntime;
import org.fairgrid.agents.Outcome;
import org.fairgrid.agents.behaviour.Extensions;
import org.fairgrid.agents.internal.game.ComparedGames;
import org.fairgrid.scenarios.Scenario;
import org.fairgrid.scenarios.ScenarioFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a run says of its equilibrium. The figures are those that examples/mixed.yaml derives. */
class EquilibriumOutputsTest {
    @TempDir
    Path folder;

    private static ScenarioFile example(String... overrides) {
        return ScenarioFile.load("../examples/mixed.yaml", List.of(overrides));
    }

    private static Outcome play(Scenario scenario) {
        return Game.play(scenario, new GameObserver() {}, Extensions.none(), GameRuntime.DIRECT);
    }

    private static String summary(String... overrides) {
        Scenario scenario = example(overrides).scenario();
        return String.join("\n", Summary.of(scenario, play(scenario)));
    }

    /**
     * The town promises 8 MW and uses 8.06, which costs it only 20·0.06² of 1,320. But coal alone is then best, so the
     * intensity is 1, while the prices were made for 0.8.
     */
    @Test
    void pricesMadeForABrokenPromiseAreNoEquilibrium() {
        assertThat(summary("followers.town.behaviour=[{type: non-compliant, delivery: 0.97}]"))
                .contains("Settled in", "at prices made for promises that were broken", "gave up that mixture")
                .doesNotContain("Equilibrium reached");
        // At 8.02 MW the mixture is still within the gap, and its intensity is the one posted.
        assertThat(summary("followers.town.behaviour=[{type: non-compliant, delivery: 0.99}]"))
                .contains("Equilibrium reached");
    }

    @Test
    void theReportSaysWhichFiguresAreExpectations() throws IOException {
        Played run = Played.directly(folder, example());

        assertThat(run.text("report.html"))
                .containsSubsequence(
                        "verdict good",
                        "in mixed strategies</h2>",
                        "draws lots among 2 schedules",
                        "no lie pays",
                        "coal off in period 1; gas on in period 1",
                        "1. Leader: its expected cost",
                        "2. Market",
                        "3. Followers",
                        "Search begins",
                        "<h2>Dispatch</h2>",
                        "only the likeliest schedule",
                        "<h2>Accounts</h2>",
                        "These are expectations")
                .doesNotContain("<td>no</td>");
        JsonNode equilibrium = run.result().get("equilibrium");
        assertThat(equilibrium.get("playEnded").asText()).isEqualTo("commitment-cycle");
        assertThat(run.table("rounds.csv").stream().map(row -> row.get("method")))
                .startsWith("play")
                .isSorted()
                .filteredOn("search"::equals)
                .hasSize(equilibrium.get("searchRounds").asInt());
    }

    @Test
    void aRepeatedGameAccountsForTheScheduleDrawn() throws IOException {
        Played run = Played.directly(folder, example("game.days=2", "seed=2"));
        JsonNode result = run.result();
        JsonNode drawn = result.at("/leader/mixture/1");

        assertThat(result.at("/leader/drawn").asInt()).isEqualTo(2);
        assertThat(result.at("/leader/costs")).isEqualTo(drawn.get("costs"));
        assertThat(result.at("/leader/online")).isEqualTo(drawn.get("online"));
        assertThat(run.sum("dispatch.csv", "emissionsT", row -> true))
                .isCloseTo(0.4 * 8, within(0.05))
                .isCloseTo(result.at("/totals/emissionsT").asDouble(), within(1e-9))
                .isCloseTo(result.at("/followers/0/emissionsT").asDouble(), within(1e-9));
        assertThat(run.text("report.html"))
                .contains("the schedule drawn for the last day (number 2")
                .doesNotContain("These are expectations");
    }

    /** Gas can serve only 7.9 MW, and at this penalty the leader sheds the rest. */
    @Test
    void loadThatOneScheduleShedsIsAnExpectationInTheLoads() throws IOException {
        Played run = Played.directly(folder, example("leader.generators.gas.maxMw=7.9", "leader.unservedPenalty=55"));
        double expectedMw = 0;
        for (CSVRecord row : run.table("mixture-network.csv")) {
            if (row.get("kind").equals("shed")) {
                expectedMw += Double.parseDouble(row.get("probability")) * Double.parseDouble(row.get("mw"));
            }
        }

        assertThat(run.sum("loads.csv", "shedMw", row -> true))
                .isGreaterThan(0.01)
                .isCloseTo(expectedMw, within(1e-9))
                .isCloseTo(run.result().at("/totals/unservedMwh").asDouble(), within(1e-9));
        assertThat(run.text("report.html")).contains("Shed load, in expectation");
    }

    @Test
    void aGameThatStandsStillWithRegretHasOnlySettled() {
        assertThat(summary("followers.town.behaviour={type: level-k, k: 0}"))
                .startsWith("Settled in ")
                .contains("(status: converged)", "town does not respond best")
                .doesNotContainIgnoringCase("equilibrium");
    }

    @Test
    void autoIsSuggestedOnceAndOnlyWhereItWouldSearch() {
        assertThat(summary("game.method=play")).startsWith("No proven").containsOnlyOnce("game.method");
        assertThat(summary("game.method=play", "communication.delayMs=10")).doesNotContain("game.method");
    }

    @Test
    void aGameThatFailsHasNoKindAndABenchmarkNoEquilibrium() throws IOException {
        JsonNode failed = Played.directly(folder, example("game.method=play")).result();
        JsonNode central =
                Played.directly(folder, example("game.coordination=central")).result();

        assertThat(failed.at("/equilibrium/method").asText()).isEqualTo("play");
        assertThat(failed.at("/equilibrium/kind").isNull()).isTrue();
        // Coal at 7.5 MW costs 410, and gas 395.
        assertThat(failed.at("/equilibrium/leaderGap").asDouble()).isCloseTo(15.0 / 410, within(1e-5));
        assertThat(central.get("equilibrium").isNull()).isTrue();
    }

    /** An inertia of 0 is rational, so any change beside the all-rational game would come from the method. */
    @Test
    void aRunThatCouldOnlyBePlayedIsComparedWithPlay() {
        Scenario slow =
                example("followers.town.behaviour={type: inertia, weight: 0}").scenario();
        Outcome run = play(slow);
        Scenario faulty =
                example("communication={delayMs: 10, deadlineMs: 1000}").scenario();

        assertThat(play(ComparedGames.allRational(slow, run)).rounds()).isEqualTo(run.rounds());
        assertThat(play(ComparedGames.onPerfectNetwork(faulty)).rounds()).isEqualTo(run.rounds());
    }

    @Test
    void aRunThatWasSearchedIsComparedWithASearch() {
        Scenario scenario = example("followers.town.behaviour={type: inattentive, attention: 0.9}")
                .scenario();
        Outcome run = play(scenario);
        Outcome rational = play(ComparedGames.allRational(scenario, run));

        assertThat(rational.playRounds()).isEmpty();
        assertThat(rational.settlement().totals().emissionsT()).isCloseTo(0.8 * 8, within(0.3));
        assertThat(Summary.beside(scenario, run, rational)).anyMatch(line -> line.contains("expectations"));
    }

    /** Together they curtail nothing and pay 460 for coal. In the game the leader pays 420, and curtailing costs 200. */
    @Test
    void thePriceOfAnarchyOfAMixedGameIsAnExpectation() {
        Scenario scenario = example("game.coordination=central").scenario();
        Outcome together = play(scenario);
        Anarchy anarchy = Anarchy.of(together, play(scenario.withoutCooperation()));

        assertThat(anarchy.price()).isCloseTo(620.0 / 460, within(0.03));
        assertThat(Summary.beside(together, anarchy)).anyMatch(line -> line.contains("an expectation"));
    }
}
