package org.fairgrid.scenarios.internal.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairgrid.scenarios.internal.schema.ReadingContext;
import org.fairgrid.scenarios.internal.schema.ValueType;
import org.fairgrid.scenarios.internal.text.Findings;
import org.fairgrid.scenarios.internal.text.Place;
import org.fairgrid.scenarios.internal.text.Words;
import org.fairgrid.scenarios.internal.yaml.Node;
import org.fairgrid.scenarios.internal.yaml.Overrides;
import org.jspecify.annotations.Nullable;

/** A value that a study gives to a path, as {@link Overrides} reads it. */
record Setting(Place place, String path, Node value) {
    /** Any YAML value: the scenario's own keys judge it once it is in place. */
    static final ValueType<Node> ANY = new ValueType<>() {
        @Override
        public String allowed() {
            return "a value";
        }

        @Override
        public Node read(Node node, String path, ReadingContext reading) {
            return node;
        }

        @Override
        public Node standIn(ReadingContext reading) {
            return new Node.Mapping(new Place("", 0), Map.of());
        }
    };

    /** Aliases can make a short file stand for a text of any length. */
    private static final int LONGEST_LABEL = 100_000;

    static Setting of(Place place, String path, String text) {
        return new Setting(place, path, new Node.Scalar(place, text, true));
    }

    /**
     * One setting for each entry of a block whose keys the user chooses. A value that is not a block is reported, and
     * gives none.
     */
    static List<Setting> all(Node node, String path, String expected, Findings findings) {
        List<Setting> settings = new ArrayList<>();
        if (node instanceof Node.Mapping mapping) {
            mapping.entries().forEach((key, entry) -> settings.add(new Setting(entry.place(), key, entry.value())));
        } else if (!node.isNull()) {
            findings.add(node.place().problem(path, "expected " + expected + "; found " + node.shown()));
        }
        return settings;
    }

    /** The value on one line, as {@code --set} takes it. */
    String label() {
        StringBuilder text = new StringBuilder();
        append(value, text, false);
        return text.toString();
    }

    private void append(Node node, StringBuilder text, boolean inside) {
        if (text.length() > LONGEST_LABEL) {
            throw place.refusal(path, "the value is too long to name a column's cell; put it in an arm");
        }
        if (node instanceof Node.Scalar scalar) {
            boolean quoted = inside && !scalar.plain();
            text.append(
                    scalar.isNull() ? "null" : quoted ? "'" + scalar.text().replace("'", "''") + "'" : scalar.text());
        } else if (node instanceof Node.Sequence list) {
            int start = text.append('[').length();
            list.items().forEach(item -> append(item, text.append(text.length() > start ? ", " : ""), true));
            text.append(']');
        } else if (node instanceof Node.Mapping mapping) {
            int start = text.append('{').length();
            mapping.entries()
                    .forEach((key, entry) ->
                            append(entry.value(), text.append((text.length() > start ? ", " : "") + key + ": "), true));
            text.append('}');
        }
    }

    /** Whether this gives a value to that path, itself or by a key of its block. */
    boolean sets(String other) {
        return other.matches(Pattern.quote(path).replace(".*", ".\\E[^.]+\\Q"))
                || (other.startsWith(path + ".") && find(value, other.substring(path.length() + 1)) != null);
    }

    /**
     * Applies this setting. A block replaces the scenario's own block, as with {@code --set}, although a reader of the
     * study may expect the two to be merged. If that drops keys of a top-level section it is refused; if it drops other
     * keys it is noted.
     */
    Node applyTo(Node tree, Findings findings) {
        Node changed = applyTo(tree);
        List<String> lost =
                value instanceof Node.Mapping ? lost(tree, changed).distinct().toList() : List.of();
        if (!lost.isEmpty()) {
            String effect = "this replaces the scenario's whole block, and so drops its " + Words.list(lost)
                    + "; to change one key, write its path with dots, as in market.scheme";
            if (!path.contains(".")) {
                throw place.refusal(path, effect + ", and to drop one, give it the value null");
            }
            findings.note(place.problem(path, effect) + ".");
        }
        return changed;
    }

    @SuppressWarnings("ReferenceEquality") // Only the path to a change is copied.
    private static Stream<String> lost(Node before, Node after) {
        if (before == after) {
            return Stream.of();
        }
        if (before instanceof Node.Sequence old
                && after instanceof Node.Sequence now
                && old.items().size() == now.items().size()) {
            return IntStream.range(0, old.items().size())
                    .boxed()
                    .flatMap(i -> lost(old.items().get(i), now.items().get(i)));
        }
        if (!(before instanceof Node.Mapping old && after instanceof Node.Mapping now)) {
            return Stream.of();
        }
        return old.entries().entrySet().stream().flatMap(entry -> {
            Node.Entry kept = now.entries().get(entry.getKey());
            return kept == null
                    ? Stream.of(entry.getKey())
                    : lost(entry.getValue().value(), kept.value());
        });
    }

    private static @Nullable Node find(Node tree, String dotted) {
        Node node = tree;
        for (String key : dotted.split("\\.", -1)) {
            Node.Entry entry =
                    node instanceof Node.Mapping mapping ? mapping.entries().get(key) : null;
            node = entry == null ? null : entry.value();
        }
        return node;
    }

    Node applyTo(Node tree) {
        return Overrides.set(tree, place, path, value);
    }
}
