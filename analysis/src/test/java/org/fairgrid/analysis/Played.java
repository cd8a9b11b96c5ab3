package org.fairgrid.analysis;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.fairgrid.agents.Game;
import org.fairgrid.agents.GameRuntime;
import org.fairgrid.agents.behaviour.Extensions;
import org.fairgrid.scenarios.ScenarioFile;

/** The folder of a small game that has been played, read as a user's script would read it. */
public record Played(Path path) {
    static final double PERIOD_HOURS = 2;

    public static ScenarioFile small(String... overrides) {
        return ScenarioFile.load("src/test/resources/small.yaml", List.of(overrides));
    }

    public static ScenarioFile district(String... overrides) {
        return ScenarioFile.load("src/test/resources/tiny-district.yaml", List.of(overrides));
    }

    /** One of the scenarios under cases/, whose comments derive its answers. */
    public static ScenarioFile example(String name, String... overrides) {
        return ScenarioFile.load("src/test/resources/cases/" + name + ".yaml", List.of(overrides));
    }

    public static Played into(Path path, ScenarioFile file) throws IOException {
        return into(path, file, GameRuntime.JADE);
    }

    /** Without JADE, which is quicker. */
    public static Played directly(Path path, ScenarioFile file) throws IOException {
        return into(path, file, GameRuntime.DIRECT);
    }

    private static Played into(Path path, ScenarioFile file, GameRuntime runtime) throws IOException {
        try (RunFolder folder = RunFolder.at(path, file)) {
            folder.write(Game.play(file.scenario(), folder, Extensions.none(), runtime));
        }
        return new Played(path);
    }

    public String text(String name) throws IOException {
        return Files.readString(path.resolve(name));
    }

    public JsonNode result() throws IOException {
        return new ObjectMapper().readTree(text("result.json"));
    }

    public List<CSVRecord> table(String name) throws IOException {
        try (CSVParser parser = CSVParser.parse(
                text(name), CSVFormat.DEFAULT.builder().setHeader().get())) {
            return parser.getRecords();
        }
    }

    public double sum(String table, String column, Predicate<CSVRecord> rows) throws IOException {
        return table(table).stream()
                .filter(rows)
                .map(row -> row.get(column))
                .filter(cell -> !cell.isEmpty())
                .mapToDouble(Double::parseDouble)
                .sum();
    }
}
