package org.fairgrid.scenarios.internal.schema;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fairgrid.scenarios.internal.text.Range;
import org.fairgrid.scenarios.internal.text.Words;

/** Builds a JSON Schema from the declarations of the keys. */
public final class JsonSchemas {
    public static final String FILE = "scenario.schema.json";

    /** A schema that is written once, under {@code definitions}, however many keys have it. */
    private record Definition(String name, Map<String, Object> schema) {}

    private final Map<String, Object> definitions = new LinkedHashMap<>();

    private JsonSchemas() {}

    /** Builds a schema from keywords, each followed by its value. */
    public static Map<String, Object> of(Object... pairs) {
        Map<String, Object> schema = new LinkedHashMap<>();
        for (int i = 0; i < pairs.length; i += 2) {
            schema.put(pairs[i].toString(), pairs[i + 1]);
        }
        return schema;
    }

    public static Map<String, Object> named(String name, Map<String, Object> schema) {
        return of("$ref", new Definition(name, schema));
    }

    static Map<String, Object> number(Range range) {
        Map<String, Object> schema = of("type", "number");
        if (range.min() > -Range.LARGEST) {
            schema.put(range.minIncluded() ? "minimum" : "exclusiveMinimum", range.min());
        }
        if (range.max() < Range.LARGEST) {
            schema.put(range.maxIncluded() ? "maximum" : "exclusiveMaximum", range.max());
        }
        return schema;
    }

    public static Map<String, Object> block(BlockSchema shape) {
        Map<String, Object> properties = new LinkedHashMap<>();
        shape.keys().forEach(key -> properties.put(key.name(), property(key)));
        List<String> required = shape.keys().stream()
                .filter(key -> key.presence() == Key.Presence.REQUIRED)
                .map(Key::name)
                .toList();
        Map<String, Object> schema = of("type", "object", "additionalProperties", false);
        if (!required.isEmpty()) {
            schema.put("required", required);
        }
        schema.put("properties", properties);
        return schema;
    }

    private static Map<String, Object> property(Key<?> key) {
        boolean required = key.presence() == Key.Presence.REQUIRED;
        String description = key.description()
                + (key.unit().isEmpty() ? "" : " Unit: " + key.unit() + ".")
                + (required ? "" : " Default: " + key.fallback() + ".");
        Map<String, Object> schema = description.isEmpty() ? of() : of("description", description.strip());
        schema.putAll(key.type().schema());
        if (!required) {
            // An empty value takes the default.
            schema.computeIfPresent("type", (keyword, type) -> with(type, "null"));
            schema.computeIfPresent("anyOf", (keyword, schemas) -> with(schemas, of("type", "null")));
            schema.computeIfPresent("enum", (keyword, words) -> with(words, Optional.empty()));
        }
        return schema;
    }

    private static List<Object> with(Object oneOrMany, Object more) {
        List<Object> all = new ArrayList<>(oneOrMany instanceof List<?> many ? many : Arrays.asList(oneOrMany));
        all.add(more);
        return all;
    }

    public static String write(BlockSchema root) {
        JsonSchemas writer = new JsonSchemas();
        Map<String, Object> schema =
                of("$schema", "http://json-schema.org/draft-07/schema#", "title", "FairGrid scenario");
        schema.putAll(block(root));
        writer.collect(schema);
        schema.put("definitions", writer.definitions);
        StringWriter text = new StringWriter();
        try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
            json.setPrettyPrinter(new DefaultPrettyPrinter(
                            Separators.createDefaultInstance().withObjectFieldValueSpacing(Separators.Spacing.AFTER))
                    .withObjectIndenter(new DefaultIndenter("  ", "\n")));
            write(schema, json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text + "\n";
    }

    private void collect(Object value) {
        if (value instanceof Definition definition) {
            definitions.put(definition.name(), definition.schema());
            collect(definition.schema());
        } else if (value instanceof Map<?, ?> map) {
            map.values().forEach(this::collect);
        } else if (value instanceof List<?> list) {
            list.forEach(this::collect);
        }
    }

    private static void write(Object value, JsonGenerator json) throws IOException {
        if (value instanceof Map<?, ?> map) {
            json.writeStartObject();
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                json.writeFieldName(entry.getKey().toString());
                write(entry.getValue(), json);
            }
            json.writeEndObject();
        } else if (value instanceof List<?> list) {
            json.writeStartArray();
            for (Object item : list) {
                write(item, json);
            }
            json.writeEndArray();
        } else if (value instanceof Definition definition) {
            json.writeString("#/definitions/" + definition.name());
        } else if (value instanceof Number number) {
            json.writeNumber(Words.number(number.doubleValue()));
        } else {
            json.writeObject(value instanceof Optional<?> ? null : value);
        }
    }
}
