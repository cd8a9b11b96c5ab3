package org.fairgrid.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.fairgrid.app.internal.cli.ExitCode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RuntimeOptionTest {
    /** JADE logs this whenever it starts. */
    private static final String BANNER = "This is JADE";

    private final StringWriter printed = new StringWriter();

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "followers.mill.behaviour=logit",
                "communication={delayMs: [100, 900], loss: 0.2, duplicate: 0.1, deadlineMs: 1000}",
                "communication={delayMs: 100, timeoutMs: 9000, outages: [{party: mill, fromMs: 1000}]}"
            })
    void aRunWritesTheSameFilesOnBothRuntimes(String change) throws IOException {
        assertBothAgree("messages.jsonl", "run", "town", "--set", "game.maxRounds=4", "--set", change);
    }

    @Test
    void soDoesARollingDay() throws IOException {
        assertBothAgree("periods.csv", "roll", "town", "--step", "720");
    }

    @Test
    void soDoesAStudy() throws IOException {
        Path study = Files.writeString(
                folder.resolve("study.yaml"), "scenario: town\nvary: {communication.loss: [0, 0.2]}\n");

        assertBothAgree("runs.csv", "study", study.toString());
    }

    @ParameterizedTest
    @CsvSource({"run, jade", "study, direct", "audit, direct", "lead, direct", "roll, direct", "serve, direct"})
    void onlyASingleRunUsesJadeByDefault(String command, String usual) {
        fairgrid(List.of(command, "--help"));

        assertThat(printed.toString().replaceAll("\\s+", " "))
                .contains("--runtime", "jade, direct. The results are the same. Default: " + usual);
    }

    @ParameterizedTest
    @CsvSource({
        "--runtime direct --listen, --listen: this needs JADE",
        "--runtime direct --sniff, --sniff: this needs JADE",
        "--runtime quick, 'expected one of [jade, direct]'"
    })
    void whatCannotWorkIsRefusedBeforeAnythingIsWritten(String options, String reason) {
        Path out = folder.resolve("out");
        List<String> args = new ArrayList<>(List.of("run", "town", "--out", out.toString()));
        args.addAll(List.of(options.split(" ", -1)));

        assertThat(fairgrid(args)).isEqualTo(ExitCode.BAD_INPUT);
        assertThat(printed.toString()).contains(reason).doesNotContain("Exception");
        assertThat(out).doesNotExist();
    }

    /** Only the log and a study's times read the wall clock. */
    private void assertBothAgree(String expectedFile, String... command) throws IOException {
        int exitOnDirect = play("direct", command);
        assertThat(printed.toString()).doesNotContain(BANNER);
        assertThat(play("jade", command)).isEqualTo(exitOnDirect);
        assertThat(printed.toString()).contains(BANNER);

        List<String> files = results("jade");
        assertThat(files).contains(expectedFile, "report.html").isEqualTo(results("direct"));
        for (String file : files) {
            assertThat(folder.resolve("direct").resolve(file))
                    .hasSameBinaryContentAs(folder.resolve("jade").resolve(file));
        }
    }

    private List<String> results(String runtime) throws IOException {
        try (Stream<Path> files = Files.list(folder.resolve(runtime))) {
            return files.filter(Files::isRegularFile)
                    .map(file -> file.getFileName().toString())
                    .filter(name -> !name.matches("run.log|times.csv|[.].*"))
                    .sorted()
                    .toList();
        }
    }

    private int play(String runtime, String... command) {
        List<String> args = new ArrayList<>(List.of(command));
        args.addAll(List.of(
                "--verbose",
                "--runtime",
                runtime,
                "--out",
                folder.resolve(runtime).toString()));
        return fairgrid(args);
    }

    private int fairgrid(List<String> args) {
        PrintWriter writer = new PrintWriter(printed, true);
        return Main.execute(Main.commandLine().setOut(writer).setErr(writer), args.toArray(String[]::new));
    }
}
