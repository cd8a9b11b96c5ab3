package org.fairgrid.grid;

import java.util.List;
import java.util.Optional;
import org.fairgrid.grid.internal.formulation.PerUnitSystem;
import org.fairgrid.grid.internal.network.AcPowerFlow;
import org.fairgrid.grid.internal.network.GridFindings;
import org.fairgrid.grid.internal.network.LoadMap;
import org.fairgrid.grid.internal.network.PerUnitNetwork;

/** The grid operator's view of a schedule: an AC power flow in every period, and what to ask for if it breaks a limit. */
public final class GridCheck {
    private final PowerSystem system;

    public GridCheck(PowerSystem system) {
        this.system = system;
    }

    public GridReport check(Schedule schedule) {
        PerUnitNetwork network =
                new PerUnitNetwork(system.network(), PerUnitSystem.peakLoadMw(system, schedule.loadMw()));
        LoadMap loadMap = new LoadMap(network, system.zones());
        int periods = system.horizon().periods();
        double[][] loads = loadMap.byArea(schedule.loadMw(), periods);
        double[][] shed = loadMap.byArea(schedule.shedMw(), periods);
        List<Integer> regulated = network.regulatedBuses(system.leader());
        AcPowerFlow powerFlow = new AcPowerFlow(network);
        GridFindings findings = new GridFindings(network, periods);
        for (int t = 0; t < periods; t++) {
            double[] served = new double[loads[t].length];
            for (int a = 0; a < served.length; a++) {
                served[a] = loads[t][a] - shed[t][a];
            }
            double[] active = negated(loadMap.atBuses(served, false));
            double[] reactive = negated(loadMap.atBuses(served, true));
            addDevices(network, schedule, t, active, reactive);
            double[] voltages = new double[network.size()];
            for (int k = 0; k < regulated.size(); k++) {
                voltages[regulated.get(k)] = schedule.voltagePu().get(k).get(t);
            }
            findings.add(t, powerFlow.solve(active, reactive, voltages));
        }
        return findings.report();
    }

    /**
     * Asks for the AC equations, and for a higher weight on loss wherever the schedule has more of it than the network;
     * empty if there is nothing more to ask. The first weight covers what false losses save in curtailment, and the last
     * stays below that at which shedding load would pay.
     */
    public Optional<Corrections> correct(Corrections previous, Schedule schedule, GridReport report) {
        Leader leader = system.leader();
        double[] surcharge = previous.lossSurcharge().toArray();
        double step = 0.1 * leader.typicalPrice();
        for (Violation violation : report.violations()) {
            int t = violation.period() - 1;
            double realLossMw = report.flows().stream()
                    .mapToDouble(flow -> flow.lossMw().get(t))
                    .sum();
            if (!previous.exact() && schedule.lossMw().get(t) <= realLossMw) {
                continue;
            }
            double gain =
                    Math.max(0, leader.curtailmentPenalty() - leader.lossPrice().get(t));
            double excess = Math.max(step, 3 * (previous.lossSurcharge().get(t) - gain));
            surcharge[t] = gain + Math.min(excess, Math.max(step, leader.unservedPenalty()));
        }
        Corrections next = new Corrections(Series.of(surcharge), true);
        return next.equals(previous) ? Optional.empty() : Optional.of(next);
    }

    private void addDevices(PerUnitNetwork network, Schedule schedule, int t, double[] active, double[] reactive) {
        Leader leader = system.leader();
        for (int g = 0; g < leader.generators().size(); g++) {
            int bus = network.position(leader.generators().get(g).bus());
            active[bus] += schedule.generators().get(g).mw().get(t) / network.baseMw;
            reactive[bus] += schedule.generators().get(g).mvar().get(t) / network.baseMw;
        }
        for (int s = 0; s < leader.storage().size(); s++) {
            int bus = network.position(leader.storage().get(s).bus());
            Schedule.StoragePlan plan = schedule.storage().get(s);
            active[bus] += (plan.dischargeMw().get(t) - plan.chargeMw().get(t)) / network.baseMw;
            reactive[bus] += plan.mvar().get(t) / network.baseMw;
        }
        for (int k = 0; k < leader.renewables().size(); k++) {
            int bus = network.position(leader.renewables().get(k).bus());
            active[bus] += schedule.renewables().get(k).mw().get(t) / network.baseMw;
            reactive[bus] += schedule.renewables().get(k).mvar().get(t) / network.baseMw;
        }
    }

    private static double[] negated(double[] loads) {
        for (int bus = 0; bus < loads.length; bus++) {
            loads[bus] = -loads[bus];
        }
        return loads;
    }
}
