package org.fairgrid.grid.internal.formulation;

import java.util.List;
import org.fairgrid.grid.Bus;
import org.fairgrid.grid.Generator;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Leader;
import org.fairgrid.grid.LeaderCosts;
import org.fairgrid.grid.PowerSystem;
import org.fairgrid.grid.Renewable;
import org.fairgrid.grid.Series;
import org.fairgrid.grid.Storage;
import org.fairgrid.grid.internal.network.LoadMap;
import org.fairgrid.grid.internal.network.PerUnitNetwork;

/**
 * A power system in the units of its programs: power per unit of the peak load, and money per that power held for one
 * period. So costs and duals are prices per MWh, whatever the size of the system and the length of a period.
 */
public final class PerUnitSystem {
    private static final double FLOOR_SHARE = 0.01;

    /** Per MWh of the peak load, where no unit has a price to take a share of. */
    private static final double FLOOR_WITHOUT_FUEL = 1;

    public final Horizon horizon;
    public final int periods;
    public final Leader leader;
    public final double baseMw;
    public final PerUnitNetwork network;
    public final LoadMap loadMap;
    final double[] typicalFlows;
    public final double leastShuntLoad;
    public final double greatestShuntLoad;
    public final double greatestPhantomLoss;

    /** Any loads of the size to expect will do. */
    public PerUnitSystem(PowerSystem system, List<Series> loadMw) {
        horizon = system.horizon();
        periods = horizon.periods();
        leader = system.leader();
        baseMw = peakLoadMw(system, loadMw);
        network = new PerUnitNetwork(system.network(), baseMw);
        loadMap = new LoadMap(network, system.zones());
        typicalFlows = network.typicalFlows(typicalPowers(loadMap.byArea(loadMw, periods)));
        double least = 0;
        double most = 0;
        for (Bus bus : network.buses) {
            double low = perUnit(bus.shuntMw()) * bus.minVoltagePu() * bus.minVoltagePu();
            double high = perUnit(bus.shuntMw()) * bus.maxVoltagePu() * bus.maxVoltagePu();
            least += Math.min(low, high);
            most += Math.max(low, high);
        }
        leastShuntLoad = least;
        greatestShuntLoad = most;
        greatestPhantomLoss = BranchFlow.greatestPhantomLoss(network);
    }

    /** The peak of all load; for a system without any, a size that still makes a sound base. */
    public static double peakLoadMw(PowerSystem system, List<Series> loadMw) {
        double peak = Series.total(system.horizon().periods(), loadMw).max() + Math.abs(system.otherLoadMw());
        return peak > 0 ? peak : system.network().baseMva();
    }

    /** The energy in MWh, and the money, for which 1 stands in a program. */
    public double baseMwh() {
        return baseMw * horizon.periodHours();
    }

    /**
     * The denominator of a gap, in money. A day of free wind costs nothing, and the solver's rounding would be an infinite
     * share of that. So there is a floor: a small share of what the peak load would cost for one period at the cheapest unit.
     */
    public double gapScale(LeaderCosts costs) {
        double cheapestPerMwh = leader.generators().stream()
                .mapToDouble(unit -> Math.abs(unit.cost().b()) + unit.cost().a() * unit.maxMw())
                .filter(price -> price > 0)
                .min()
                .orElse(FLOOR_WITHOUT_FUEL / FLOOR_SHARE);
        return Math.max(costs.gapScale(), FLOOR_SHARE * cheapestPerMwh * baseMwh());
    }

    public double perUnit(double mw) {
        return mw / baseMw;
    }

    private double[] typicalPowers(double[][] areaLoads) {
        double[] peaks = new double[loadMap.areas.size()];
        for (double[] loads : areaLoads) {
            for (int a = 0; a < peaks.length; a++) {
                peaks[a] = Math.max(peaks[a], loads[a]);
            }
        }
        double[] powers = loadMap.atBuses(peaks, false);
        double[] reactive = loadMap.atBuses(peaks, true);
        for (int bus = 0; bus < powers.length; bus++) {
            Bus data = network.buses.get(bus);
            double shunt = perUnit(Math.abs(data.shuntMw()) + Math.abs(data.shuntMvar()));
            powers[bus] = Math.abs(powers[bus]) + Math.abs(reactive[bus]) + shunt;
        }
        for (Generator unit : leader.generators()) {
            powers[network.position(unit.bus())] += perUnit(unit.maxMw());
        }
        for (Storage store : leader.storage()) {
            powers[network.position(store.bus())] += perUnit(Math.max(store.dischargePowerMw(), store.maxMvar()));
        }
        for (Renewable source : leader.renewables()) {
            powers[network.position(source.bus())] +=
                    perUnit(Math.max(source.availableMw().max(), source.maxMvar()));
        }
        return powers;
    }
}
