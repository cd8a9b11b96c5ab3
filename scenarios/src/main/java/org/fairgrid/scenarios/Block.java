package org.fairgrid.scenarios;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * A mapping being read against its {@link Shape}. A bad value is recorded as a problem and reading goes on with a
 * stand-in. Every value handed out is remembered, and those values are the resolved scenario.
 */
final class Block {
    private final Shape shape;
    private final Node.Mapping mapping;
    private final String path;
    private final Reading reading;
    private final Map<String, Object> values = new HashMap<>();

    /** Keys whose problem is known, so that nothing that follows from it is reported as well. */
    private final Set<String> refused = new HashSet<>();

    private Block(Shape shape, Node.Mapping mapping, String path, Reading reading) {
        this.shape = shape;
        this.mapping = mapping;
        this.path = path;
        this.reading = reading;
    }

    static Block of(Shape shape, Node.Mapping mapping, String path, Reading reading) {
        Block block = new Block(shape, mapping, path, reading);
        mapping.entries().forEach(block::refuseIfUnknown);
        return block;
    }

    static Block standIn(Shape shape, Reading reading) {
        Block block = new Block(shape, new Node.Mapping(new Place("", 0), Map.of()), "", reading);
        block.refused.addAll(shape.names());
        return block;
    }

    /** The value of a required key, or of one with a declared default. */
    <T> T get(Key<T> key) {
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

    <T> T get(Key<T> key, T derivedDefault) {
        return has(key) ? get(key) : resolveAs(key, derivedDefault);
    }

    <T> Optional<T> find(Key<T> key) {
        return has(key) ? Optional.of(get(key)).filter(value -> ok(key)) : Optional.empty();
    }

    boolean has(Key<?> key) {
        Node.Entry entry = mapping.entries().get(key.name());
        return entry != null && !entry.value().isNull();
    }

    /** Whether the keys, once read, gave true values and not stand-ins. */
    boolean ok(Key<?>... keys) {
        for (Key<?> key : keys) {
            if (refused.contains(key.name())) {
                return false;
            }
        }
        return true;
    }

    /** Reports a problem with a key, unless it has one already. */
    void refuse(Key<?> key, String message) {
        if (refused.add(key.name())) {
            reading.findings().add(place(key).problem(path(key), message));
        }
    }

    /** Refuses the first key if its value is above that of the second. */
    void requireOrder(Key<Double> lower, Key<Double> upper) {
        if (values.get(lower.name()) instanceof Double low
                && values.get(upper.name()) instanceof Double high
                && low > high) {
            refuse(
                    lower,
                    "expected at most " + upper.name() + " (" + Words.number(high) + "); found " + Words.number(low));
        }
    }

    /** Sets what the resolved scenario says for a key. */
    <T> T resolveAs(Key<T> key, T value) {
        values.put(key.name(), value);
        return value;
    }

    Map<String, Object> resolved() {
        Map<String, Object> ordered = new LinkedHashMap<>();
        for (String name : shape.names()) {
            Object value = values.get(name);
            if (value != null) {
                ordered.put(name, value);
            }
        }
        return ordered;
    }

    Place place() {
        return mapping.place();
    }

    String path() {
        return path;
    }

    Place place(Key<?> key) {
        Node.Entry entry = mapping.entries().get(key.name());
        return entry == null ? mapping.place() : entry.place();
    }

    String path(Key<?> key) {
        return pathOf(key.name());
    }

    Reading reading() {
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
