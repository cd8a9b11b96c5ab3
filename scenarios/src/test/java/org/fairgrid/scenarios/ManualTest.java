package org.fairgrid.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.fairgrid.scenarios.internal.hub.DeviceKeys;
import org.fairgrid.scenarios.internal.keys.ScenarioKeys;
import org.fairgrid.scenarios.internal.schema.BlockSchema;
import org.fairgrid.scenarios.internal.schema.JsonSchemas;
import org.fairgrid.scenarios.internal.schema.Key;
import org.fairgrid.scenarios.internal.values.SeriesType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Keeps docs/scenarios.md, the JSON Schema and the reader in step. */
class ManualTest {
    private static final Path MANUAL = Inputs.ROOT.resolve("docs/scenarios.md");

    @Test
    void theManualEndsWithEveryKeyAsItIsDeclared() throws IOException {
        StringBuilder tables = new StringBuilder();
        table("Top level", "", ScenarioKeys.SHAPE, tables);
        tables.append(
                "\n### Devices\n\nAn item of `followers[].devices` has the keys of its `type`. [Districts](districts.md) gives the equations.\n");
        DeviceKeys.shapes().forEach((type, shape) -> table("A `" + type + "`", "", shape, tables));
        table("A series from a file", "", SeriesType.source(), tables);
        Files.writeString(Inputs.ROOT.resolve("scenarios/target/scenario-keys.md"), tables);
        String manual = manual();
        assertCurrent(MANUAL, manual.substring(0, manual.indexOf("\n### Top level")) + tables);
    }

    @Test
    void theSchemaHasEveryKeyAsItIsDeclared() throws IOException {
        assertCurrent(Inputs.ROOT.resolve("docs/" + JsonSchemas.FILE), ScenarioFile.jsonSchema());
    }

    private static void assertCurrent(Path file, String text) throws IOException {
        if (System.getProperty("regenerate") != null) {
            Files.writeString(file, text);
        }
        assertThat(Files.readString(file).replace("\r\n", "\n").equals(text))
                .as(
                        "%s is out of date; run: mvn test -pl scenarios -am -Dtest=ManualTest -Dsurefire.failIfNoSpecifiedTests=false -Dregenerate",
                        file)
                .isTrue();
    }

    @Test
    void theManualsFirstExampleLoads(@TempDir Path folder) throws IOException {
        String example = manual().split("```(yaml)?\n", -1)[1];
        assertThat(Inputs.load(folder, example).notes()).isEmpty();
    }

    private static String manual() throws IOException {
        return Files.readString(MANUAL).replace("\r\n", "\n");
    }

    /** A block that holds further blocks, or a list of them, gets a table of its own after its parent's. */
    private static void table(String title, String path, BlockSchema shape, StringBuilder out) {
        out.append("\n### ")
                .append(title)
                .append("\n\n| Key | Unit | Default | Allowed | Meaning |\n|---|---|---|---|---|\n");
        List<Key<?>> later = new ArrayList<>();
        for (Key<?> key : shape.keys()) {
            row("", key, out);
            key.type().shape().ifPresent(inner -> {
                if (path.isEmpty()
                        || isList(key)
                        || inner.keys().stream()
                                .anyMatch(child -> child.type().shape().isPresent())) {
                    later.add(key);
                } else {
                    inner.keys().forEach(child -> row(key.name() + ".", child, out));
                }
            });
        }
        for (Key<?> key : later) {
            String inner = path + key.name() + (isList(key) ? "[]" : "");
            table("`" + inner + "`", inner + ".", key.type().shape().orElseThrow(), out);
        }
    }

    private static boolean isList(Key<?> key) {
        return key.type().allowed().startsWith("a list");
    }

    private static void row(String prefix, Key<?> key, StringBuilder out) {
        String fallback = switch (key.presence()) {
            case REQUIRED -> "required";
            case DEFAULTED -> "`" + key.fallback() + "`";
            case DERIVED -> key.fallback();
        };
        out.append("| ")
                .append(String.join(
                        " | ",
                        "`" + prefix + key.name() + "`",
                        key.unit(),
                        fallback,
                        key.type().allowed(),
                        key.description()))
                .append(" |\n");
    }
}
