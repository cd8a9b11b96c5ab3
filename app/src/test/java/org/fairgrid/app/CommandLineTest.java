package org.fairgrid.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.Logger;
import java.util.spi.ToolProvider;
import org.fairgrid.app.internal.cli.ExitCode;
import org.fairgrid.app.internal.cli.Logs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandLineTest {
    private static final String VILLAGE = """
            periods: 2
            network: {case: line.m}
            leader:
              generators: [{name: diesel, bus: 1, maxMw: 5, cost: {b: 60}, emission: 0.8}]
            followers:
              - {name: village, buses: [2], baseLoadMw: {file: load.csv, column: mw}, curtailShare: 0.1, comfort: {value: 200}}
            market: {tariff: 80, carbon: {prices: [40]}}
            """;

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @TempDir
    Path folder;

    private int fairgrid(String... args) {
        return Main.execute(
                Main.commandLine().setOut(new PrintWriter(out, true)).setErr(new PrintWriter(err, true)), args);
    }

    private int run(String scenario, String into, String... options) {
        List<String> args = new ArrayList<>(
                List.of("run", scenario, "--out", folder.resolve(into).toString()));
        args.addAll(List.of(options));
        return fairgrid(args.toArray(String[]::new));
    }

    /** Writes a scenario with a case of its own, and a series in half-hours that makes the reader leave a note. */
    private String write(String yaml) throws IOException {
        Files.writeString(folder.resolve("line.m"), """
                function mpc = line
                mpc.version = '2';
                mpc.baseMVA = 10;
                mpc.bus = [1 3 0 0 0 0 1 1 0 11 1 1.05 0.95; 2 1 1 0.2 0 0 1 1 0 11 1 1.05 0.95];
                mpc.gen = [1 0 0 5 -5 1 10 1 5 0];
                mpc.branch = [1 2 0.01 0.02 0 0 0 0 0 0 1 -360 360];
                """);
        Files.writeString(
                folder.resolve("load.csv"),
                "time,mw\n2030-01-01 00:00,1\n2030-01-01 00:30,2\n2030-01-01 01:00,2\n2030-01-01 01:30,3\n");
        return Files.writeString(folder.resolve("village.yaml"), yaml).toString();
    }

    @Test
    void aCooperativeRunShowsThePriceOfAnarchyAndReplays() throws IOException {
        for (String mode : List.of("central", "admm")) {
            assertThat(run(write(VILLAGE), mode, "--set", "game.coordination=" + mode))
                    .isZero();
            assertThat(run(folder.resolve(mode + "/scenario.yaml").toString(), "again"))
                    .isZero();
            assertThat(folder.resolve(mode + "/result.json"))
                    .hasSameBinaryContentAs(folder.resolve("again/result.json"))
                    .content()
                    .contains("\"coordination\": \"" + mode, "\"priceOfAnarchy\": 1.");
            assertThat(folder.resolve(mode + "/report.html")).content().contains("Price of anarchy");
        }
        assertThat(out.toString()).contains("Joint optimum found", "ADMM agreed", "The price of anarchy is 1.");
        assertThat(fairgrid("audit", write(VILLAGE), "--set", "game.coordination=admm"))
                .isEqualTo(2);
    }

    /** Under a flat price, a lone follower has nothing to gain from a declaration. */
    @Test
    void anAuditShowsItsProgressAndItsVerdict() throws IOException {
        String into = folder.resolve("audit").toString();
        assertThat(fairgrid("audit", write(VILLAGE), "--set", "market.scheme=fixed", "--out", into))
                .isZero();
        assertThat(out.toString())
                .containsSubsequence("Auditing 1 follower", "game 1 of", "No lie", "village", "report.html");
        assertThat(folder.resolve("audit/replays.csv")).content().contains("overstate-flexibility 2,converged");
        assertThat(fairgrid("audit", write(VILLAGE), "--set", "game={maxRounds: 1, method: play}", "--out", into))
                .isEqualTo(3);
        assertThat(fairgrid("audit", write(VILLAGE), "--threads", "0", "--out", into))
                .isEqualTo(2);
    }

    @Test
    void aLeaderWritesAScenarioThatRuns() throws IOException {
        String into = folder.resolve("lead").toString();
        assertThat(fairgrid(
                        "lead",
                        write(VILLAGE),
                        "--vary",
                        "carbonPrice",
                        "--max",
                        "billRatio=+10%",
                        "--games",
                        "6",
                        "--out",
                        into))
                .isZero();
        assertThat(out.toString()).containsSubsequence("Seeking the least leaderCost", "Anticipation", "best.yaml");
        assertThat(run(folder.resolve("lead/best.yaml").toString(), "best")).isZero();
        assertThat(fairgrid("lead", write(VILLAGE), "--set", "game={maxRounds: 1, method: play}", "--out", into))
                .isEqualTo(3);
        assertThat(folder.resolve("lead/best.yaml")).doesNotExist();
        assertThat(fairgrid("lead", write(VILLAGE), "--games", "1", "--out", into))
                .isEqualTo(2);
    }

    @Test
    void aRollingDaySearchesWherePlayFailsAndItsFolderRunsAgain() throws IOException {
        Path first = folder.resolve("first");
        Path again = folder.resolve("again");
        assertThat(fairgrid(
                        "roll",
                        write(VILLAGE),
                        "--step",
                        "120",
                        "--set",
                        "game.maxRounds=1",
                        "--out",
                        first.toString()))
                .isZero();
        assertThat(out.toString()).contains("note: ");
        assertThat(first.resolve("scenario.yaml")).content().contains("method: \"auto\"");
        assertThat(first.resolve("games.csv")).content().contains(",search,pure,");

        assertThat(fairgrid(
                        "roll", first.resolve("scenario.yaml").toString(), "--step", "120", "--out", again.toString()))
                .isZero();
        assertThat(again.resolve("periods.csv")).hasSameBinaryContentAs(first.resolve("periods.csv"));
    }

    @Test
    void aRollingDayReportsItsLoss() throws IOException {
        String into = folder.resolve("roll").toString();
        assertThat(fairgrid("roll", write(VILLAGE), "--step", "30", "--out", into))
                .isZero();
        assertThat(out.toString())
                .containsSubsequence("4 windows", "than perfect foresight", "All 6 games", "report.html");
        assertThat(folder.resolve("roll/periods.csv")).content().contains("diesel,mw,4,1.5,");
        assertThat(fairgrid("roll", write(VILLAGE), "--set", "game={maxRounds: 1, method: play}", "--out", into))
                .isEqualTo(3);
        assertThat(fairgrid("roll", write(VILLAGE), "--step", "0", "--out", into))
                .isEqualTo(2);
    }

    @Test
    void aRunShowsItsProgressAndKeepsItsLogInTheFolder() throws IOException {
        assertThat(run(write(VILLAGE), "a", "--seed", "7")).isZero();
        assertThat(out.toString())
                .containsSubsequence(
                        "seed 7", "note: ", "round   1", "Equilibrium reached", "Leader cost", "report.html");
        assertThat(err.toString()).isEmpty();
        assertThat(folder.resolve("a/run.log")).content().contains("JADE", "round   1", "note: ");
        assertThat(folder.resolve("a/result.json"))
                .content()
                .contains("\"seed\": 7", "\"converged\": true")
                .doesNotContain(folder.getFileName().toString());
    }

    @Test
    void aFollowerCutOffForGoodIsNamedAndTheRunExitsThree() throws IOException {
        String faults = "communication={delayMs: [20, 90], deadlineMs: 500, outages: [{party: village}]}";
        assertThat(run(write(VILLAGE), "a", "--set", faults)).isEqualTo(3);
        assertThat(out.toString())
                .containsSubsequence(
                        "status: timeout", "village has not answered", "perfect network the status is converged");
        assertThat(folder.resolve("a/result.json")).content().contains("\"converged\": false", "\"replayed\": true");
        assertThat(folder.resolve("a/messages.jsonl")).content().contains("\"fate\":\"cut-off\"");
        assertThat(folder.resolve("a/report.html"))
                .content()
                .contains(
                        "Message sequence", "Staleness by round", "against simulated time", "Beside a perfect network");
        assertThat(run(folder.resolve("a/scenario.yaml").toString(), "b")).isEqualTo(3);
        assertThat(folder.resolve("b/result.json")).hasSameBinaryContentAs(folder.resolve("a/result.json"));
    }

    @Test
    void aRunsFolderPlaysAgainWithoutTheOriginalFiles() throws IOException {
        assertThat(run(write(VILLAGE), "a", "--set", "market.scheme=ladder")).isZero();
        Files.delete(folder.resolve("line.m"));
        Files.delete(folder.resolve("load.csv"));
        assertThat(run(folder.resolve("a/scenario.yaml").toString(), "b")).isZero();
        assertThat(run(folder.resolve("a/scenario.yaml").toString(), "a")).isZero();
        assertThat(folder.resolve("b/result.json"))
                .hasSameBinaryContentAs(folder.resolve("a/result.json"))
                .content()
                .contains("ladder");
    }

    @Test
    void verboseShowsTheLog() throws IOException {
        assertThat(run(write(VILLAGE), "a", "--verbose")).isZero();
        assertThat(folder.resolve("a/run.log"))
                .hasContent(err.toString())
                .content()
                .contains("JADE");
    }

    @Test
    void noTextCanForgeALogEntry() {
        StringBuilder log = new StringBuilder();
        try (Logs logs = new Logs(log::append, null)) {
            Logger.getLogger("jade").info("one\n2030-01-01 ERROR two\u001b[2J");
        }
        assertThat(log.toString()).endsWith("jade: one\n    2030-01-01 ERROR two\\u001b[2J\n");
    }

    @Test
    void aGameWithoutEquilibriumExitsThreeWithItsResults() throws IOException {
        assertThat(run(write(VILLAGE), "a", "--set", "game.maxRounds=1")).isEqualTo(3);
        assertThat(folder.resolve("a/result.json"))
                .content()
                .contains("\"status\": \"round-limit\"", "\"converged\": false");
        assertThat(folder.resolve("a/report.html")).exists();
    }

    @Test
    void badInputExitsTwoWithEveryProblemAndWritesNothing() throws IOException {
        assertThat(run(write(VILLAGE.replace("0.1", "25").replace("tariff", "tarif")), "a"))
                .isEqualTo(2);
        assertThat(err.toString())
                .contains(
                        "village.yaml:6: followers.village.curtailShare: expected a number from 0 to 1",
                        "village.yaml:7:",
                        "tariff")
                .doesNotContain("Exception");
        assertThat(out.toString()).isEmpty();
        assertThat(folder.resolve("a")).doesNotExist();
    }

    @Test
    void anOutputPathThatIsAFileIsLeftAlone() throws IOException {
        assertThat(run(write(VILLAGE), "village.yaml")).isEqualTo(2);
        assertThat(err.toString()).contains("is a file, not a folder");
        assertThat(folder.resolve("village.yaml")).hasContent(VILLAGE);
    }

    @ParameterizedTest
    @CsvSource({
        "run, SCENARIO",
        "rnu paper-33, run",
        "validate paper-34, paper-33",
        "validate paper-33 --seed x, --seed",
        "validate paper-33 --set scheme, PATH=VALUE",
        "list --all, --all"
    })
    void misuseExitsTwoWithAHint(String line, String hint) {
        assertThat(fairgrid(line.split(" ", -1))).isEqualTo(2);
        assertThat(err.toString()).contains(hint).doesNotContain("Exception");
    }

    @Test
    void aFaultOfOursExitsOne() {
        assertThat(Main.failure(new IllegalStateException("broken"), new PrintWriter(err)))
                .isEqualTo(1);
        assertThat(err.toString()).contains("a fault of FairGrid", "broken");
    }

    @Test
    void validateShowsTheReadersNotes() throws IOException {
        assertThat(fairgrid("validate", write(VILLAGE))).isZero();
        assertThat(out.toString()).containsSubsequence("2 buses", "note: ", "valid");
    }

    @Test
    void listNamesTheBuiltIns() {
        assertThat(fairgrid("list")).isZero();
        assertThat(out.toString())
                .contains("paper-33 ", "paper-33-fixed", "feeder-69", "shapley", "Gaming the mechanism");
    }

    @Test
    void theManualsBehaviourRunsFromAJar() throws IOException {
        Path root = Path.of(System.getProperty("fairgrid.root"));
        for (String example : List.of("Cautious.java", "threshold.py")) {
            assertThat(Files.readString(root.resolve("docs/behaviours.md")))
                    .contains(Files.readString(root.resolve("examples").resolve(example)));
        }
        String classes = folder.resolve("classes").toString();
        String jar = folder.resolve("mine.jar").toString();
        tool(
                "javac",
                "-cp",
                System.getProperty("java.class.path"),
                "-d",
                classes,
                root.resolve("examples/Cautious.java").toString());
        tool("jar", "cf", jar, "-C", classes, ".");
        String scenario = write(VILLAGE);
        String mine = "followers.village.behaviour={type: java, class: Cautious, parameters: {share: 0.25}}";

        assertThat(run(scenario, "refused", "--set", mine)).isEqualTo(ExitCode.BAD_INPUT);
        assertThat(folder.resolve("refused")).doesNotExist();
        assertThat(run(scenario, "played", "--set", mine, "--plugin", jar))
                .as(err.toString())
                .isEqualTo(ExitCode.DONE);
        assertThat(out.toString()).contains("Beside the all-rational game", "java Cautious (share 0.25)");
        assertThat(run(scenario, "program", "--set", "followers.village.behaviour={type: program, command: [mine]}"))
                .isEqualTo(ExitCode.BAD_INPUT);
        assertThat(err.toString()).contains("--allow-programs");
    }

    private static void tool(String name, String... args) {
        assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, args))
                .isZero();
    }
}
