package org.fairgrid.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.commons.csv.CSVRecord;
import org.fairgrid.agents.Game;
import org.fairgrid.agents.GameObserver;
import org.fairgrid.agents.Outcome;
import org.fairgrid.analysis.internal.output.OutputFolder;
import org.fairgrid.analysis.rolling.RollingDay;
import org.fairgrid.analysis.rolling.RollingPlan;
import org.fairgrid.analysis.rolling.RollingRules;
import org.fairgrid.scenarios.InvalidInputException;
import org.fairgrid.scenarios.ScenarioFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RunFolderTest {
    private static Played run;

    @TempDir
    Path folder;

    @BeforeAll
    static void play(@TempDir Path shared) throws IOException {
        run = Played.into(shared, Played.small());
    }

    @Test
    void supplyInTheTablesMeetsLoadAndLossInEveryPeriod() throws IOException {
        // The feeder's 3.715 MW, less the buses of the two followers.
        double otherLoadMw = 3.715 - 0.93 - 0.18;
        for (String period : List.of("1", "2", "3", "4")) {
            Predicate<CSVRecord> now = row -> row.get("period").equals(period);
            assertThat(run.sum("dispatch.csv", "mw", now))
                    .isCloseTo(
                            otherLoadMw + run.sum("loads.csv", "netMw", now) + run.sum("branches.csv", "lossMw", now),
                            within(1e-4));
        }
    }

    @Test
    void theTablesAddUpToTheResult() throws IOException {
        JsonNode result = run.result();
        double emissionsT = result.at("/totals/emissionsT").asDouble();
        assertThat(emissionsT)
                .isCloseTo(
                        0.4
                                * Played.PERIOD_HOURS
                                * run.sum(
                                        "dispatch.csv",
                                        "mw",
                                        row -> row.get("unit").equals("gas")),
                        within(1e-6));
        assertThat(run.sum("dispatch.csv", "emissionsT", row -> true)).isCloseTo(emissionsT, within(1e-6));
        assertThat(run.sum("carbon-flow.csv", "emissionsT", row -> true)).isCloseTo(emissionsT, within(1e-6));
        assertThat(run.sum(
                        "carbon-flow.csv",
                        "emissionsT",
                        row -> row.get("follower").equals("mill")))
                .isCloseTo(result.at("/followers/1/emissionsT").asDouble(), within(1e-6));
        assertThat(run.sum("loads.csv", "shiftInMw", row -> true))
                .isPositive()
                .isCloseTo(run.sum("loads.csv", "shiftOutMw", row -> true), within(1e-6));
        assertThat(run.table("rounds.csv")).hasSize(result.get("rounds").asInt());
    }

    @Test
    void everyMessageSentIsALineOfJson() throws IOException {
        List<String> senders = new ArrayList<>();
        for (String line : run.text("messages.jsonl").lines().toList()) {
            senders.add(new ObjectMapper().readTree(line).get("sender").asText());
        }
        assertThat(senders)
                .hasSize(run.result().at("/messages/sent").asInt())
                .containsOnly("leader", "grid", "market", "town", "mill");
    }

    @Test
    void theResolvedScenarioPlaysAgainToTheSameFiles() throws IOException {
        Played.into(
                folder, ScenarioFile.load(run.path().resolve("scenario.yaml").toString(), List.of()));
        for (String name : run.path().toFile().list()) {
            assertThat(folder.resolve(name)).hasSameBinaryContentAs(run.path().resolve(name));
        }
    }

    @Test
    void theManualNamesEveryFileColumnAndKey() throws IOException {
        List<String> names = new ArrayList<>(List.of(run.path().toFile().list()));
        for (String name : run.path().toFile().list((parent, file) -> file.endsWith(".csv"))) {
            names.addAll(run.table(name).get(0).toMap().keySet());
        }
        addKeys(run.result(), names);
        assertThat(Files.readString(Path.of("../docs/outputs.md")))
                .contains(names.stream().map(name -> "`" + name + "`").toList());
    }

    private static void addKeys(JsonNode node, List<String> keys) {
        node.fieldNames().forEachRemaining(keys::add);
        node.forEach(child -> addKeys(child, keys));
    }

    @Test
    void aNewRunLeavesNothingOfTheOldOneAndAllOfTheUsers() throws IOException {
        Played.into(folder, Played.small());
        Files.writeString(folder.resolve("notes.txt"), "mine");
        Played infeasible = Played.into(folder, Played.small("leader.generators.gas.maxMw=0.1"));
        assertThat(infeasible.result().get("status").asText()).isEqualTo("infeasible");
        assertThat(infeasible.result().get("totals").isNull()).isTrue();
        assertThat(folder.resolve("dispatch.csv")).doesNotExist();
        assertThat(folder.resolve("notes.txt")).hasContent("mine");
    }

    @ParameterizedTest
    @ValueSource(strings = {"scenario.yaml", "loads.csv", "report.html", "result.json", "run.log"})
    void aUsersFileIsNeverOverwritten(String name) throws IOException {
        Files.writeString(folder.resolve(name), "mine");
        assertThatThrownBy(() -> RunFolder.at(folder, Played.small()))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(name);
        assertThat(folder.toFile().list()).containsExactly(name);
        assertThat(folder.resolve(name)).hasContent("mine");
    }

    @Test
    void anEditedScenarioIsTheUsers() throws IOException {
        RunFolder.at(folder, Played.small()).close();
        Files.writeString(folder.resolve("scenario.yaml"), "# edited");
        assertThatThrownBy(() -> RunFolder.at(folder, Played.small())).hasMessageContaining("edited");
        assertThat(folder.resolve("scenario.yaml")).hasContent("# edited");
    }

    @Test
    void aFolderHoldsOneRunAtATimeAndAFailedOneLeavesNoResult() throws IOException {
        Played.into(folder, Played.small());
        try (RunFolder first = RunFolder.at(folder, Played.small())) {
            first.log("so far");
            assertThatThrownBy(() -> RunFolder.at(folder, Played.small())).hasMessageContaining("another run");
        }
        assertThat(folder.toFile().list())
                .containsOnly(".fairgrid-run", "scenario.yaml", "messages.jsonl", "run.log", "earlier");
        assertThat(folder.resolve("run.log")).hasContent("so far");
    }

    /** A folder in a file's place fails its writing, or at the last moment its renaming. */
    @ParameterizedTest
    @ValueSource(strings = {"loads.csv.part", "report.html.part", "messages.jsonl", "report.html", "result.json"})
    void aFailedWriteLeavesNoResultAndCostsNoEarlierOne(String blocked) throws IOException {
        Played.into(folder, Played.small());
        ScenarioFile other = Played.small("followers.mill.baseLoadMw=0.5");
        for (int failures = 0; failures < 2; failures++) {
            try (RunFolder failing = RunFolder.at(folder, other)) {
                Outcome outcome = Game.play(other.scenario(), failing);
                Files.createDirectory(folder.resolve(blocked));
                assertThatThrownBy(() -> failing.write(outcome)).hasMessageContaining(blocked.replace(".part", ""));
            }
            Files.delete(folder.resolve(blocked));
            assertThat(folder.toFile().list())
                    .contains("result.json.part")
                    .doesNotContain("result.json", "report.html")
                    .noneMatch(name -> name.endsWith(".csv"));
            for (String name : run.path().toFile().list()) {
                assertThat(folder.resolve("earlier/run").resolve(name))
                        .hasSameBinaryContentAs(run.path().resolve(name));
            }
        }
        Played.into(folder, other);
        assertThat(folder.toFile().list()).containsOnly(run.path().toFile().list());
    }

    @Test
    void whatTheUserPutsBesideAnEarlierResultStays() throws IOException {
        Played.into(folder, Played.small());
        RunFolder.at(folder, Played.small()).close();
        Files.writeString(folder.resolve("earlier/run/notes.txt"), "mine");
        Played.into(folder, Played.small());
        assertThat(folder.resolve("earlier/run").toFile().list()).containsExactly("notes.txt");
    }

    @Test
    void theTablesOfARollingDayAppearOnlyWithItsReport() throws IOException {
        Played.into(folder, Played.small());
        RollingDay day = RollingDay.run(
                new RollingPlan(Played.small().scenario(), new RollingRules(480, 8, 0, 0, 6)),
                game -> Game.play(game, new GameObserver() {}),
                games -> {});
        try (ReportFolder failing = ReportFolder.at(folder, Played.small(), ReportFolder.Use.ROLL)) {
            Files.createDirectory(folder.resolve("report.html.part"));
            assertThatThrownBy(() -> failing.write(day)).hasMessageContainingAll("report.html", "earlier result");
        }
        assertThat(folder.toFile().list()).noneMatch(name -> name.matches(".*\\.(csv|html|json)"));
        assertThat(folder.resolve("earlier/run/result.json")).hasContent(run.text("result.json"));
    }

    @Test
    void aFileThatFailsHalfwayDoesNotAppear() throws IOException {
        try (OutputFolder out = OutputFolder.claim(folder, Map.of(), List.of("a.csv"))) {
            assertThatThrownBy(() -> out.write("a.csv", text -> {
                        text.write("half");
                        throw new IOException("disk full");
                    }))
                    .hasMessage("a.csv: disk full");
        }
        assertThat(folder.toFile().list()).containsExactly(".fairgrid-run");
    }

    @Test
    void runsInTheSameSecondGetFoldersOfTheirOwn() throws IOException {
        ScenarioFile file = Played.small("name=../my study");
        LocalDateTime time = LocalDateTime.of(2030, 1, 2, 3, 4, 5);
        RunFolder.under(folder, file, time).close();
        RunFolder.under(folder, file, time).close();
        assertThat(folder.toFile().list()).containsOnly("my-study-20300102-030405", "my-study-20300102-030405-2");
    }

    @Test
    void theFolderAndTheReportGiveTheVersion() throws IOException {
        assertThat(run.text("version.txt")).matches("FairGrid \\S+ \\(build " + Build.id() + "\\)\n");
        assertThat(run.text("report.html"))
                .contains("Written by " + run.text("version.txt").strip() + ".</footer>");
    }
}
