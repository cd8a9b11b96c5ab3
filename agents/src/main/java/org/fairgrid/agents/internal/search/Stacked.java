package org.fairgrid.agents.internal.search;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fairgrid.grid.Series;

/** The followers' loads as one long vector, for the arithmetic of the search and of the linearisation. */
public final class Stacked {
    private Stacked() {}

    public static Series of(List<Series> parts) {
        return Series.of(parts.stream()
                .flatMapToDouble(part -> Arrays.stream(part.toArray()))
                .toArray());
    }

    public static List<Series> split(Series whole, int periods) {
        return IntStream.range(0, whole.size() / periods)
                .mapToObj(r -> Series.generate(periods, t -> whole.get(r * periods + t)))
                .toList();
    }

    /** The entries from one position up to but not including another. */
    static Series part(Series whole, int from, int end) {
        return Series.generate(end - from, i -> whole.get(from + i));
    }

    static double norm(Series vector) {
        return Math.sqrt(vector.dot(vector));
    }

    static double largest(Series vector) {
        return Math.max(vector.max(), -vector.min());
    }
}
