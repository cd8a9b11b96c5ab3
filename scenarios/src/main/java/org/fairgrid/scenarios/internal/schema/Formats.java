package org.fairgrid.scenarios.internal.schema;

import java.util.Optional;
import java.util.stream.IntStream;
import org.fairgrid.scenarios.internal.text.Numerals;

/**
 * The versions of scenario and study files. A format keeps its meaning for good, so a better default needs a new one.
 * Every key works in every format.
 */
public final class Formats {
    public static final int NEWEST = 2;

    public static final ValueType<Integer> TYPE =
            ValueTypes.scalar("1 or 2, the formats that this version reads", 1, Formats::parse);

    private Formats() {}

    private static Optional<Integer> parse(String text) {
        return IntStream.rangeClosed(1, NEWEST)
                .boxed()
                .filter(format -> Numerals.decimal(text) == format)
                .findFirst();
    }
}
