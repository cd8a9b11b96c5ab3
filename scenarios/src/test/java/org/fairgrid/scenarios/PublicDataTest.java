package org.fairgrid.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.fairgrid.grid.Bus;
import org.fairgrid.grid.Network;
import org.fairgrid.grid.Series;
import org.fairgrid.scenarios.internal.importer.BuiltInFeeders;
import org.fairgrid.scenarios.internal.text.TextFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The readers on the reference scenarios and on other people's files. */
class PublicDataTest {
    @Test
    void everyReferenceScenarioLoadsAndItsResolvedCopyStandsAlone(@TempDir Path folder) throws IOException {
        for (Path path : files("scenarios")) {
            ScenarioFile file = ScenarioFile.load(path.toString(), List.of());
            assertThat(file.scenario().name() + ".yaml")
                    .isEqualTo(path.getFileName().toString());
            assertThat(file.notes()).isEmpty();
            assertThat(Inputs.reloaded(file, folder).scenario()).isEqualTo(file.scenario());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"paper-33", "paper-33-fixed"})
    void builtInScenariosEqualTheReferenceOnes(String name) {
        assertThat(ScenarioFile.load(name, List.of()).scenario()).isEqualTo(reference(name));
    }

    @Test
    void theBuiltInDistrictEqualsTheReferenceOne() {
        assertThat(ScenarioFile.load("district-33", List.of()).scenario())
                .isEqualTo(ScenarioFile.load(
                                Inputs.shared("scenarios-2/district-33.yaml").toString(), List.of())
                        .scenario());
    }

    @ParameterizedTest
    @CsvSource({"ieee33, case33bw", "ieee69, case69"})
    void builtInFeedersEqualMatpowersCases(String feeder, String file) {
        assertThat(new BuiltInFeeders().read(feeder).network())
                .isEqualTo(network(Inputs.shared("data/matpower/" + file + ".m")));
    }

    @Test
    void matpowerCasesHaveTheBusesAndLoadThatMatpowerFinds() throws IOException {
        List<String> rows = Files.readAllLines(Inputs.shared("reference/power-flow.csv"));
        assertThat(files("data/matpower")).hasSize(rows.size() - 1);
        for (String row : rows.subList(1, rows.size())) {
            String[] cells = row.split(",", -1);
            List<Bus> buses =
                    network(Inputs.shared("data/matpower/" + cells[0] + ".m")).buses();
            assertThat(buses).as(cells[0]).hasSize(Integer.parseInt(cells[1]));
            assertThat(buses.stream().mapToDouble(Bus::loadMw).sum())
                    .as(cells[0])
                    .isCloseTo(Double.parseDouble(cells[2]), within(1e-6));
        }
    }

    @Test
    void pglibCasesHaveTheBusesThatTheirNamesState() throws IOException {
        for (Path path : files("data/pglib")) {
            int buses = Integer.parseInt(path.getFileName().toString().replaceAll("\\D", ""));
            assertThat(network(path).buses()).as(path.toString()).hasSize(buses);
        }
    }

    @Test
    void aYearOfLoadIsReadFromTheStartDate() throws IOException {
        double[] expected = Files.readAllLines(Inputs.shared("data/rts-gmlc/DAY_AHEAD_regional_Load.csv")).stream()
                .filter(row -> row.startsWith("2020,7,15,"))
                .mapToDouble(row -> 0.0004 * Double.parseDouble(row.split(",", -1)[5]))
                .toArray();
        assertThat(reference("rts-69").followers().get(1).flexibility().baseLoadMw())
                .isEqualTo(Series.of(expected));
    }

    private static Scenario reference(String name) {
        return ScenarioFile.load(Inputs.shared("scenarios/" + name + ".yaml").toString(), List.of())
                .scenario();
    }

    private static Network network(Path path) {
        return Inputs.network(TextFile.read(path, note -> {}));
    }

    private static List<Path> files(String folder) throws IOException {
        try (Stream<Path> listing = Files.list(Inputs.shared(folder))) {
            List<Path> files = listing.sorted().toList();
            assertThat(files).isNotEmpty();
            return files;
        }
    }
}
