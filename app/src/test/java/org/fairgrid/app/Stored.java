package org.fairgrid.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;

/**
 * Files as a release wrote them. They are never written again: a new format gets a folder beside the old one. Today's
 * output may have more keys and columns, other wording, and other digits beyond a game's tolerance.
 */
public final class Stored {
    public static final Path FORMAT_1 = Path.of("src/test/resources/released/format-1");

    private static final double TOLERANCE = 1e-4;

    private Stored() {}

    public static void assertKeepsTable(String table, Path stored) throws IOException {
        List<CSVRecord> now = rows(table);
        List<CSVRecord> then = rows(Files.readString(stored));
        assertThat(now).hasSameSizeAs(then).isNotEmpty();
        for (int row = 0; row < then.size(); row++) {
            for (Map.Entry<String, String> cell : then.get(row).toMap().entrySet()) {
                assertKeeps(row + "/" + cell.getKey(), now.get(row).get(cell.getKey()), cell.getValue());
            }
        }
    }

    static void assertKeeps(String path, JsonNode now, JsonNode then) {
        assertThat(now.getNodeType()).as(path).isEqualTo(then.getNodeType());
        if (then.isValueNode()) {
            assertKeeps(path, now.asText(), then.asText());
        }
        then.properties()
                .forEach(key -> assertKeeps(path + "/" + key.getKey(), now.path(key.getKey()), key.getValue()));
        for (int i = 0; then.isArray() && i < Math.max(then.size(), now.size()); i++) {
            assertKeeps(path + "/" + i, now.path(i), then.path(i));
        }
    }

    private static void assertKeeps(String path, String now, String then) {
        if (then.matches("-?[0-9.]+(E-?[0-9]+)?")) {
            double value = Double.parseDouble(then);
            assertThat(Double.parseDouble(now))
                    .as(path)
                    .isCloseTo(value, within(TOLERANCE * Math.max(1, Math.abs(value))));
        } else if (!path.endsWith("/reason")) {
            assertThat(now).as(path).isEqualTo(then);
        }
    }

    private static List<CSVRecord> rows(String table) throws IOException {
        return CSVFormat.DEFAULT
                .builder()
                .setHeader()
                .get()
                .parse(new StringReader(table))
                .getRecords();
    }
}
