package org.fairgrid.scenarios.internal.importer;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.fairgrid.grid.Snapshot.Source;
import org.fairgrid.scenarios.internal.text.Words;

/**
 * A generator of a case: its data for one moment, and whatever the case gives of its costs and its ramp limit.
 *
 * @param number its position among the case's generators, counted from 1; 0 for one that FairGrid added
 * @param rampMwPerHour 0 if the case gives none
 */
public record CaseGenerator(
        int number,
        Source source,
        CaseCost cost,
        CaseCost reactiveCost,
        double rampMwPerHour,
        boolean hasCapabilityCurve) {
    public static CaseGenerator of(int number, Source source) {
        return new CaseGenerator(
                number, source, CaseCost.of(source.activeCost()), CaseCost.of(source.reactiveCost()), 0, false);
    }

    public String name() {
        return number > 0 ? "G" + number : "supply" + source.bus();
    }

    public boolean onlyConsumes() {
        return source.minMw() < 0 && source.maxMw() <= 0;
    }

    /** The names of the chosen units, for a note; empty if there are none. */
    public static Optional<String> named(List<CaseGenerator> units, Predicate<CaseGenerator> chosen) {
        return listed(units, chosen, CaseGenerator::name);
    }

    /** The names of the chosen units, each with a detail in brackets; empty if there are none. */
    public static Optional<String> named(
            List<CaseGenerator> units, Predicate<CaseGenerator> chosen, Function<CaseGenerator, String> detail) {
        return listed(units, chosen, unit -> unit.name() + " (" + detail.apply(unit) + ")");
    }

    private static Optional<String> listed(
            List<CaseGenerator> units, Predicate<CaseGenerator> chosen, Function<CaseGenerator, String> words) {
        List<String> names = units.stream().filter(chosen).map(words).toList();
        return names.isEmpty() ? Optional.empty() : Optional.of(Words.list(names));
    }

    public static void noteCapabilityCurves(List<CaseGenerator> units, Consumer<String> notes) {
        named(units, CaseGenerator::hasCapabilityCurve)
                .ifPresent(names -> notes.accept("The capability curves (PC1, PC2) of " + names
                        + " are left out; only PMIN, PMAX, QMIN and QMAX limit a generator."));
    }
}
