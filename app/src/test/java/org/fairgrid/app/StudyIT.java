package org.fairgrid.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.fairgrid.app.internal.cli.ExitCode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A study in real processes, which are stopped on the way. */
class StudyIT {
    private static final Path ROOT = Path.of(System.getProperty("fairgrid.root"));
    private static final String NAME = "fairgrid-" + System.getProperty("fairgrid.version");
    private static final int RUNS = 40;

    @TempDir
    Path folder;

    private Process study(String... options) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-jar",
                ROOT.resolve("app/target/" + NAME + "/" + NAME + "/lib/fairgrid.jar")
                        .toString(),
                "study",
                "s.yaml"));
        command.addAll(List.of(options));
        return new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("out.txt").toFile())
                .start();
    }

    private List<Path> found(String ending) throws IOException {
        try (Stream<Path> all = Files.walk(Files.createDirectories(folder.resolve("runs")))) {
            return all.filter(path -> path.toString().endsWith(ending)).toList();
        }
    }

    private long finished() throws IOException {
        List<Path> journals = found(".log");
        return journals.isEmpty()
                ? 0
                : Files.readString(journals.get(0))
                        .lines()
                        .filter(line -> line.endsWith("}}"))
                        .count();
    }

    @Test
    @Timeout(value = 5, unit = TimeUnit.MINUTES)
    void aStudyThatIsStoppedAndKilledResumesWithoutBeingToldWhere() throws Exception {
        Files.copy(ROOT.resolve("analysis/src/test/resources/small.yaml"), folder.resolve("small.yaml"));
        Files.writeString(
                folder.resolve("s.yaml"),
                "scenario: small.yaml\nvary: {market.scheme: [fixed, ladder]}\nnoise: {load: {sd: 0.1}}\nseeds: 20\n");
        for (Consumer<Process> stop : List.<Consumer<Process>>of(Process::destroy, Process::destroyForcibly)) {
            long before = finished();
            Process process = study("--threads", "2");
            try {
                while (finished() < before + 2) {
                    assertThat(process.waitFor(10, TimeUnit.MILLISECONDS)).isFalse();
                }
            } finally {
                stop.accept(process);
                process.waitFor();
            }
        }
        assertThat(finished()).isLessThan(RUNS);

        assertThat(study().waitFor()).isZero();
        assertThat(folder.resolve("out.txt")).content().contains("Resuming in runs", "All 40 runs");
        assertThat(finished()).isEqualTo(RUNS);
        assertThat(study("--out", "whole").waitFor()).isZero();
        assertThat(found("runs.csv").get(0)).hasSameBinaryContentAs(folder.resolve("whole/runs.csv"));
        assertThat(study("--shard", "0/2").waitFor()).isEqualTo(ExitCode.BAD_INPUT);
    }
}
