package org.fairgrid.analysis.internal.chart;

import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fairgrid.analysis.internal.format.Format;
import org.fairgrid.analysis.internal.format.Ranking;
import org.fairgrid.grid.Connection;
import org.fairgrid.grid.Generator;
import org.fairgrid.grid.Schedule;
import org.fairgrid.grid.Series;
import org.fairgrid.scenarios.Scenario;

/** One item, or several small ones together, that a figure draws with one name and colour. */
public record ChartGroup(String name, Color color, List<Integer> members) {
    /**
     * Gives each item a group of its own while the colours last. If there are too few, the smallest items share the
     * last colour.
     */
    public static List<ChartGroup> of(List<String> names, IntToDoubleFunction size, List<Color> colors, String plural) {
        List<Integer> own =
                Ranking.largest(names.size(), size, names.size() <= colors.size() ? names.size() : colors.size() - 1);
        List<ChartGroup> parts = new ArrayList<>();
        for (int index : own) {
            parts.add(new ChartGroup(names.get(index), colors.get(parts.size()), List.of(index)));
        }
        List<Integer> rest = IntStream.range(0, names.size())
                .filter(i -> !own.contains(i))
                .boxed()
                .toList();
        if (!rest.isEmpty()) {
            parts.add(
                    new ChartGroup(Format.fixed(rest.size(), 0) + " other " + plural, colors.get(parts.size()), rest));
        }
        return parts;
    }

    /** The generators, coloured alike in every figure. */
    public static List<ChartGroup> generators(Scenario scenario, Schedule schedule) {
        List<String> names =
                scenario.leader().generators().stream().map(Generator::name).toList();
        return of(names, g -> schedule.generators().get(g).mw().sum(), Palette.GENERATORS, "generators");
    }

    /** The connections, coloured alike in every figure. */
    public static List<ChartGroup> connections(Scenario scenario, Schedule schedule) {
        List<String> names =
                scenario.leader().connections().stream().map(Connection::name).toList();
        return of(names, c -> schedule.connections().get(c).importMw().sum(), Palette.CONNECTIONS, "connections");
    }

    /** The same group, where its items follow this many others in a list. */
    public ChartGroup after(int others) {
        return new ChartGroup(name, color, members.stream().map(i -> others + i).toList());
    }

    public Series total(int periods, IntFunction<Series> series) {
        return Series.total(periods, members.stream().map(series::apply).toList());
    }
}
