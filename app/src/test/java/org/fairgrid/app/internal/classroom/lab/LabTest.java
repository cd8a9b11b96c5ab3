package org.fairgrid.app.internal.classroom.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.fairgrid.agents.Game;
import org.fairgrid.agents.GameObserver;
import org.fairgrid.agents.Outcome;
import org.fairgrid.app.classroom.Site;
import org.fairgrid.scenarios.BehaviourSpec;
import org.fairgrid.scenarios.Scenario;
import org.fairgrid.scenarios.ScenarioFile;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LabTest {
    private static final String CHANGED = """
            {'scenario': 'town', 'scheme': 'ladder', 'carbonPrice': 30, 'leaderCarbonPrice': 70, 'shapleyWeight': 1,
             'game': 'additive', 'basis': 'delivered', 'delayMs': 100, 'loss': 0.2, 'deadlineMs': 5000, 'damping': 0.2,
             'behaviours': {'shops': {'type': 'level-k', 'value': 2}}}""";

    @TempDir
    Path folder;

    /** Under the scheme none, every reply is the load without response. */
    @Test
    @Tag("slow")
    void aDistrictIsShownWithItsConnectionAndItsHubsBaselines() {
        try (Site site = new Site(folder)) {
            List<JsonNode> lines = site.run("{'scenario': 'district-33', 'scheme': 'none'}");
            JsonNode start = lines.get(0);
            assertThat(start.at("/connections/0").asText()).isEqualTo("upstream");
            assertThat(start.at("/baseLoadMw/0")).isEqualTo(lines.get(1).at("/replyMw/hospital"));
            assertThat(lines.get(1).at("/schedule/connections/0/importMw/0").asDouble())
                    .isPositive();
        }
    }

    @Test
    void aRunAndItsDownloadsAreTheGameThatTheCommandLineWouldPlay() throws IOException {
        Scenario expected = ScenarioFile.load(
                        "town",
                        List.of(
                                "market.scheme=ladder",
                                "market.carbon.prices=[30, 45]",
                                "leader.carbon.prices=[70]",
                                "market.shapley={weight: 1, game: additive, basis: delivered}",
                                "communication={delayMs: 100, loss: 0.2, deadlineMs: 5000}",
                                "game.damping=0.2",
                                "followers.shops.behaviour={type: level-k, k: 2}"))
                .scenario();
        Outcome outcome = Game.play(expected, new GameObserver() {});
        try (Site site = new Site(folder)) {
            List<JsonNode> lines = site.run(CHANGED);
            Path saved = Files.writeString(
                    folder.resolve("saved.yaml"),
                    site.post("lab/scenario", "", CHANGED).text());

            assertThat(ScenarioFile.load(saved.toString(), List.of()).scenario())
                    .isEqualTo(expected);
            assertThat(lines).hasSize(outcome.rounds().size() + 2);
            assertThat(lines.get(lines.size() - 1).at("/totals/emissionsT").asDouble())
                    .isEqualTo(outcome.settlement().totals().emissionsT());
            for (JsonNode frame : lines.subList(1, lines.size() - 1)) {
                double tonnes = 0;
                for (int t = 0; t < 4; t++) {
                    tonnes += 6
                                    * 0.95
                                    * frame.at("/schedule/generators/0/mw/" + t).asDouble()
                            + 6
                                    * 0.40
                                    * frame.at("/schedule/generators/1/mw/" + t).asDouble();
                }
                assertThat(tonnes).isCloseTo(frame.at("/round/emissionsT").asDouble(), within(1e-6));
            }
            assertThat(site.post("lab/report", "", CHANGED).text()).contains("<html", "level-k", "<svg");
        }
    }

    @Test
    void aMixedEquilibriumIsShownWithItsRoundsOfSearch() throws IOException {
        ScenarioFile file = ScenarioFile.load("../examples/mixed.yaml", List.of());
        try (Site site = new Site(folder, 0, List.of(file), false)) {
            List<JsonNode> lines = site.run("{'scenario': 'mixed'}");
            JsonNode result = lines.get(lines.size() - 1);
            JsonNode last = lines.get(lines.size() - 2);

            assertThat(result.get("headline").asText()).contains("mixed");
            assertThat(result.get("kind").asText()).isEqualTo("mixed");
            assertThat(result.get("notes").toString()).contains("expectations");
            assertThat(lines.get(1).get("search").asBoolean()).isFalse();
            assertThat(last.get("search").asBoolean()).isTrue();
            // The example derives these: coal is the likelier, and the town answers 0.8 t/MWh with 8 MW.
            assertThat(last.at("/schedule/generators/0/mw/0").asDouble()).isCloseTo(8, within(0.1));
            assertThat(last.at("/offers/town/intensityTPerMwh/0").asDouble()).isCloseTo(0.8, within(0.05));
            assertThat(last.at("/replyMw/town/0").asDouble()).isCloseTo(8, within(0.1));
        }
    }

    @Test
    void everyBehaviourOfTheFormIsValidAtBothEndsAndItsUsualValueIsTheDefault() {
        for (BehaviourControl control : BehaviourControl.ALL) {
            assertThat(BehaviourSpec.parse(new BehaviourControl.Choice(control.type(), control.usual()).yaml()))
                    .isEqualTo(BehaviourSpec.parse(control.type()));
            for (double end : List.of(control.least(), control.most())) {
                assertThat(BehaviourSpec.parse(new BehaviourControl.Choice(control.type(), end).yaml())
                                .type())
                        .isEqualTo(control.type());
            }
        }
    }

    @Test
    void ownScenariosAreOfferedFirstAndNeedTheirFilesOnlyAtTheStart() throws IOException {
        Path network = Files.writeString(folder.resolve("two.m"), """
                mpc.baseMVA = 10;
                mpc.bus = [1 3 0 0 0 0 1 1 0 11 1 1.1 0.9; 2 1 1 0 0 0 1 1 0 11 1 1.1 0.9];
                mpc.gen = [1 0 0 9 -9 1 10 1 9 0];
                mpc.branch = [1 2 0.01 0.01 0 0 0 0 0 0 1 -360 360];
                """);
        Path own = Files.writeString(folder.resolve("town.yaml"), """
                periods: 2
                network: {case: two.m}
                leader: {generators: [{name: g, bus: 1, maxMw: 5, cost: {b: 50}, emission: 0.5}]}
                followers: [{name: farm, buses: [2], baseLoadMw: 1}]
                """);
        ScenarioFile file = ScenarioFile.load(own.toString(), List.of());
        Files.delete(network);
        Files.delete(own);

        try (Site site = new Site(folder, 0, List.of(file), false)) {
            String setup = "{'scenario': 'town (2)', 'carbonPrice': 10}";
            List<JsonNode> lines = site.run(setup);

            assertThat(site.get("lab", "").json().at("/scenarios/0/name").asText())
                    .isEqualTo("town (2)");
            assertThat(lines.get(lines.size() - 1).get("status").asText()).isEqualTo("converged");
            assertThat(site.post("lab/scenario", "", setup).text())
                    .startsWith("PK")
                    .contains("two.m");
        }
        Path present = Files.writeString(folder.resolve("load.csv"), "mw\n1\n1\n");
        assertThatThrownBy(() -> file.with(List.of("followers.farm.baseLoadMw={file: '" + present + "', column: mw}")))
                .hasMessageContaining("no further file can be read");
        ScenarioFile program = file.with(List.of("followers.farm.behaviour={type: program, command: [mine]}"));
        assertThatThrownBy(() -> new LabScenarios(List.of(program))).hasMessageContaining("runs no java or program");
        for (String mode : List.of("admm", "central")) {
            List<ScenarioFile> joint = List.of(ScenarioFile.load("town", List.of("game.coordination=" + mode)));
            assertThatThrownBy(() -> new LabScenarios(joint)).hasMessageContaining("set game.coordination to game");
        }
    }
}
