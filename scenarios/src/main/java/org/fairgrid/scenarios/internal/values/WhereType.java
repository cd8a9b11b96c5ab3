package org.fairgrid.scenarios.internal.values;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fairgrid.scenarios.internal.schema.JsonSchemas;
import org.fairgrid.scenarios.internal.schema.ReadingContext;
import org.fairgrid.scenarios.internal.schema.ValueType;
import org.fairgrid.scenarios.internal.schema.ValueTypes;
import org.fairgrid.scenarios.internal.text.Words;
import org.fairgrid.scenarios.internal.yaml.Node;

/** The value of a series' {@code where}: names of columns, each with the text that a row must have there. */
final class WhereType implements ValueType<Map<String, String>> {
    @Override
    public String allowed() {
        return "columns and their values, such as {area: EAST}";
    }

    @Override
    public Map<String, String> read(Node node, String path, ReadingContext reading) {
        if (!(node instanceof Node.Mapping mapping)) {
            throw mismatch(node, path);
        }
        Map<String, String> cells = new LinkedHashMap<>();
        mapping.entries()
                .forEach((name, entry) -> cells.put(
                        name, ValueTypes.TEXT.read(entry.value(), path + "." + Words.shortened(name), reading)));
        return cells;
    }

    @Override
    public Map<String, String> standIn(ReadingContext reading) {
        return Map.of();
    }

    @Override
    public Map<String, Object> schema() {
        return JsonSchemas.of(
                "type",
                "object",
                "additionalProperties",
                JsonSchemas.of("type", List.of("string", "number", "boolean")));
    }
}
