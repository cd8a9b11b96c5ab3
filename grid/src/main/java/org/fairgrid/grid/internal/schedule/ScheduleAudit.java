package org.fairgrid.grid.internal.schedule;

import java.util.ArrayList;
import java.util.List;
import org.fairgrid.grid.Connection;
import org.fairgrid.grid.Generator;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Leader;
import org.fairgrid.grid.PowerSystem;
import org.fairgrid.grid.Renewable;
import org.fairgrid.grid.Schedule;
import org.fairgrid.grid.Series;
import org.fairgrid.grid.Storage;
import org.fairgrid.grid.internal.network.PerUnitNetwork;

/**
 * Checks a schedule against the rules of its plants. It deliberately shares no code with the resources or the
 * formulation, so that a fault in those cannot hide here too: it walks through time in the user's units, as an operator
 * would. The AC power flow checks the network's limits.
 */
public final class ScheduleAudit {
    /** As a share of the peak load. */
    private static final double TOLERANCE = 1e-5;

    private final List<String> faults = new ArrayList<>();
    private final Horizon horizon;
    private final double toleranceMw;

    private ScheduleAudit(Horizon horizon, double peakMw) {
        this.horizon = horizon;
        toleranceMw = TOLERANCE * peakMw;
    }

    /** Every broken rule, in words. */
    public static List<String> faults(PowerSystem system, Schedule schedule) {
        ScheduleAudit audit = new ScheduleAudit(system.horizon(), PerUnitNetwork.peakLoadMw(system, schedule.loadMw()));
        Leader leader = system.leader();
        for (int g = 0; g < leader.generators().size(); g++) {
            audit.checkOutput(leader.generators().get(g), schedule.generators().get(g));
            audit.checkCommitment(
                    leader.generators().get(g), schedule.generators().get(g));
        }
        for (int s = 0; s < leader.storage().size(); s++) {
            audit.checkStore(leader.storage().get(s), schedule.storage().get(s));
        }
        for (int k = 0; k < leader.connections().size(); k++) {
            audit.checkTrade(leader.connections().get(k), schedule.connections().get(k));
        }
        Series reserveMw = leader.reserveMw();
        if (reserveMw != null) {
            audit.checkReserve(reserveMw, leader.generators(), schedule.generators());
        }
        for (int t = 0; t < system.horizon().periods(); t++) {
            for (int k = 0; k < leader.renewables().size(); k++) {
                Renewable source = leader.renewables().get(k);
                Schedule.RenewablePlan plan = schedule.renewables().get(k);
                audit.checkRange(
                        source.name(),
                        t,
                        "output",
                        plan.mw().get(t),
                        0,
                        source.availableMw().get(t));
                audit.checkRange(
                        source.name(), t, "reactive power", plan.mvar().get(t), -source.maxMvar(), source.maxMvar());
            }
            for (int r = 0; r < system.zones().size(); r++) {
                double loadMw = schedule.loadMw().get(r).get(t);
                audit.checkRange(
                        system.zones().get(r).name(),
                        t,
                        "shed load",
                        schedule.shedMw().get(r).get(t),
                        Math.min(0, loadMw),
                        Math.max(0, loadMw));
            }
        }
        return audit.faults;
    }

    private void checkOutput(Generator unit, Schedule.GeneratorPlan plan) {
        double rise = unit.rampUpMwPerHour() * horizon.periodHours();
        double fall = unit.rampDownMwPerHour() * horizon.periodHours();
        boolean wasOnline = unit.initial().online();
        double before = unit.initial().mw();
        for (int t = 0; t < horizon.periods(); t++) {
            int on = plan.isOnline(t) ? 1 : 0;
            double mw = plan.mw().get(t);
            checkRange(unit.name(), t, "output", mw, on * unit.minMw(), on * unit.maxMw());
            checkRange(unit.name(), t, "reactive power", plan.mvar().get(t), on * unit.minMvar(), on * unit.maxMvar());
            double floor = plan.isOnline(t) == wasOnline ? 0 : unit.minMw();
            checkRange(unit.name(), t, "ramp", mw - before, -Math.max(fall, floor), Math.max(rise, floor));
            wasOnline = plan.isOnline(t);
            before = mw;
        }
    }

