package org.fairgrid.grid.internal.schedule;

import java.util.List;
import org.fairgrid.grid.GridReport;
import org.fairgrid.grid.PowerSystem;
import org.fairgrid.grid.Schedule;
import org.fairgrid.grid.Series;
import org.fairgrid.grid.internal.network.AcPowerFlow;
import org.fairgrid.grid.internal.network.GridFindings;
import org.fairgrid.grid.internal.network.LoadMap;
import org.fairgrid.grid.internal.network.PerUnitNetwork;
import org.fairgrid.grid.internal.plant.Portfolio;
import org.fairgrid.grid.internal.resource.ResourcePlan;

/** Solves the AC power flow of a schedule in every period, and compares it with the network's limits. */
public final class SchedulePowerFlow {
    private SchedulePowerFlow() {}

    public static GridReport of(Portfolio portfolio, Schedule schedule) {
        PowerSystem system = portfolio.system();
        PerUnitNetwork network =
                new PerUnitNetwork(system.network(), PerUnitNetwork.peakLoadMw(system, schedule.loadMw()));
        LoadMap loadMap = new LoadMap(network, system.zones());
        int periods = system.horizon().periods();
        double[][] loads = loadMap.byArea(schedule.loadMw(), periods);
        double[][] shed = loadMap.byArea(schedule.shedMw(), periods);
        List<Integer> regulated = network.regulatedBuses(system.leader());
        List<ResourcePlan> plans = portfolio.plansIn(schedule);
        List<Series> injectionMw = plans.stream().map(ResourcePlan::injectionMw).toList();
        AcPowerFlow powerFlow = new AcPowerFlow(network);
        GridFindings findings = new GridFindings(network, periods);
        for (int t = 0; t < periods; t++) {
            double[] served = new double[loads[t].length];
            for (int a = 0; a < served.length; a++) {
                served[a] = loads[t][a] - shed[t][a];
            }
            double[] active = negated(loadMap.atBuses(served, false));
            double[] reactive = negated(loadMap.atBuses(served, true));
            for (int k = 0; k < plans.size(); k++) {
                int bus = network.position(
                        portfolio.resources().get(k).nameplate().bus());
                active[bus] += injectionMw.get(k).get(t) / network.baseMw;
                reactive[bus] += plans.get(k).mvar().get(t) / network.baseMw;
            }
            double[] voltages = new double[network.size()];
            for (int k = 0; k < regulated.size(); k++) {
                voltages[regulated.get(k)] = schedule.voltagePu().get(k).get(t);
            }
            findings.add(t, powerFlow.solve(active, reactive, voltages));
        }
        return findings.report();
    }

    private static double[] negated(double[] loads) {
        for (int bus = 0; bus < loads.length; bus++) {
            loads[bus] = -loads[bus];
        }
        return loads;
    }
}
