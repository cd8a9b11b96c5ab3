package org.fairgrid.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.fairgrid.grid.Network;
import org.fairgrid.grid.Series;
import org.fairgrid.scenarios.InvalidInputException.Problem;
import org.fairgrid.scenarios.internal.importer.ImportLog;
import org.fairgrid.scenarios.internal.importer.Importers;
import org.fairgrid.scenarios.internal.text.TextFile;

/** Small inputs, and the way to the public data that is kept outside the project. */
public final class Inputs {
    static final Path ROOT = Path.of(System.getProperty("fairgrid.root", ".."));

    /** Tests name its line numbers. */
    static final String SMALL = """
            periods: 4
            network:
              case: ieee33
            leader:
              carbon: {prices: [40, 60], thresholds: [5]}
              generators:
                - name: G1
                  bus: 1
                  maxMw: 10
              storage:
                - {name: store, bus: 2, capacityMwh: 4, powerMw: 1}
            followers:
              - name: town
                buses: [2, 3]
                baseLoadMw: &load [1, 2, 3, 4]
                curtailShare: 0.25
              - name: mill
                buses: [4]
                baseLoadMw: *load
            market:
              scheme: fixed
            """;

    private Inputs() {}

    static Path shared(String name) {
        Path path = ROOT.resolve("../shared").resolve(name);
        if ("true".equals(System.getenv("CI"))) {
            assertThat(path).exists();
        }
        assumeTrue(Files.exists(path), "the public data is absent: " + path);
        return path;
    }

    public static Path write(Path folder, String name, String text) {
        try {
            return Files.writeString(folder.resolve(name), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static ScenarioFile load(Path folder, String yaml, String... overrides) {
        return ScenarioFile.load(write(folder, "game.yaml", yaml).toString(), List.of(overrides));
    }

    /** The followers' load comes from that file, for two hours from 15 July 2020. */
    static ScenarioFile withSeries(Path folder, Path file, String keys, String... overrides) {
        String yaml = SMALL.replace("periods: 4", "periods: 2\nstart: 2020-07-15")
                .replace("[1, 2, 3, 4]", "{file: " + file.getFileName() + ", " + keys + "}");
        return load(folder, yaml, overrides);
    }

    static Series firstLoad(ScenarioFile file) {
        return file.scenario().followers().get(0).flexibility().baseLoadMw();
    }

    static List<Problem> problems(Path folder, String yaml, String... overrides) {
        return assertThrows(InvalidInputException.class, () -> load(folder, yaml, overrides))
                .problems();
    }

    static Problem onlyProblem(Path folder, String yaml, String... overrides) {
        List<Problem> problems = problems(folder, yaml, overrides);
        assertThat(problems).hasSize(1);
        return problems.get(0);
    }

    static Network network(TextFile file) {
        return Importers.load(file.source(), () -> file, ImportLog.strict(note -> {}))
                .contents()
                .network();
    }

    /** Writes the resolved files into a new folder and reads them. */
    public static ScenarioFile reloaded(ScenarioFile file, Path parent) throws IOException {
        Path folder = Files.createTempDirectory(parent, "run");
        file.resolvedFiles().forEach((name, text) -> write(folder, name, text));
        return ScenarioFile.load(folder.resolve("scenario.yaml").toString(), List.of());
    }
}
