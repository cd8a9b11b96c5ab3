package org.fairgrid.scenarios.internal.schema;

import java.util.Map;
import java.util.Optional;
import org.fairgrid.scenarios.InvalidInputException;
import org.fairgrid.scenarios.internal.yaml.Node;

/** A kind of value that a key can hold. */
public interface ValueType<T> {
    /** What is allowed, in words that follow "expected". */
    String allowed();

    /** Reads a value, or throws {@link InvalidInputException}. */
    T read(Node node, String path, ReadingContext reading);

    /** What takes the place of a refused value, so that reading can go on and find the other problems. */
    T standIn(ReadingContext reading);

    /** The keys inside such a value, if it has any. */
    default Optional<BlockSchema> shape() {
        return Optional.empty();
    }

    /** A JSON Schema that takes every value that {@link #read} takes in its usual spelling. It may take more. */
    default Map<String, Object> schema() {
        return Map.of();
    }

    default InvalidInputException mismatch(Node node, String path) {
        return node.place().refusal(path, "expected " + allowed() + "; found " + node.shown());
    }
}
