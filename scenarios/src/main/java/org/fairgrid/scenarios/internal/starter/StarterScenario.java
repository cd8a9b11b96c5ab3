package org.fairgrid.scenarios.internal.starter;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.fairgrid.scenarios.Starter;
import org.fairgrid.scenarios.internal.importer.StandaloneCase;
import org.fairgrid.scenarios.internal.keys.ScenarioKeys;
import org.fairgrid.scenarios.internal.loader.ResolvedScenario;
import org.fairgrid.scenarios.internal.schema.JsonSchemas;
import org.fairgrid.scenarios.internal.text.Place;
import org.fairgrid.scenarios.internal.text.Words;

/** Builds the files of a {@link Starter}. It tries limits and load levels until the network can serve the day's load. */
public final class StarterScenario {
    /** Shares of the case's load to try in turn, when the case cannot carry all of it. */
    private static final double[] LEVELS = {1, 0.9, 0.75, 0.5, 0.25};

    /** With a day's series for each, the scenario stays within the reader's limits. */
    private static final int MOST_FOLLOWERS = 10_000;

    private final Set<String> notes = new LinkedHashSet<>();
    private final Map<String, String> files = new LinkedHashMap<>();
    private final boolean feasible;

    private StarterScenario(StandaloneCase file, int followers) {
        notes.addAll(file.notes());
        StarterDay day = StarterDay.sizedFor(file.network());
        notes.add("A case is one moment. The day's shape, the followers' flexibility, the tariff and the carbon prices"
                + " are illustrative, with prices scaled to the cost of supply.");
        if (day.periods() < 24) {
            notes.add("The day has " + day.periods() + " periods of " + day.periodHours()
                    + " h, since 24 would take long on a network of this size.");
        }
        StarterLoads loads = StarterLoads.of(file.network(), followers, notes::add);
        StarterFleet fleet = StarterFleet.of(file, notes::add);
        StarterTrial trial = new StarterTrial(file, fleet, loads);
        StarterFit fit = fit(trial);
        feasible = fit.passed();
        explain(fit, trial);
        files.put(ResolvedScenario.FILE, new StarterText(trial, fit, day, notes).write());
        files.putAll(file.loaded().copy());
        files.put(JsonSchemas.FILE, JsonSchemas.write(ScenarioKeys.SHAPE));
    }

    public static StarterScenario of(StandaloneCase file, int followers) {
        if (followers < 1 || followers > MOST_FOLLOWERS) {
            throw new Place("--followers", 0)
                    .refusal("expected a whole number from 1 to " + MOST_FOLLOWERS + "; found " + followers);
        }
        if (file.network().buses().stream().noneMatch(bus -> bus.loadMw() > 0)) {
            throw file.loaded()
                    .refusal("no bus in service has load, so there is nothing for a follower to be;"
                            + " dispatchable loads among the generators do not count");
        }
        return new StarterScenario(file, followers);
    }

    public Map<String, String> files() {
        return Collections.unmodifiableMap(files);
    }

    public List<String> notes() {
        return List.copyOf(notes);
    }

    public boolean feasible() {
        return feasible;
    }

    /** Changes as little of the case as it can: first nothing, then minimum outputs, then limits, and last the load. */
    private static StarterFit fit(StarterTrial trial) {
        double least = 1.1 * trial.loads().leastLevel(trial.file().network()) / StarterTrial.LOWEST;
        double full = Math.max(1, Words.rounded(least, 2));
        StarterLimits given = new StarterLimits(trial.fleet().units(), null, Map.of());
        StarterLimits flexible = given.withoutMinimumOutputs();
        if (full > 1 && given.connections().stream().anyMatch(unit -> unit.minMw() < 0) && trial.passes(given, 1)) {
            return new StarterFit(given, 1, true);
        }
        List<StarterFit> failed = new ArrayList<>();
        for (double share : LEVELS) {
            double level = share * full;
            for (int step = 0; step < 3; step++) {
                StarterLimits limits = step == 0 ? given : step == 1 ? flexible : trial.widened(flexible, level);
                StarterFit fit = new StarterFit(limits, level, false);
                boolean asGiven = step == 0 && share == 1;
                if (!failed.contains(fit)
                        && (trial.passes(limits, level) || (asGiven && trial.passesWithUnitsOff(limits, level)))) {
                    return new StarterFit(limits, level, true);
                }
                failed.add(fit);
            }
        }
        return failed.get(0);
    }

    private void explain(StarterFit fit, StarterTrial trial) {
        StarterLimits limits = fit.limits();
        List<StarterUnit> given = trial.fleet().units();
        if (fit.level() != 1) {
            notes.add(
                    "The followers' peak is " + Words.number(Words.rounded(fit.level(), 3)) + " times the case's load, "
                            + (fit.level() > 1
                                    ? "since the case exports more than its leader can take."
                                    : "since no schedule served more."));
        }
        if (IntStream.range(0, given.size())
                .anyMatch(g -> given.get(g).minMw() != limits.units().get(g).minMw())) {
            notes.add("No schedule kept the case's minimum outputs, so they became 0.");
        }
        List<StarterUnit> flexible =
                new StarterLimits(given, null, Map.of()).withoutMinimumOutputs().units();
        List<StarterUnit> chosen = limits.withoutMinimumOutputs().units();
        List<String> enlarged = IntStream.range(0, given.size())
                .filter(g -> !flexible.get(g).equals(chosen.get(g)))
                .mapToObj(g -> given.get(g).name())
                .toList();
        if (!enlarged.isEmpty()) {
            notes.add(
                    "The case's power flow exceeds the limits of " + Words.list(enlarged) + ", so those were widened.");
        }
        if (limits.voltage() != null) {
            notes.add("The case's power flow breaks its voltage limits, so network.voltage widens them.");
        }
        if (!limits.ratingsMva().isEmpty()) {
            notes.add("The case's power flow overloads branches, so network.ratings raises their ratings.");
        }
        if (!fit.passed()) {
            notes.add("No schedule was found that serves the load, even within wider limits or at a quarter of it."
                    + " A run will say what is in the way.");
        } else {
            notes.add("A trial dispatch served the day's highest and lowest load within these limits"
                    + (trial.checksAc() ? ", and passed the AC check." : "; it was too large for the AC check."));
        }
    }
}
