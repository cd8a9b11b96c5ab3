package org.fairgrid.scenarios.internal.yaml;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.fairgrid.scenarios.InvalidInputException;
import org.fairgrid.scenarios.internal.text.Findings;
import org.fairgrid.scenarios.internal.text.Place;
import org.fairgrid.scenarios.internal.text.Words;

/**
 * Applies {@code PATH=VALUE} arguments to a tree. In a path, {@code *} stands for every named item of a list. The nodes
 * along the path are copied, so other uses of the same YAML alias keep their values.
 */
public final class Overrides {
    private static final String EVERY = "*";
    private static final int MOST_KEYS = 40;

    /** Messages show this many characters of an argument, which is enough to tell it from the others. */
    private static final int LONGEST_SHOWN = 120;

    private final Place place;
    private final String path;
    private final Node value;

    private Overrides(Place place, String path, Node value) {
        this.place = place;
        this.path = path;
        this.value = value;
    }

    public static Node apply(Node root, List<String> arguments, Findings findings) {
        Node result = root;
        for (String argument : arguments) {
            try {
                Overrides override = parse(argument, findings);
                result = override.set(result, override.path, 1);
            } catch (InvalidInputException e) {
                findings.add(e);
            }
        }
        return result;
    }

    public static Node set(Node root, Place place, String path, Node value) {
        return new Overrides(place, path, value).set(root, path, 1);
    }

    private static Overrides parse(String argument, Findings findings) {
        Place place = new Place("--set " + Words.shortened(argument, LONGEST_SHOWN), 0);
        int equals = argument.indexOf('=');
        String path = equals < 0 ? "" : argument.substring(0, equals).strip();
        String text = argument.substring(equals + 1);
        if (path.isEmpty() || text.isBlank()) {
            throw place.refusal("expected PATH=VALUE, such as market.scheme=fixed; the value null restores a default");
        }
        return new Overrides(place, path, YamlParser.parseValue(place.source(), text, findings));
    }

    private Node set(Node node, String rest, int depth) {
        if (depth > MOST_KEYS) {
            throw place.refusal("a path may have at most " + MOST_KEYS + " keys");
        }
        if (node instanceof Node.Sequence list) {
            return setInItems(list, rest, depth);
        }
        if (node instanceof Node.Mapping mapping) {
            return setInMapping(mapping, rest, depth);
        }
        return setInMapping(new Node.Mapping(place, Map.of()), rest, depth);
    }

    private Node setInMapping(Node.Mapping mapping, String rest, int depth) {
        int dot = rest.indexOf('.');
        String key = dot < 0 ? rest : rest.substring(0, dot);
        if (key.equals(EVERY) && !mapping.entries().containsKey(EVERY)) {
            throw noItems(rest);
        }
        Map<String, Node.Entry> entries = new LinkedHashMap<>(mapping.entries());
        if (dot < 0) {
            entries.put(key, new Node.Entry(place, value));
        } else {
            Node.Entry old = entries.getOrDefault(key, new Node.Entry(place, new Node.Mapping(place, Map.of())));
            if (old.value() instanceof Node.Scalar && !old.value().isNull()) {
                throw place.refusal(
                        path, Words.quote(key) + " is a single value, with no keys inside; set it as a whole");
            }
            entries.put(key, new Node.Entry(old.place(), set(old.value(), rest.substring(dot + 1), depth + 1)));
        }
        return new Node.Mapping(mapping.place(), entries);
    }

    private Node setInItems(Node.Sequence list, String rest, int depth) {
        Map<String, Integer> positions = new LinkedHashMap<>();
        for (int i = 0; i < list.items().size(); i++) {
            if (list.items().get(i) instanceof Node.Mapping item && item.name().isPresent()) {
                positions.putIfAbsent(item.name().get(), i);
            }
        }
        // A name may hold dots itself, so the longest one that fits is meant.
        String dotted = rest + ".";
        Optional<String> match = positions.keySet().stream()
                .filter(name -> dotted.startsWith(name + "."))
                .max(Comparator.comparingInt(String::length));
        if (match.isEmpty() && !dotted.startsWith(EVERY + ".")) {
            throw noSuchItem(dotted.substring(0, dotted.indexOf('.')), positions.keySet());
        }
        if (positions.isEmpty()) {
            throw noItems(rest);
        }
        match.ifPresent(name -> positions.keySet().retainAll(Set.of(name)));
        String step = match.orElse(EVERY);
        List<Node> items = new ArrayList<>(list.items());
        Predicate<Integer> lacksList =
                position -> lacksInnerList(items.get(position), dotted.substring(step.length() + 1));
        if (!positions.values().stream().allMatch(lacksList)) {
            positions.values().removeIf(lacksList);
        }
        positions.forEach((name, position) -> items.set(
                position,
                rest.equals(step)
                        ? named(name)
                        : set(items.get(position), rest.substring(step.length() + 1), depth + 1)));
        return new Node.Sequence(list.place(), items);
    }

    /** Whether the path goes on to every item of a list, such as {@code devices.*}, and this item has none there. */
    private static boolean lacksInnerList(Node item, String dottedRest) {
        String[] keys = dottedRest.split("\\.", -1);
        if (keys.length < 2 || !keys[1].equals(EVERY) || !(item instanceof Node.Mapping mapping)) {
            return false;
        }
        Node.Entry inner = mapping.entries().get(keys[0]);
        return inner == null
                || inner.value().isNull()
                || (inner.value() instanceof Node.Sequence list && list.items().isEmpty());
    }

    /** The value as a replacement for a whole item. It keeps the item's name unless it has one of its own. */
    private Node named(String name) {
        if (!(value instanceof Node.Mapping item)) {
            return value;
        }
        Map<String, Node.Entry> entries = new LinkedHashMap<>(item.entries());
        entries.putIfAbsent("name", new Node.Entry(place, new Node.Scalar(place, name, false)));
        return new Node.Mapping(place, entries);
    }

    private InvalidInputException noItems(String rest) {
        String list = rest.equals(path) ? "the scenario" : path.substring(0, path.length() - rest.length() - 1);
        return place.refusal(
                path, "* stands for the named items of a list, and " + Words.shortened(list) + " has none");
    }

    private InvalidInputException noSuchItem(String name, Set<String> names) {
        return place.refusal(
                path,
                names.isEmpty()
                        ? "the items of this list have no names; set the list as a whole"
                        : "no item is named " + Words.quote(name) + "; " + Words.choices(name, names));
    }
}
