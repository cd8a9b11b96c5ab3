package org.fairgrid.scenarios;

import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The versions of scenario and study files. A format keeps its meaning for good, so a better default needs a new one.
 * Every key works in every format.
 */
final class Formats {
    static final int NEWEST = 2;

    static final Type<Integer> TYPE = Types.scalar("1 or 2, the formats that this version reads", 1, Formats::parse);

    private Formats() {}

    private static Optional<Integer> parse(String text) {
        return IntStream.rangeClosed(1, NEWEST)
                .boxed()
                .filter(format -> Types.decimal(text) == format)
                .findFirst();
    }
}
