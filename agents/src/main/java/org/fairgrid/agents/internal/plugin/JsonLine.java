package org.fairgrid.agents.internal.plugin;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fairgrid.agents.internal.guard.AnswerValidator;
import org.fairgrid.agents.internal.guard.BehaviourException;
import org.fairgrid.grid.Series;
import org.jspecify.annotations.Nullable;

/** A program's answer: one JSON object of numbers and lists, whose keys replace the fields of what it was sent. */
final class JsonLine {
    static final String STEP = "step";

    /** Python writes NaN, and "curtailMw is NaN in period 3" says more than a syntax error. */
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .build();

    private static final int LONGEST_QUOTE = 80;

    private final Map<String, Object> fields = new LinkedHashMap<>();
    private @Nullable String step;

    JsonLine(String line) {
        try (JsonParser in = FACTORY.createParser(line)) {
            if (in.nextToken() != JsonToken.START_OBJECT) {
                throw notAnObject(line);
            }
            for (String key = in.nextFieldName(); key != null; key = in.nextFieldName()) {
                boolean text = in.nextToken() == JsonToken.VALUE_STRING;
                if (text && key.equals(STEP)) {
                    step = in.getText();
                } else {
                    fields.put(key, read(in));
                }
            }
            if (in.nextToken() != null) {
                throw notAnObject(line);
            }
        } catch (IOException e) {
            throw notAnObject(line);
        }
    }

    /** The step that it says it answers, if it says. */
    Optional<String> step() {
        return Optional.ofNullable(step);
    }

    /** Refuses any other key, and any value that is not made of numbers. */
    void allowOnly(List<String> allowed) {
        fields.forEach((key, value) -> {
            if (!allowed.contains(key)) {
                throw unknown(key, allowed);
            }
            requireNumbers(key, value);
        });
    }

    private static BehaviourException unknown(String key, Collection<String> allowed) {
        return AnswerValidator.refusal("the key " + quote(key) + "; allowed here: "
                + (allowed.isEmpty() ? "none" : String.join(", ", allowed)));
    }

    double number(String key, double unchanged) {
        if (fields.getOrDefault(key, unchanged) instanceof Double number) {
            return number;
        }
        throw AnswerValidator.refusal(key + " must be a number");
    }

    Series series(String key, Series unchanged) {
        return find(key).orElse(unchanged);
    }

    Optional<Series> find(String key) {
        return Optional.ofNullable(fields.get(key)).map(value -> toSeries(key, value));
    }

    /** Series by name. The answer may change any of them, and add none. */
    Map<String, Series> named(String key, Map<String, Series> unchanged) {
        if (!(fields.getOrDefault(key, Map.of()) instanceof Map<?, ?> given)) {
            throw AnswerValidator.refusal(key + " must be an object that holds lists of numbers");
        }
        Map<String, Series> named = new LinkedHashMap<>(unchanged);
        given.forEach((name, value) -> {
            if (!unchanged.containsKey(name.toString())) {
                throw unknown(name + "' in '" + key, unchanged.keySet());
            }
            named.put(name.toString(), toSeries(name.toString(), value));
        });
        return named;
    }

    List<Series> tiers(String key, List<Series> unchanged) {
        Object value = fields.get(key);
        if (value instanceof List<?> tiers) {
            return tiers.stream()
                    .map(tier -> toSeries("each item of " + key, tier))
                    .toList();
        }
        if (value != null) {
            throw AnswerValidator.refusal(key + " must be a list of lists");
        }
        return unchanged;
    }

    private static Series toSeries(String name, Object value) {
        if (value instanceof List<?> items && items.stream().allMatch(Double.class::isInstance)) {
            return Series.generate(items.size(), t -> (Double) items.get(t));
        }
        throw AnswerValidator.refusal(name + " must be a list of numbers");
    }

    /** Returns a number, a list, a map, or the text of anything else. */
    private static Object read(JsonParser in) throws IOException {
        if (in.hasToken(JsonToken.START_ARRAY)) {
            List<Object> items = new ArrayList<>();
            while (in.nextToken() != JsonToken.END_ARRAY) {
                items.add(read(in));
            }
            return items;
        }
        if (in.hasToken(JsonToken.START_OBJECT)) {
            Map<String, Object> named = new LinkedHashMap<>();
            for (String name = in.nextFieldName(); name != null; name = in.nextFieldName()) {
                in.nextToken();
                named.put(name, read(in));
            }
            return named;
        }
        if (in.currentToken().isNumeric()) {
            return in.getDoubleValue();
        }
        return in.getText();
    }

    private static void requireNumbers(String key, Object value) {
        if (value instanceof List<?> items) {
            items.forEach(item -> requireNumbers(key, item));
        } else if (value instanceof Map<?, ?> named) {
            named.values().forEach(item -> requireNumbers(key, item));
        } else if (value instanceof String token) {
            throw AnswerValidator.refusal(key + " holds " + quote(token) + " where a number belongs");
        }
    }

    private static BehaviourException notAnObject(String line) {
        return AnswerValidator.refusal(quote(line) + " is not one JSON object; print anything else to standard error");
    }

    static String quote(String text) {
        return "'" + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text.strip()) + "'";
    }
}
