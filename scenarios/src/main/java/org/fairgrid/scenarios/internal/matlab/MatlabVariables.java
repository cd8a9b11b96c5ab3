package org.fairgrid.scenarios.internal.matlab;

import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.fairgrid.scenarios.InvalidInputException;
import org.fairgrid.scenarios.InvalidInputException.Problem;
import org.fairgrid.scenarios.internal.text.Words;

/**
 * The variables of a case, with each field of a structure under its dotted name. A variable is unknown if the statement
 * that sets it could not be run. That refuses the case only when the variable is read.
 */
final class MatlabVariables {
    static final int MOST = 10_000;

    private sealed interface Value {}

    private record Numbers(Matrix matrix) implements Value {}

    private record Label(String text) implements Value {}

    private record Unknown(Problem cause) implements Value {}

    private final NavigableMap<String, Value> values = new TreeMap<>();

    void set(String name, Matrix matrix) {
        put(name, new Numbers(matrix));
    }

    void setText(String name, String text) {
        put(name, new Label(text));
    }

    /** The first cause stays, since later ones often follow from it. */
    void setUnknown(String name, Problem cause) {
        if (!(values.get(name) instanceof Unknown)) {
            put(name, new Unknown(cause));
        }
    }

    private void put(String name, Value value) {
        // A new value replaces a structure's fields, and '/' is the character after '.'.
        values.subMap(name + ".", name + "/").clear();
        values.put(name, value);
        if (values.size() > MOST) {
            throw new Matrix.TooLarge("a case may have at most " + MOST + " variables");
        }
    }

    /** Empty for text and for a name that is not set. Throws {@link InvalidInputException} if the value is unknown. */
    Optional<Matrix> numbers(String name) {
        Value value = values.get(name);
        if (value instanceof Unknown unknown) {
            throw new InvalidInputException(List.of(unknown.cause()));
        }
        return value instanceof Numbers numbers ? Optional.of(numbers.matrix()) : Optional.empty();
    }

    /** A text or a single number, as text. */
    Optional<String> text(String name) {
        Value value = values.get(name);
        if (value instanceof Numbers numbers && numbers.matrix().isScalar()) {
            return Optional.of(Words.number(numbers.matrix().scalar()));
        }
        return value instanceof Label label ? Optional.of(label.text()) : Optional.empty();
    }

    /** Whether the name is set to anything but an empty matrix. */
    boolean holdsAnything(String name) {
        Value value = values.get(name);
        return value instanceof Numbers numbers ? numbers.matrix().elements() > 0 : value != null;
    }
}
