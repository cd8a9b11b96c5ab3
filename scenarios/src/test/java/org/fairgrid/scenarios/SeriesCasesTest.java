package org.fairgrid.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Each folder has a file, a scenario that reads it, and the load or the refusal that is right. */
class SeriesCasesTest {
    private static final Path CASES = Inputs.ROOT.resolve("scenarios/src/test/resources/series");
    private static final String LOAD = "followers.town.baseLoadMw";

    static List<String> cases() throws IOException {
        try (Stream<Path> folders = Files.list(CASES)) {
            return folders.map(folder -> folder.getFileName().toString())
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void eachGivesWhatIsExpected(String name) throws IOException {
        ObjectMapper json = new ObjectMapper();
        JsonNode expected = json.readTree(CASES.resolve(name + "/expected.json").toFile());
        if (expected.has("refusedNaming")) {
            assertThatThrownBy(() -> load(name))
                    .isInstanceOf(InvalidInputException.class)
                    .extracting(e -> e.getMessage().replace(name, ""))
                    .asString()
                    .contains(expected.get("refusedNaming").asText());
        } else {
            assertThat(Inputs.firstLoad(load(name)).toArray())
                    .containsExactly(json.convertValue(expected.get("baseLoadMw"), double[].class), within(1e-12));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            day-by-hour-table        | followers.town.baseLoadMw={file: data.csv, column: H1} | layout: day-per-row
            stamps-at-mid-hour       | followers.town.baseLoadMw.timeMarks=null | straddle the periods
            stamps-at-mid-hour       | followers.town.baseLoadMw.timeMarks=null | timeMarks: middle
            energy-per-quarter-hour  | format=2 | multiplied by 4
            energy-per-quarter-hour  | format=1 | 4 times as much
            typical-year-first-row   | format=1 | first row, 2015-01-31
            utc-column-read-as-local | format=1 | are in UTC, as the file says, so start is 05:00 there
            legend-below-table       | format=1 | left out
            blank-row-for-skipped-hour | format=1 | the hour that clocks skip
            """)
    void whatWasAssumedIsNoted(String name, String override, String note) {
        assertThat(load(name, override).notes()).anyMatch(text -> text.contains(note));
    }

    @Test
    void aLongTableWithoutWhereNamesItsColumnOfLabels() {
        assertThatThrownBy(() -> load("long-table-several-areas", LOAD + ".where=null"))
                .hasMessageContaining("where: {load_area: EAST}")
                .hasMessageNotContaining("clock");
        assertThatThrownBy(() -> load("long-table-several-areas", LOAD + ".where={load_area: EST}"))
                .hasMessageContaining("no row has 'EST' under 'load_area'");
    }

    /** The first four rows add up to 24.16, and the scale is 0.01. */
    @ParameterizedTest
    @CsvSource({"1, null, 0.0604", "1, energy, 0.2416", "1, power, 0.0604", "2, null, 0.2416", "2, power, 0.0604"})
    void valuesOverridesTheDefaultOfEitherFormat(int format, String values, double firstMw) {
        ScenarioFile file = load("energy-per-quarter-hour", "format=" + format, LOAD + ".values=" + values);
        assertThat(Inputs.firstLoad(file).get(0)).isCloseTo(firstMw, within(1e-12));
    }

    private static ScenarioFile load(String name, String... overrides) {
        return ScenarioFile.load(CASES.resolve(name + "/scenario.yaml").toString(), List.of(overrides));
    }
}
