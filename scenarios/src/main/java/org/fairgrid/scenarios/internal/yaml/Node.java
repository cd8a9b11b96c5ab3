package org.fairgrid.scenarios.internal.yaml;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fairgrid.scenarios.internal.text.Place;
import org.fairgrid.scenarios.internal.text.Words;

/**
 * A YAML value and where it was written. Scalars stay text until a key's type reads them, so that 0011 can be a
 * schedule and 1e3 a name. Nodes never change, so aliases can share them.
 */
public sealed interface Node {
    Place place();

    /** How a message names this value. */
    String shown();

    default boolean isNull() {
        return false;
    }

    record Scalar(Place place, String text, boolean plain) implements Node {
        @Override
        public boolean isNull() {
            return plain && (text.isEmpty() || text.equals("~") || text.equalsIgnoreCase("null"));
        }

        @Override
        public String shown() {
            return isNull() ? "nothing" : Words.quote(text);
        }
    }

    record Sequence(Place place, List<Node> items) implements Node {
        @Override
        public String shown() {
            return "a list";
        }
    }

    record Mapping(Place place, Map<String, Entry> entries) implements Node {
        @Override
        public String shown() {
            return "a block of keys";
        }

        /** The name by which a list's item is addressed. */
        public Optional<String> name() {
            Entry entry = entries.get("name");
            return entry != null
                            && entry.value() instanceof Scalar name
                            && !name.text().isBlank()
                    ? Optional.of(name.text())
                    : Optional.empty();
        }
    }

    /** A mapping's value, with the place of its key. */
    record Entry(Place place, Node value) {}
}
