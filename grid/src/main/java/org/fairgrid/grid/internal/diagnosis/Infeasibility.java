package org.fairgrid.grid.internal.diagnosis;

import static org.fairgrid.grid.internal.diagnosis.Breaches.format;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.fairgrid.grid.Generator;
import org.fairgrid.grid.Storage;
import org.fairgrid.grid.internal.formulation.Candidate;
import org.fairgrid.grid.internal.formulation.Decisions;
import org.fairgrid.grid.internal.formulation.DispatchProgram;
import org.fairgrid.grid.internal.formulation.DispatchTask;
import org.fairgrid.grid.internal.formulation.PerUnitSystem;
import org.jspecify.annotations.Nullable;

/** Says why there is no schedule: in which period, at which element, and against which limit. */
public final class Infeasibility {
    private static final double NOTICEABLE = 1e-6;

    private Infeasibility() {}

    /** @param tried a whole commitment that proved infeasible, for the case that only whole commitments are */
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
        return elementAlone(task.plant, decisions).or(() -> surplusIn(task, decisions, t -> true));
    }

    /**
     * The relaxation can get rid of power that no real network could, as false losses. Where units that must run force it
     * to, the scenario is infeasible, and no correction from the grid could help.
     */
    public static Optional<String> burntSurplus(Candidate candidate) {
        DispatchProgram model = candidate.model();
        return surplusIn(
                model.task,
                Decisions.open(model.task.plant),
                t -> model.periods.get(t).flow.falseLoss(candidate.solution()) > 1e-4);
    }

    private static Optional<String> surplusIn(DispatchTask task, Decisions decisions, IntPredicate considered) {
        PerUnitSystem plant = task.plant;
        double chargeMw = 0;
        for (Storage store : plant.leader.storage()) {
            chargeMw += store.chargePowerMw();
        }
        for (int t = 0; t < plant.periods; t++) {
            List<String> running = new ArrayList<>();
            double leastMw = 0;
            for (int g = 0; g < plant.leader.generators().size(); g++) {
                Generator unit = plant.leader.generators().get(g);
                if (decisions.commitment().get(g).charAt(t) == '1') {
                    running.add(unit.name());
                    leastMw += Math.max(
                            unit.minMw(),
                            unit.initial().mw() - (t + 1) * plant.horizon.periodHours() * unit.rampDownMwPerHour());
                }
            }
            double loadMw = plant.baseMw * (task.followerLoad(t) + plant.loadMap.otherTotal);
            if (!running.isEmpty() && leastMw > loadMw + chargeMw && considered.test(t)) {
                return Optional.of(format(
                        "In period %d, %s must run and cannot go below %.4g MW (minMw and ramps), but the load is %.4g MW and storage can take %.4g MW.",
                        t + 1, String.join(" and ", running), leastMw, loadMw, chargeMw));
            }
        }
        return Optional.empty();
    }

    private static Optional<String> elementAlone(PerUnitSystem plant, Decisions decisions) {
        for (int g = 0; g < plant.leader.generators().size(); g++) {
            Generator unit = plant.leader.generators().get(g);
            int stop = decisions.commitment().get(g).indexOf('0');
            double fallMw = unit.rampDownMwPerHour() * plant.horizon.periodHours();
            if (stop >= 0
                    && unit.initial().mw()
                            > Math.max(fallMw, unit.minMw()) * (1 + NOTICEABLE) + (stop > 0 ? stop * fallMw : 0)) {
                return Optional.of(format(
                        "%s is to be off in period %d, but cannot come down from its initial %.4g MW by then at %.4g MW an hour.",
                        unit.name(), stop + 1, unit.initial().mw(), unit.rampDownMwPerHour()));
            }
        }
        for (Storage store : plant.leader.storage()) {
            double mwh = store.initialSoc() * store.capacityMwh();
            for (int t = 0; t < plant.periods; t++) {
                mwh = mwh * store.retention(plant.horizon)
                        + plant.horizon.periodHours() * store.chargeEfficiency() * store.chargePowerMw();
                double soc = t + 1 < plant.periods ? store.minSoc() : Math.max(store.minSoc(), store.finalSoc());
                if (mwh < soc * store.capacityMwh() * (1 - NOTICEABLE)) {
                    return Optional.of(format(
                            "%s must hold %.4g MWh after period %d, but even charging at full power it reaches only %.4g MWh.",
                            store.name(), soc * store.capacityMwh(), t + 1, mwh));
                }
                mwh = Math.min(mwh, store.maxSoc() * store.capacityMwh());
            }
        }
        return Optional.empty();
    }

    private static Optional<String> nearestBreach(DispatchTask task, Decisions decisions) {
        Breaches breaches = new Breaches(task, decisions, true);
        return breaches.worst().stream().findFirst().map(breaches::describe);
    }
}
