package org.fairgrid.grid.internal.formulation;

import java.util.Arrays;
import org.fairgrid.grid.Bus;
import org.fairgrid.grid.internal.network.AreaLoads;
import org.fairgrid.grid.internal.network.LoadMap;
import org.fairgrid.grid.internal.network.PerUnitNetwork;
import org.fairgrid.grid.internal.resource.Nameplate;
import org.fairgrid.grid.internal.resource.Resource;

/**
 * The most that a radial network can really lose in a period, whatever the dispatch. A line carries no more than the
 * buses beyond it can draw or give, and its current is greatest at the lowest voltage.
 *
 * <p>Where false losses pay, this limit keeps the relaxation's bound near the true optimum. It also spares the solver the
 * enormous currents that burning power in a nearly lossless line would take.
 */
final class LossCeiling {
    /** Leaves the solver room inside the limit, even where the real loss reaches it. */
    private static final double MARGIN = 1.001;

    /** The range of the power that is drawn at a bus and beyond it. */
    private static final class Draw {
        private double least;
        private double most;

        /** Adds a draw that lies anywhere between two values. */
        void add(double one, double other) {
            least += Math.min(one, other);
            most += Math.max(one, other);
        }

        double greatestSquare() {
            return Math.max(least * least, most * most);
        }
    }

    private final PerUnitNetwork network;
    private final Draw[] active;
    private final Draw[] reactive;

    private LossCeiling(PerUnitSystem system, AreaLoads loads) {
        network = system.network;
        active = new Draw[network.size()];
        reactive = new Draw[network.size()];
        Arrays.setAll(active, bus -> new Draw());
        Arrays.setAll(reactive, bus -> new Draw());
        addLoads(system.loadMap, loads);
        for (Resource resource : system.resources) {
            Nameplate plant = resource.nameplate();
            int bus = network.position(plant.bus());
            active[bus].add(-system.perUnit(plant.sizeMw()), system.perUnit(plant.maxIntakeMw()));
            // A unit that is offline gives no reactive power, even if its range leaves out 0.
            reactive[bus].add(
                    -system.perUnit(Math.max(0, plant.maxMvar())), -system.perUnit(Math.min(0, plant.minMvar())));
        }
    }

    /** Per unit. It is infinite where none is known, as on a meshed network, and where none is needed. */
    static double of(PerUnitSystem system, AreaLoads loads, int period) {
        boolean tempting = loads.totalExports() > 0 || system.portfolio.rewardPerMwh(period) > 0;
        PerUnitNetwork network = system.network;
        return tempting && network.isRadial() && network.buses.stream().allMatch(bus -> bus.minVoltagePu() > 0)
                ? new LossCeiling(system, loads).sweep()
                : Double.POSITIVE_INFINITY;
    }

    private void addLoads(LoadMap map, AreaLoads loads) {
        for (int bus = 0; bus < network.size(); bus++) {
            Bus data = network.buses.get(bus);
            active[bus].add(map.otherActive[bus], map.otherActive[bus]);
            reactive[bus].add(map.otherReactive[bus], map.otherReactive[bus]);
            addShunt(active[bus], data.shuntMw() / network.baseMw, data);
            addShunt(reactive[bus], -data.shuntMvar() / network.baseMw, data);
        }
        for (int a = 0; a < map.areas.size(); a++) {
            LoadMap.Area area = map.areas.get(a);
            for (int k = 0; k < area.buses.length; k++) {
                active[area.buses[k]].add(area.active[k] * loads.imports(a), -area.active[k] * loads.exports(a));
                reactive[area.buses[k]].add(area.reactive[k] * loads.imports(a), -area.reactive[k] * loads.exports(a));
            }
        }
        for (PerUnitNetwork.Line line : network.lines) {
            double tap = line.branch().tap();
            addShunt(reactive[line.from()], -line.b() / (2 * tap * tap), network.buses.get(line.from()));
            addShunt(reactive[line.to()], -line.b() / 2, network.buses.get(line.to()));
        }
    }

    private static void addShunt(Draw draw, double atOnePu, Bus bus) {
        draw.add(atOnePu * bus.minVoltagePu() * bus.minVoltagePu(), atOnePu * bus.maxVoltagePu() * bus.maxVoltagePu());
    }

    /** Adds up the lines' losses from the ends of the feeders inward. */
    private double sweep() {
        double loss = 0;
        for (int bus : network.inward()) {
            PerUnitNetwork.Line line = network.lineFeeding(bus);
            double voltage = network.buses.get(bus).minVoltagePu()
                    / (bus == line.from() ? line.branch().tap() : 1);
            double current = (active[bus].greatestSquare() + reactive[bus].greatestSquare()) / (voltage * voltage);
            if (Double.isInfinite(current)) {
                return current;
            }
            loss += Math.max(0, line.r()) * current;
            int source = line.from() + line.to() - bus;
            active[source].add(active[bus].least, active[bus].most);
            active[source].add(0, line.r() * current);
            reactive[source].add(reactive[bus].least, reactive[bus].most);
            reactive[source].add(0, line.x() * current);
        }
        return loss > 0 ? MARGIN * loss : Double.POSITIVE_INFINITY;
    }
}
