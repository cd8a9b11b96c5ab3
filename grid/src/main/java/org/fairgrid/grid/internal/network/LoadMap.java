package org.fairgrid.grid.internal.network;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.fairgrid.grid.Bus;
import org.fairgrid.grid.Series;
import org.fairgrid.grid.Zone;

/**
 * Where the followers' loads fall. Followers with the same buses are one area to the network, so a thousand of them
 * make the dispatch no larger than a few.
 */
public final class LoadMap {
    /** A set of buses, with the active and reactive power that each draws for one unit of load. */
    public static final class Area {
        public final int[] buses;
        public final double[] active;
        public final double[] reactive;

        private Area(PerUnitNetwork network, List<Integer> busIds) {
            buses = new int[busIds.size()];
            active = new double[buses.length];
            reactive = new double[buses.length];
            double totalMw = 0;
            for (int k = 0; k < buses.length; k++) {
                buses[k] = network.position(busIds.get(k));
                totalMw += network.buses.get(buses[k]).loadMw();
            }
            for (int k = 0; k < buses.length; k++) {
                Bus bus = network.buses.get(buses[k]);
                if (Math.abs(totalMw) > 1e-12 * network.baseMw) {
                    active[k] = bus.loadMw() / totalMw;
                    reactive[k] = bus.loadMvar() / totalMw;
                } else {
                    active[k] = 1.0 / buses.length;
                    reactive[k] = bus.loadMw() == 0 ? 0 : active[k] * bus.loadMvar() / bus.loadMw();
                }
            }
        }
    }

    public final List<Area> areas = new ArrayList<>();
    public final int[] areaOfFollower;
    /** The load at each bus that belongs to no follower, per unit. */
    public final double[] otherActive;

    public final double[] otherReactive;
    public final double otherTotal;
    private final double baseMw;

    public LoadMap(PerUnitNetwork network, List<Zone> zones) {
        baseMw = network.baseMw;
        areaOfFollower = new int[zones.size()];
        Map<List<Integer>, Integer> known = new HashMap<>();
        boolean[] zoned = new boolean[network.size()];
        for (int r = 0; r < zones.size(); r++) {
            List<Integer> busIds = new ArrayList<>(new TreeSet<>(zones.get(r).buses()));
            Integer area = known.putIfAbsent(busIds, areas.size());
            areaOfFollower[r] = area == null ? areas.size() : area;
            if (area == null) {
                areas.add(new Area(network, busIds));
            }
            for (int id : busIds) {
                zoned[network.position(id)] = true;
            }
        }
        otherActive = new double[network.size()];
        otherReactive = new double[network.size()];
        double total = 0;
        for (int bus = 0; bus < network.size(); bus++) {
            if (!zoned[bus]) {
                otherActive[bus] = network.buses.get(bus).loadMw() / baseMw;
                otherReactive[bus] = network.buses.get(bus).loadMvar() / baseMw;
                total += otherActive[bus];
            }
        }
        otherTotal = total;
    }

    /** Per unit, by period and then by area. */
    public double[][] byArea(List<Series> followerMw, int periods) {
        if (followerMw.size() != areaOfFollower.length) {
            throw new IllegalArgumentException(
                    followerMw.size() + " loads for " + areaOfFollower.length + " followers");
        }
        double[][] loads = new double[periods][areas.size()];
        for (int r = 0; r < areaOfFollower.length; r++) {
            for (int t = 0; t < periods; t++) {
                loads[t][areaOfFollower[r]] += followerMw.get(r).get(t) / baseMw;
            }
        }
        return loads;
    }

    /** The active or reactive load at each bus in one period, other load included. */
    public double[] atBuses(double[] areaLoads, boolean reactive) {
        double[] loads = (reactive ? otherReactive : otherActive).clone();
        for (int a = 0; a < areas.size(); a++) {
            Area area = areas.get(a);
            for (int k = 0; k < area.buses.length; k++) {
                loads[area.buses[k]] += areaLoads[a] * (reactive ? area.reactive : area.active)[k];
            }
        }
        return loads;
    }
}
