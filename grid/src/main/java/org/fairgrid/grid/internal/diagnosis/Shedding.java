package org.fairgrid.grid.internal.diagnosis;

import static org.fairgrid.grid.internal.diagnosis.Breaches.format;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.fairgrid.grid.Corrections;
import org.fairgrid.grid.PowerSystem;
import org.fairgrid.grid.Schedule;
import org.fairgrid.grid.Series;
import org.fairgrid.grid.internal.formulation.Decisions;
import org.fairgrid.grid.internal.formulation.DispatchTask;
import org.fairgrid.grid.internal.formulation.LimitSlacks;
import org.fairgrid.grid.internal.formulation.PerUnitSystem;
import org.fairgrid.grid.internal.plant.Portfolio;

/** Says why a schedule sheds load. It tries to serve all load with the same units, and names what that would break. */
public final class Shedding {
    private static final int MOST_NAMES = 5;

    private Shedding() {}

    /** Sentences for the user on the load that is shed and on the exports that are cut off. */
    public static String explain(PowerSystem system, Schedule schedule) {
        if (schedule.shedMw().stream().allMatch(shed -> shed.min() >= 0)) {
            return explainShedLoad(system, schedule);
        }
        boolean sheds = schedule.shedMw().stream().anyMatch(shed -> shed.max() > 0);
        return (sheds ? explainShedLoad(system, schedule) + " " : "") + CutExports.explain(system, schedule);
    }

    /** The limit that stands in the way, or that shedding is cheaper than serving the load. */
    private static String explainShedLoad(PowerSystem system, Schedule schedule) {
        List<Series> loadMw = schedule.loadMw();
        DispatchTask task = new DispatchTask(
                new PerUnitSystem(Portfolio.of(system), loadMw), loadMw, Corrections.none(system.horizon()));
        Breaches breaches = new Breaches(task, Decisions.committed(task.system, schedule.commitment()), false);
        if (!breaches.solution.status().isSolved()) {
            return "The solver could not find the limit that causes it.";
        }
        List<Breaches.Breach> worst = breaches.worst();
        if (worst.isEmpty()) {
            return format(
                    "The relaxed network equations show no limit in the way, so serving that load may cost more than"
                            + " leader.unservedPenalty (%s per MWh).",
                    task.system.leader.unservedPenalty());
        }
        if (couldServeWithMoreUnits(task)) {
            return format(
                    "The units online cannot serve it, and the leader leaves others offline: running them costs more"
                            + " than leader.unservedPenalty (%s per MWh), or their minMw or minimum times rule it out.",
                    task.system.leader.unservedPenalty());
        }
        // If the power balance is broken, the flows are not the real ones, so breaches of the network's limits say
        // little.
        boolean lacksPower = worst.get(0).limit().isBalance();
        return "Serving all load would break a limit. "
                + worst.stream()
                        .filter(breach -> breach.limit().isBalance() == lacksPower)
                        .map(breach -> breach.limit() == LimitSlacks.Limit.ACTIVE_SHORTAGE
                                ? shortage(task.system, breaches, breach)
                                : breaches.describe(breach))
                        .collect(Collectors.joining(" "));
    }

    /** Judged on the relaxation, in which a unit may be partly online. */
    private static boolean couldServeWithMoreUnits(DispatchTask task) {
        Decisions open = Decisions.open(task.system);
        if (open.isCommitted()) {
            return false;
        }
        Breaches breaches = new Breaches(task, open, false);
        return breaches.solution.status().isSolved() && breaches.worst().isEmpty();
    }

    /** Names what keeps each plant from giving more in the period that is short of power. */
    private static String shortage(PerUnitSystem system, Breaches breaches, Breaches.Breach breach) {
        int t = breach.period();
        Map<String, List<String>> byLimit = new LinkedHashMap<>();
        for (int k = 0; k < system.resources.size(); k++) {
            String limit = breaches.fleet.resources.get(k).limitingFactor(breaches.solution, t);
            byLimit.computeIfAbsent(limit, key -> new ArrayList<>())
                    .add(system.resources.get(k).nameplate().name());
        }
        return format(
                "In period %d, supply is %.4g MW short, with %s.",
                t + 1,
                breaches.amount(breach) * system.baseMw,
                byLimit.entrySet().stream()
                        .map(entry -> names(entry.getValue()) + " " + entry.getKey())
                        .collect(Collectors.joining("; ")));
    }

    private static String names(List<String> names) {
        return names.size() > MOST_NAMES
                ? String.join(", ", names.subList(0, MOST_NAMES)) + " and " + (names.size() - MOST_NAMES) + " more"
                : String.join(", ", names);
    }
}
