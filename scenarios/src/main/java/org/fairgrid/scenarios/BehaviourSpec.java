package org.fairgrid.scenarios;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.fairgrid.scenarios.internal.keys.BehaviourKeys;
import org.fairgrid.scenarios.internal.keys.BehaviourSpecs;
import org.fairgrid.scenarios.internal.schema.ReadingContext;
import org.fairgrid.scenarios.internal.text.Findings;
import org.fairgrid.scenarios.internal.text.Place;
import org.fairgrid.scenarios.internal.text.Words;
import org.fairgrid.scenarios.internal.yaml.Node;
import org.fairgrid.scenarios.internal.yaml.YamlParser;
import org.jspecify.annotations.Nullable;

/** One item of a follower's {@code behaviour}: a type and its parameters, checked and with every default filled in. */
public final class BehaviourSpec {
    static {
        BehaviourSpecs.setFactory(BehaviourSpec::new);
    }

    private final String type;
    private final Map<String, Object> parameters;
    /** Where the item was written, for messages. It plays no part in equality. */
    private final Place place;

    private final String path;

    private BehaviourSpec(String type, Map<String, Object> parameters, Place place, String path) {
        this.place = place;
        this.path = path;
        this.type = type;
        this.parameters = Collections.unmodifiableMap(new LinkedHashMap<>(parameters));
    }

    /**
     * Reads an item as a scenario would give it, such as {@code {type: inattentive, attention: 0.3}}.
     *
     * @throws InvalidInputException with every problem found
     */
    public static BehaviourSpec parse(String yaml) {
        Findings findings = new Findings();
        Node item = YamlParser.parseValue(yaml, yaml, findings);
        BehaviourSpec spec = BehaviourKeys.readItem(item, new ReadingContext(findings, Path.of("")));
        findings.throwIfAny();
        return spec;
    }

    public String type() {
        return type;
    }

    /** The numeric parameters, in the order in which they are declared; for a user's behaviour, those that it is given. */
    public Map<String, Double> numbers() {
        Map<String, Double> numbers = new LinkedHashMap<>();
        Map<?, ?> source = parameters.get("parameters") instanceof Map<?, ?> own ? own : parameters;
        source.forEach((name, value) -> {
            if (value instanceof Number number) {
                numbers.put(name.toString(), number.doubleValue());
            }
        });
        return Collections.unmodifiableMap(numbers);
    }

    public double number(String key) {
        return value(key, Number.class).doubleValue();
    }

    public boolean flag(String key) {
        return value(key, Boolean.class);
    }

    public String text(String key) {
        return value(key, String.class);
    }

    public List<String> words(String key) {
        List<?> words = value(key, List.class);
        return words.stream().map(String::valueOf).toList();
    }

    /** The plans of a {@code human}, by rising round. */
    public List<HumanPlan> plans() {
        List<?> plans = value("plans", List.class);
        return plans.stream().map(HumanPlan.class::cast).toList();
    }

    /** Whether it is one of the built-in learners, which need repeated days. */
    public boolean learns() {
        return parameters.containsKey("reliance");
    }

    /** The type, followed by the Java class or the cartel's name if it has one. It never holds a file path. */
    public String name() {
        Object detail = parameters.getOrDefault("class", parameters.get("name"));
        return detail == null ? type : type + " " + detail;
    }

    /** A problem with this item, at the file, line and key where it was written. */
    public InvalidInputException.Problem problem(String message) {
        return place.problem(path, message);
    }

    /** Its name and numbers, such as {@code inattentive (attention 0.3)}. */
    @Override
    public String toString() {
        List<String> numbers = numbers().entrySet().stream()
                .map(entry -> entry.getKey() + " " + Words.number(entry.getValue()))
                .toList();
        return numbers.isEmpty() ? name() : name() + " (" + String.join(", ", numbers) + ")";
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof BehaviourSpec spec && type.equals(spec.type) && parameters.equals(spec.parameters);
    }

    @Override
    public int hashCode() {
        return Objects.hash(type, parameters);
    }

    private <T> T value(String key, Class<T> kind) {
        Object value = parameters.get(key);
        if (!kind.isInstance(value)) {
            throw new IllegalArgumentException(type + " has no such parameter as " + key);
        }
        return kind.cast(value);
    }
}
