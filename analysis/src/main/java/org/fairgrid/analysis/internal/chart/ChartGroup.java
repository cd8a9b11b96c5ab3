package org.fairgrid.analysis.internal.chart;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fairgrid.analysis.Text;
import org.fairgrid.grid.Generator;
import org.fairgrid.grid.Schedule;
import org.fairgrid.grid.Series;
import org.fairgrid.scenarios.Scenario;

/** A named share of a whole, in a figure. */
public record ChartGroup(String name, Color color, List<Integer> members) {
    /** A part for each thing while the colours last; beyond that the smallest things share the last colour. */
    public static List<ChartGroup> of(List<String> names, IntToDoubleFunction size, List<Color> colors, String plural) {
        List<Integer> own =
                largest(names.size(), size, names.size() <= colors.size() ? names.size() : colors.size() - 1);
        List<ChartGroup> parts = new ArrayList<>();
        for (int index : own) {
            parts.add(new ChartGroup(names.get(index), colors.get(parts.size()), List.of(index)));
        }
        List<Integer> rest = IntStream.range(0, names.size())
                .filter(i -> !own.contains(i))
                .boxed()
                .toList();
        if (!rest.isEmpty()) {
            parts.add(new ChartGroup(Text.fixed(rest.size(), 0) + " other " + plural, colors.get(parts.size()), rest));
        }
        return parts;
    }

    /** The indices of the largest few, in their own order. */
    public static List<Integer> largest(int count, IntToDoubleFunction size, int few) {
        Series sizes = Series.generate(count, size);
        return IntStream.range(0, count)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -sizes.get(i)))
                .limit(few)
                .sorted()
                .toList();
    }

    /** The generators, coloured alike in every figure. */
    public static List<ChartGroup> generators(Scenario scenario, Schedule schedule) {
        List<String> names =
                scenario.leader().generators().stream().map(Generator::name).toList();
        return of(names, g -> schedule.generators().get(g).mw().sum(), Palette.GENERATORS, "generators");
    }

    public Series total(int periods, IntFunction<Series> series) {
        return Series.total(periods, members.stream().map(series::apply).toList());
    }
}
