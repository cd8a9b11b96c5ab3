package org.fairgrid.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An independent validator, given the schema, agrees with the reader. */
class SchemaTest {
    private static final Schema SCHEMA = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7)
            .getSchema(ScenarioFile.jsonSchema(), InputFormat.JSON);

    /** The validator's parser knows no aliases. */
    private static final String SMALL = Inputs.SMALL.replace("*load", "2");

    @TempDir
    Path folder;

    @Test
    void everyKeyOfTheBuiltInScenariosIsValid() {
        for (String name : BuiltIns.scenarios().keySet()) {
            String resolved = ScenarioFile.load(name, List.of()).resolvedFiles().get("scenario.yaml");
            // Nor does it know infinity.
            assertThat(SCHEMA.validate(resolved.replace(".inf", "1.0e+9"), InputFormat.YAML))
                    .as(name)
                    .isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            curtailShare: 0.25 | curtailShare: null
            curtailShare: 0.25 | shiftShare: [0, 0.1, 0.2, 1]
            curtailShare: 0.25 | behaviour: [inertia, {type: inattentive, attention: 0.3}]
            baseLoadMw: 2      | baseLoadMw: {file: load.csv, column: 1, decimal: point}
            baseLoadMw: 2      | baseLoadMw: {file: load.csv, column: 1, where: {area: A}, values: energy, timeMarks: middle}
            baseLoadMw: 2      | baseLoadMw: {file: days.csv, layout: day-per-row}
            """)
    void bothTake(String old, String replacement) {
        Inputs.write(folder, "load.csv", "hour,1,area\n1,1,A\n2,1,A\n3,1,A\n4,1,A\n");
        Inputs.write(folder, "days.csv", "date,H1,H2,H3,H4\n2020-07-15,1,1,1,1\n");
        String yaml = SMALL.replace(old, replacement);
        assertThat(Inputs.load(folder, yaml).scenario().followers()).hasSize(2);
        assertThat(SCHEMA.validate(yaml, InputFormat.YAML)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            maxMw: 10          | maxMW: 10
            maxMw: 10          | maxMw: -1
            periods: 4         | periods: 2.5
            scheme: fixed      | scheme: flat
            curtailShare: 0.25 | curtailShare: [0, 0, 0, 25]
            curtailShare: 0.25 | behaviour: [{type: inertia, attention: 0.3}]
            baseLoadMw: 2      | baseLoadMw: {file: load.csv}
            baseLoadMw: 2      | baseLoadMw: {file: load.csv, column: 1, layout: day-per-row}
            """)
    void bothRefuse(String old, String replacement) {
        String yaml = SMALL.replace(old, replacement);
        assertThat(Inputs.problems(folder, yaml)).isNotEmpty();
        assertThat(SCHEMA.validate(yaml, InputFormat.YAML)).isNotEmpty();
    }
}
