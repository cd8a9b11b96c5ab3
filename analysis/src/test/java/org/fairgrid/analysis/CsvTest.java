package org.fairgrid.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CsvTest {
    private static String line(Object... cells) throws IOException {
        StringWriter text = new StringWriter();
        new Csv(text).row(cells);
        return text.toString();
    }

    @Test
    void onlyWhatWouldBeAFormulaIsMarked() throws IOException {
        assertThat(line("x;=1+1;y", "=1", "a; -b")).isEqualTo("\"x;'=1+1;y\",'=1,\"a;' -b\"\n");
        assertThat(line("mill; north", "a-b=c", "'t Zand", -1.5)).isEqualTo("\"mill; north\",a-b=c,'t Zand,-1.5\n");
    }

    @Property(seed = "1", tries = 3000)
    void noNameIsAFormulaUnderEitherSeparatorAndEachCanBeReadBack(
            @ForAll @StringLength(max = 8) @Chars({';', ',', '"', '\'', ' ', '=', '+', '-', '@', 'x'}) String name)
            throws IOException {
        String line = line(name, 1, name, -2.0);
        try (CSVParser parser = CSVParser.parse(line, CSVFormat.DEFAULT)) {
            List<String> cells = parser.getRecords().get(0).toList();
            assertThat(cells.get(2)).doesNotMatch(" *[=+@-].*");
            assertThat(cells.get(2).replaceAll("(^|;)'(?=['\" ]*[=+@-])", "$1")).isEqualTo(name);
        }
        // Spreadsheets differ in what they make of stray quotes, so the test assumes the worst: that they vanish.
        assertThat(line.replace("\"", "")).doesNotContainPattern("; *[=+@-]");
    }

    @Test
    void aRunMarksTheNameInItsTablesAndKeepsItInItsResult(@TempDir Path folder) throws IOException {
        Played run = Played.into(folder, Played.small("followers.mill.name=x;=1+1;y"));
        assertThat(run.result().at("/followers/1/name").asText()).isEqualTo("x;=1+1;y");
        assertThat(run.text("loads.csv")).contains("x;'=1+1;y");
        for (String table : folder.toFile().list((parent, name) -> name.endsWith(".csv"))) {
            assertThat(run.text(table)).doesNotContain(";=");
        }
    }
}