    private void checkCommitment(Generator unit, Schedule.GeneratorPlan plan) {
        if (unit.schedule() != null && !plan.online().equals(unit.schedule())) {
            fault(unit.name(), 0, "its commitment is not its schedule");
        }
        boolean state = unit.initial().online();
        double hours = unit.initial().hours();
        for (int t = 0; t < horizon.periods(); t++) {
            if (plan.isOnline(t) != state) {
                if (hours < (state ? unit.minUpHours() : unit.minDownHours()) - 1e-8 * horizon.periodHours()) {
                    fault(unit.name(), t, "it switches after only " + hours + " hours");
                }
                state = plan.isOnline(t);
                hours = 0;
            }
            hours += horizon.periodHours();
        }
    }

    private void checkStore(Storage store, Schedule.StoragePlan plan) {
        double hours = horizon.periodHours();
        double finalMwh = store.finalSoc() * store.capacityMwh();
        double beforeMwh = store.initialSoc() * store.capacityMwh();
        for (int t = 0; t < horizon.periods(); t++) {
            double charge = plan.chargeMw().get(t);
            double discharge = plan.dischargeMw().get(t);
            double mwh = plan.energyMwh().get(t);
            checkRange(store.name(), t, "charge", charge, 0, store.chargePowerMw());
            checkRange(store.name(), t, "discharge", discharge, 0, store.dischargePowerMw());
            checkRange(store.name(), t, "reactive power", plan.mvar().get(t), -store.maxMvar(), store.maxMvar());
            if (charge > 0 && discharge > 0) {
                fault(store.name(), t, "it charges and discharges at once");
            }
            double expectedMwh = beforeMwh * StrictMath.pow(1 - store.selfDischargePerHour(), hours)
                    + hours * (store.chargeEfficiency() * charge - discharge / store.dischargeEfficiency());
            checkRange(store.name(), t, "unexplained energy per hour", (mwh - expectedMwh) / hours, 0, 0);
            double leastMwh = Math.max(store.minSoc() * store.capacityMwh(), t == horizon.periods() - 1 ? finalMwh : 0);
            checkRange(
                    store.name(),
                    t,
                    "energy per hour",
                    mwh / hours,
                    leastMwh / hours,
                    store.maxSoc() * store.capacityMwh() / hours);
            beforeMwh = mwh;
        }
    }

    private void checkTrade(Connection link, Schedule.ConnectionPlan plan) {
        for (int t = 0; t < horizon.periods(); t++) {
            checkRange(link.name(), t, "import", plan.importMw().get(t), 0, link.maxImportMw());
            checkRange(link.name(), t, "export", plan.exportMw().get(t), 0, link.maxExportMw());
            checkRange(link.name(), t, "reactive power", plan.mvar().get(t), -link.maxMvar(), link.maxMvar());
            if (plan.importMw().get(t) > 0 && plan.exportMw().get(t) > 0) {
                fault(link.name(), t, "it imports and exports at once");
            }
        }
    }

    private void checkReserve(Series reserveMw, List<Generator> units, List<Schedule.GeneratorPlan> plans) {
        for (int t = 0; t < horizon.periods(); t++) {
            double spareMw = 0;
            for (int g = 0; g < units.size(); g++) {
                spareMw += plans.get(g).isOnline(t)
                        ? units.get(g).maxMw() - plans.get(g).mw().get(t)
                        : 0;
            }
            if (!(spareMw >= reserveMw.get(t) - toleranceMw)) {
                fault("the leader", t, "its reserve of " + spareMw + " MW is below " + reserveMw.get(t));
            }
        }
    }

    private void checkRange(String name, int period, String what, double value, double min, double max) {
        if (!(value >= min - toleranceMw && value <= max + toleranceMw)) {
            fault(name, period, "its " + what + " of " + value + " is outside " + min + ".." + max);
        }
    }

    private void fault(String name, int period, String what) {
        faults.add(name + ", period " + (period + 1) + ": " + what);
    }
}
