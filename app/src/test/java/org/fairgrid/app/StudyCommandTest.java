package org.fairgrid.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.fairgrid.app.internal.cli.ExitCode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StudyCommandTest {
    private final StringWriter said = new StringWriter();

    @TempDir
    Path folder;

    /** A word that starts with @ is a path in the test's folder. */
    private int study(String arguments) {
        said.getBuffer().setLength(0);
        PrintWriter out = new PrintWriter(said, true);
        return Main.execute(
                Main.commandLine().setOut(out).setErr(out),
                Stream.of(("study " + arguments).split(" ", -1))
                        .map(word -> word.startsWith("@")
                                ? folder.resolve(word.substring(1)).toString()
                                : word)
                        .toArray(String[]::new));
    }

    @Test
    void theStudyMayStandAnywhereBesideTheFoldersToMerge() throws IOException {
        Files.writeString(folder.resolve("s.yaml"), "scenario: town\nset: {market.scheme: none}\nseeds: 2");
        assertThat(study("@s.yaml --shard 1/2 --out @a")).isZero();
        assertThat(study("--out @m --merge @a @s.yaml")).isEqualTo(ExitCode.BAD_INPUT);
        assertThat(said.toString()).contains("no shard has finished 1 of the 2 runs");
        assertThat(study("--out @m --merge @a delay")).isEqualTo(ExitCode.BAD_INPUT);
        assertThat(said.toString()).contains("Study delay", "not the folder of a shard");
        assertThat(study("@s.yaml --shard 2/2 --out @b")).isZero();
        assertThat(study("--out @m --merge @a @b")).isEqualTo(ExitCode.BAD_INPUT);
        assertThat(said.toString()).contains("expected the study and the folders");
        assertThat(study("--out @m")).isEqualTo(ExitCode.BAD_INPUT);
        assertThat(folder.resolve("m")).doesNotExist();

        assertThat(study("@s.yaml --merge @a @b --out @first")).isZero();
        assertThat(study("--merge @a @b @s.yaml --out @last")).isZero();
        assertThat(study("--out @between --merge @s.yaml @a @b")).isZero();
        assertThat(Files.readAllLines(folder.resolve("first/runs.csv"))).hasSize(3);
        assertThat(folder.resolve("last/runs.csv"))
                .hasSameBinaryContentAs(folder.resolve("first/runs.csv"))
                .hasSameBinaryContentAs(folder.resolve("between/runs.csv"));
    }
}
