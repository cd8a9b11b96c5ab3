package org.fairgrid.scenarios.internal.schema;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.fairgrid.scenarios.InvalidInputException;
import org.fairgrid.scenarios.internal.text.Place;
import org.fairgrid.scenarios.internal.text.Words;
import org.fairgrid.scenarios.internal.yaml.Node;

/**
 * A YAML mapping that is being read against its {@link BlockSchema}. A bad value is recorded as a problem, and reading
 * goes on with a placeholder (its "stand-in"). The block remembers every value that it hands out, and those values make
 * up the resolved scenario.
 */
public final class Block {
    private final BlockSchema shape;
    private final Node.Mapping mapping;
    private final String path;
    private final ReadingContext reading;
    private final Map<String, Object> values = new HashMap<>();

    /** The keys that already have a problem. Further problems that follow from it are not reported. */
    private final Set<String> refused = new HashSet<>();

    private Block(BlockSchema shape, Node.Mapping mapping, String path, ReadingContext reading) {
        this.shape = shape;
        this.mapping = mapping;
        this.path = path;
        this.reading = reading;
    }

    public static Block of(BlockSchema shape, Node.Mapping mapping, String path, ReadingContext reading) {
        Block block = new Block(shape, mapping, path, reading);
        mapping.entries().forEach(block::refuseIfUnknown);
        return block;
    }

    public static Block standIn(BlockSchema shape, ReadingContext reading) {
        Block block = new Block(shape, new Node.Mapping(new Place("", 0), Map.of()), "", reading);
        block.refused.addAll(shape.names());
        return block;
    }

    /** The value of a required key, or of one with a declared default. */
    public <T> T get(Key<T> key) {
        if (has(key)) {
            return read(
                    key,
                    Objects.requireNonNull(mapping.entries().get(key.name())).value());
        }
        if (key.presence() == Key.Presence.DEFAULTED && ok(key)) {
            return read(key, defaultNode(key.fallback()));
        }
        refuse(key, "missing; expected " + key.type().allowed());
        return key.type().standIn(reading);
    }

    public <T> T get(Key<T> key, T derivedDefault) {
        return has(key) ? get(key) : resolveAs(key, derivedDefault);
    }

    public <T> Optional<T> find(Key<T> key) {
        return has(key) ? Optional.of(get(key)).filter(value -> ok(key)) : Optional.empty();
    }

    public boolean has(Key<?> key) {
        Node.Entry entry = mapping.entries().get(key.name());
        return entry != null && !entry.value().isNull();
    }

    /** Whether the file or an override gives a value to this key of an inner block. */
    public boolean has(String inner, String key) {
        Node.Entry block = mapping.entries().get(inner);
        Node.Entry entry = block != null && block.value() instanceof Node.Mapping keys
                ? keys.entries().get(key)
                : null;
        return entry != null && !entry.value().isNull();
    }

    /** Whether none of these keys was refused, so that their values are real and not stand-ins. Read them first. */
    public boolean ok(Key<?>... keys) {
        for (Key<?> key : keys) {
            if (refused.contains(key.name())) {
                return false;
            }
        }
        return true;
    }

    /** Reports a problem with a key, unless it has one already. */
    public void refuse(Key<?> key, String message) {
        if (refused.add(key.name())) {
            reading.findings().add(place(key).problem(path(key), message));
        }
    }

    /** Refuses the first key if its value is above that of the second. */
    public void requireOrder(Key<Double> lower, Key<Double> upper) {
        if (values.get(lower.name()) instanceof Double low
                && values.get(upper.name()) instanceof Double high
                && low > high) {
            refuse(
                    lower,
                    "expected at most " + upper.name() + " (" + Words.number(high) + "); found " + Words.number(low));
        }
    }

    /** Sets what the resolved scenario says for a key. */
    public <T> T resolveAs(Key<T> key, T value) {
        values.put(key.name(), value);
        return value;
    }

    public Map<String, Object> resolved() {
        Map<String, Object> ordered = new LinkedHashMap<>();
        for (String name : shape.names()) {
            Object value = values.get(name);
            if (value != null) {
                ordered.put(name, value);
            }
        }
        return ordered;
    }

    public boolean isOf(BlockSchema keys) {
        return shape.equals(keys);
    }

    public Place place() {
        return mapping.place();
    }

    public String path() {
        return path;
    }

    public Place place(Key<?> key) {
        Node.Entry entry = mapping.entries().get(key.name());
        return entry == null ? mapping.place() : entry.place();
    }

    public String path(Key<?> key) {
        return pathOf(key.name());
    }

    public ReadingContext reading() {
        return reading;
    }

    private String pathOf(String name) {
        return path.isEmpty() ? name : path + "." + name;
    }

    private <T> T read(Key<T> key, Node node) {
        try {
            return resolveAs(key, key.type().read(node, path(key), reading));
        } catch (InvalidInputException e) {
            reading.findings().add(e);
            refused.add(key.name());
            return key.type().standIn(reading);
        }
    }

    private Node defaultNode(String yaml) {
        return switch (yaml) {
            case "{}" -> new Node.Mapping(mapping.place(), Map.of());
            case "[]" -> new Node.Sequence(mapping.place(), List.of());
            default -> new Node.Scalar(mapping.place(), yaml, true);
        };
    }

    private void refuseIfUnknown(String name, Node.Entry entry) {
        if (!shape.names().contains(name)) {
            reading.findings()
                    .add(entry.place()
                            .problem(
                                    pathOf(Words.shortened(name)),
                                    "unknown key; " + Words.choices(name, shape.names())));
            Words.nearest(name, shape.names())
                    .filter(meant -> !mapping.entries().containsKey(meant))
                    .ifPresent(refused::add);
        }
    }
}
