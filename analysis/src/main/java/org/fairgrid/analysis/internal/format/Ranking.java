package org.fairgrid.analysis.internal.format;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fairgrid.grid.Series;

/** Chooses which items to show where there is no room for all. */
public final class Ranking {
    private Ranking() {}

    /** The indices of the {@code few} largest of {@code count} items, in ascending order of index. */
    public static List<Integer> largest(int count, IntToDoubleFunction size, int few) {
        Series sizes = Series.generate(count, size);
        return IntStream.range(0, count)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -sizes.get(i)))
                .limit(few)
                .sorted()
                .toList();
    }
}
