package org.fairgrid.grid.internal.formulation;

import java.util.List;
import org.fairgrid.grid.Bus;
import org.fairgrid.grid.Leader;
import org.fairgrid.grid.LeaderCosts;
import org.fairgrid.grid.PowerSystem;
import org.fairgrid.grid.Series;
import org.fairgrid.grid.internal.network.LoadMap;
import org.fairgrid.grid.internal.network.PerUnitNetwork;
import org.fairgrid.grid.internal.plant.GeneratorResource;
import org.fairgrid.grid.internal.plant.Portfolio;
import org.fairgrid.grid.internal.resource.PowerBase;
import org.fairgrid.grid.internal.resource.Resource;

/**
 * A power system in the units of its programs: power per unit of the peak load, and money per that power held for one
 * period. So costs and duals are prices per MWh, whatever the size of the system and the length of a period.
 */
public final class PerUnitSystem {
    private static final double FLOOR_SHARE = 0.01;

    /** The floor for each MWh of the peak load, if no plant has a price to take a share of. */
    private static final double FLOOR_WITHOUT_FUEL = 1;

    public final int periods;
    public final Leader leader;
    public final Portfolio portfolio;
    public final List<Resource> resources;

    /** The generators, which are the first resources. */
    public final List<GeneratorResource> units;

    public final PowerBase base;
    public final double baseMw;
    public final PerUnitNetwork network;
    public final LoadMap loadMap;
    final double[] typicalFlows;
    final double typicalPrice;
    public final double leastShuntLoad;
    public final double greatestShuntLoad;
    public final double greatestPhantomLoss;

    /** The loads only set the scale, so any loads of the size to expect will do. */
    public PerUnitSystem(Portfolio portfolio, List<Series> loadMw) {
        this.portfolio = portfolio;
        resources = portfolio.resources();
        units = portfolio.units();
        typicalPrice = portfolio.typicalPrice();
        PowerSystem system = portfolio.system();
        periods = system.horizon().periods();
        leader = system.leader();
        baseMw = PerUnitNetwork.peakLoadMw(system, loadMw);
        base = new PowerBase(baseMw, system.horizon().periodHours());
        network = new PerUnitNetwork(system.network(), baseMw);
        loadMap = new LoadMap(network, system.zones());
        typicalFlows =
                network.typicalFlows(typicalPowers(loadMap.byArea(PerUnitNetwork.forScaling(system, loadMw), periods)));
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

    /** The energy in MWh, and the money, for which 1 stands in a program. */
    public double baseMwh() {
        return base.mwh();
    }

    /**
     * The denominator of a gap, in money. A day of free wind costs nothing, and the solver's rounding would be an
     * infinite share of that. So there is a floor: a small share of what the peak load would cost for one period at the
     * cheapest plant's price.
     */
    public double gapScale(LeaderCosts costs) {
        double cheapestPerMwh = resources.stream()
                .mapToDouble(resource -> resource.nameplate().priceAtMaxPerMwh())
                .filter(price -> price > 0)
                .min()
                .orElse(FLOOR_WITHOUT_FUEL / FLOOR_SHARE);
        return Math.max(costs.gapScale(), FLOOR_SHARE * cheapestPerMwh * baseMwh());
    }

    public double perUnit(double mw) {
        return base.perUnit(mw);
    }

    private double[] typicalPowers(double[][] areaLoads) {
        double[] peaks = new double[loadMap.areas.size()];
        for (double[] loads : areaLoads) {
            for (int a = 0; a < peaks.length; a++) {
                peaks[a] = Math.max(peaks[a], Math.abs(loads[a]));
            }
        }
        double[] powers = loadMap.atBuses(peaks, false);
        double[] reactive = loadMap.atBuses(peaks, true);
        for (int bus = 0; bus < powers.length; bus++) {
            Bus data = network.buses.get(bus);
            double shunt = perUnit(Math.abs(data.shuntMw()) + Math.abs(data.shuntMvar()));
            powers[bus] = Math.abs(powers[bus]) + Math.abs(reactive[bus]) + shunt;
        }
        for (Resource resource : resources) {
            powers[network.position(resource.nameplate().bus())] +=
                    perUnit(resource.nameplate().sizeMw());
        }
        return powers;
    }
}
