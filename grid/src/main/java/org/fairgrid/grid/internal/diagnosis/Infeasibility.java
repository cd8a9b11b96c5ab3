package org.fairgrid.grid.internal.diagnosis;

import static org.fairgrid.grid.internal.diagnosis.Breaches.format;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.fairgrid.grid.internal.formulation.Candidate;
import org.fairgrid.grid.internal.formulation.Decisions;
import org.fairgrid.grid.internal.formulation.DispatchProgram;
import org.fairgrid.grid.internal.formulation.DispatchTask;
import org.fairgrid.grid.internal.formulation.PerUnitSystem;
import org.fairgrid.grid.internal.formulation.SpinningReserve;
import org.fairgrid.grid.internal.resource.PowerBase;
import org.fairgrid.grid.internal.resource.Resource;
import org.jspecify.annotations.Nullable;

/** Says why there is no schedule: in which period, at which element, and against which limit. */
public final class Infeasibility {

    private Infeasibility() {}

    /**
     * Sentences for the user.
     *
     * @param tried a complete commitment that proved infeasible; it is examined if the relaxation itself is feasible
     */
    public static String explain(DispatchTask task, Decisions decisions, @Nullable Decisions tried) {
        return evident(task, decisions)
                .or(() -> nearestBreach(task, decisions))
                .or(() -> Optional.ofNullable(tried)
                        .flatMap(whole -> surplusIn(task, whole, t -> true).or(() -> nearestBreach(task, whole)))
                        .map(breach -> "No commitment of the units meets the limits. In the last one tried: " + breach))
                .orElse(
                        "No schedule meets the limits with each unit either on or off, and each store charging or discharging.");
    }

    /** A cause that shows in the data, without a solve. */
    public static Optional<String> evident(DispatchTask task, Decisions decisions) {
        return contradictionInAPlant(task.system, decisions)
                .or(() -> lackOfReserve(task.system, decisions))
                .or(() -> surplusIn(task, decisions, t -> true));
    }

    /**
     * Detects a surplus that the relaxation has hidden as false losses, which no real network has. If units that must
     * run cause it, the scenario is infeasible and no correction from the grid could help.
     */
    public static Optional<String> burntSurplus(Candidate candidate) {
        DispatchProgram model = candidate.model();
        return surplusIn(
                model.task,
                Decisions.open(model.task.system),
                t -> model.periods.get(t).flow.falseLoss(candidate.solution()) > 1e-4);
    }

    private static Optional<String> surplusIn(DispatchTask task, Decisions decisions, IntPredicate considered) {
        PerUnitSystem system = task.system;
        double intakeMw = 0;
        for (Resource resource : system.resources) {
            intakeMw += resource.nameplate().maxIntakeMw();
        }
        for (int t = 0; t < system.periods; t++) {
            List<String> running = new ArrayList<>();
            double leastMw = 0;
            for (int g = 0; g < system.units.size(); g++) {
                if (decisions.at(g, t) == '1') {
                    running.add(system.units.get(g).nameplate().name());
                    leastMw += system.units.get(g).leastRunningMw(t);
                }
            }
            double loadMw = system.baseMw * (task.areaLoads.get(t).totalImports() + system.loadMap.otherTotal);
            if (!running.isEmpty() && leastMw > loadMw + intakeMw && considered.test(t)) {
                return Optional.of(format(
                        "In period %d, %s must run and cannot go below %.4g MW (minMw and ramps), but the load is %.4g MW and %s can take %.4g MW.",
                        t + 1,
                        String.join(" and ", running),
                        leastMw,
                        loadMw,
                        system.leader.connections().isEmpty() ? "storage" : "storage and connections",
                        intakeMw));
            }
        }
        return Optional.empty();
    }

    /** A period whose reserve is out of reach even if every unit that may run does so at its least output. */
    private static Optional<String> lackOfReserve(PerUnitSystem system, Decisions decisions) {
        for (int t = 0; t < system.periods; t++) {
            double mostMw = 0;
            for (int g = 0; g < system.units.size(); g++) {
                double roomMw = system.leader.generators().get(g).maxMw()
                        - system.units.get(g).leastRunningMw(t);
                mostMw += decisions.at(g, t) == '0' ? 0 : roomMw;
            }
            double reserveMw = system.baseMw * SpinningReserve.required(system, t);
            if (reserveMw > mostMw + PowerBase.NOISE * system.baseMw) {
                return Optional.of(format(
                        "In period %d, the reserve of %.4g MW (leader.reserveMw) is %.4g MW more than the generators can"
                                + " hold, even with all that may run at their least output.",
                        t + 1, reserveMw, reserveMw - mostMw));
            }
        }
        return Optional.empty();
    }

    private static Optional<String> contradictionInAPlant(PerUnitSystem system, Decisions decisions) {
        return IntStream.range(0, system.resources.size())
                .mapToObj(k -> system.resources
                        .get(k)
                        .contradiction(decisions.byResource().get(k)))
                .flatMap(Optional::stream)
                .findFirst();
    }

    private static Optional<String> nearestBreach(DispatchTask task, Decisions decisions) {
        Breaches breaches = new Breaches(task, decisions, true);
        return breaches.worst().stream().findFirst().map(breaches::describe);
    }
}
