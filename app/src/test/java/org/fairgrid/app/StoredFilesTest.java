package org.fairgrid.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoredFilesTest {
    @TempDir
    Path folder;

    private void play(String command, String stored) {
        StringWriter said = new StringWriter();
        PrintWriter terminal = new PrintWriter(said, true);
        int exit = Main.execute(
                Main.commandLine().setOut(terminal).setErr(terminal),
                command,
                Stored.FORMAT_1.resolve(stored).toString(),
                "--out",
                folder.toString());
        assertThat(exit).as(said.toString()).isZero();
    }

    @Test
    void aStoredScenarioKeepsEveryValueAndPlaysToItsResult() throws IOException {
        play("run", "run/scenario.yaml");

        assertThat(Files.readAllLines(folder.resolve("scenario.yaml")))
                .containsSubsequence(Files.readAllLines(Stored.FORMAT_1.resolve("run/scenario.yaml")));
        ObjectMapper json = new ObjectMapper();
        Stored.assertKeeps(
                "",
                json.readTree(folder.resolve("result.json").toFile()),
                json.readTree(Stored.FORMAT_1.resolve("run/result.json").toFile()));
    }

    @Test
    void aStoredStudyDrawsTheSameSamplesAndWeather() throws IOException {
        play("study", "study/study.yaml");

        Stored.assertKeepsTable(
                Files.readString(folder.resolve("runs.csv")), Stored.FORMAT_1.resolve("study/runs.csv"));
    }
}
