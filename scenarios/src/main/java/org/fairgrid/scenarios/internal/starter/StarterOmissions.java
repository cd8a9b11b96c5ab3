package org.fairgrid.scenarios.internal.starter;

import static org.fairgrid.scenarios.internal.importer.CaseGenerator.named;

import java.util.List;
import java.util.function.Consumer;
import org.fairgrid.grid.Snapshot.Cost;
import org.fairgrid.scenarios.internal.importer.CaseGenerator;
import org.fairgrid.scenarios.internal.text.Words;

/** Names what a case says of its generators and a starting scenario does not keep. */
final class StarterOmissions {
    /** Beyond so many, the units with unusable costs are named without their reasons. */
    private static final int MOST_REASONS = 10;

    private StarterOmissions() {}

    static void note(List<CaseGenerator> all, List<CaseGenerator> substations, Consumer<String> notes) {
        named(
                        all,
                        CaseGenerator::onlyConsumes,
                        unit -> "up to " + figure(-unit.source().minMw()) + " MW at bus "
                                + unit.source().bus())
                .ifPresent(names -> notes.accept("These dispatchable loads are left out: " + names
                        + ". To keep one, add its load to a follower's baseLoadMw."));
        List<CaseGenerator> units =
                all.stream().filter(unit -> !unit.onlyConsumes()).toList();
        costs(units, notes);
        limits(units, substations, notes);
    }

    private static void costs(List<CaseGenerator> units, Consumer<String> notes) {
        List<CaseGenerator> spoilt =
                units.stream().filter(unit -> unit.cost().fault() != null).toList();
        String assumed = " cannot be used, so a MWh costs from 40 at no load to 50 at full load";
        spoilt.stream()
                .limit(MOST_REASONS)
                .forEach(unit -> notes.accept("The cost of " + unit.name() + assumed + ": "
                        + unit.cost().fault() + "."));
        named(spoilt.stream().skip(MOST_REASONS).toList(), unit -> true)
                .ifPresent(names -> notes.accept("Likewise, the costs of " + names + assumed + "."));
        named(
                        units,
                        unit -> !(unit.cost().startup() >= 0),
                        unit -> figure(unit.cost().startup()))
                .ifPresent(names -> notes.accept(
                        "A startup cost must be a number of at least 0, so these became 0: " + names + "."));
        named(
                        units,
                        unit -> !(unit.cost().shutdown() >= 0),
                        unit -> figure(unit.cost().shutdown()))
                .ifPresent(names -> notes.accept(
                        "A shutdown cost must be a number of at least 0, so these became 0: " + names + "."));
        named(
                        units,
                        unit -> unit.reactiveCost().fault() != null
                                || !isFree(unit.reactiveCost().curve()))
                .ifPresent(names -> notes.accept("The costs of reactive power of " + names + " are left out."));
    }

    private static boolean isFree(Cost cost) {
        return cost.quadratic() == 0
                && cost.lines().stream().allMatch(line -> line.slope() == 0 && line.intercept() == 0);
    }

    private static void limits(List<CaseGenerator> units, List<CaseGenerator> substations, Consumer<String> notes) {
        named(units, unit -> unit.rampMwPerHour() > 0, unit -> figure(unit.rampMwPerHour()) + " MW/h")
                .ifPresent(names -> notes.accept("These ramp limits are left out: " + names
                        + ". To keep one, give the unit rampMwPerHour, and initial.mw to start from."));
        named(units, unit -> unit.source().minMw() < 0 && !substations.contains(unit))
                .ifPresent(names -> notes.accept(
                        "A unit cannot consume, so the negative minimum output of " + names + " became 0."));
        named(
                        units,
                        unit -> unit.source().minMw() > unit.source().maxMw()
                                || unit.source().minMvar() > unit.source().maxMvar())
                .ifPresent(names ->
                        notes.accept("PMIN or QMIN is above its maximum for " + names + ", so it was lowered."));
        CaseGenerator.noteCapabilityCurves(units, notes);
    }

    private static String figure(double value) {
        return Words.number(Double.isFinite(value) ? Words.rounded(value, 6) : value);
    }
}
