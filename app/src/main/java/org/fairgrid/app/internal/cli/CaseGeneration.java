package org.fairgrid.app.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.fairgrid.grid.PowerFlow;
import org.fairgrid.grid.Snapshot;
import org.fairgrid.grid.Snapshot.Source;

/** Checks a power flow against the generators' limits. The flow gives only each bus's total, so its units count as one. */
final class CaseGeneration {
    /** In MW or MVAr: less than the figures printed show. */
    private static final double SLACK = 1e-3;

    private CaseGeneration() {}

    /** A phrase for each output that lies beyond its limits, by bus. */
    static List<String> beyondLimits(Snapshot snapshot, PowerFlow flow) {
        Map<Integer, List<Source>> byBus = snapshot.sources().stream().collect(Collectors.groupingBy(Source::bus));
        List<String> phrases = new ArrayList<>();
        flow.outputs(snapshot.network()).forEach((bus, output) -> {
            List<Source> units = byBus.get(bus);
            if (units != null) {
                beyond(bus, output.mw(), "MW", sum(units, Source::minMw), sum(units, Source::maxMw))
                        .ifPresent(phrases::add);
                beyond(bus, output.mvar(), "MVAr", sum(units, Source::minMvar), sum(units, Source::maxMvar))
                        .ifPresent(phrases::add);
            }
        });
        return phrases;
    }

    private static Optional<String> beyond(int bus, double output, String unit, double least, double most) {
        if (output >= least - SLACK && output <= most + SLACK) {
            return Optional.empty();
        }
        boolean above = output > most;
        return Optional.of(String.format(
                Locale.ROOT,
                "bus %d (%.3f %s %s %.3f)",
                bus,
                output,
                unit,
                above ? "above" : "below",
                above ? most : least));
    }

    private static double sum(List<Source> units, ToDoubleFunction<Source> limit) {
        return units.stream().mapToDouble(limit).sum();
    }
}
