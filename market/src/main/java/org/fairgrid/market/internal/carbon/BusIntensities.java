package org.fairgrid.market.internal.carbon;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fairgrid.grid.Branch;
import org.fairgrid.grid.GridReport;
import org.fairgrid.grid.Network;

/** Turns a period's AC flows into the carbon intensity of every bus. */
public final class BusIntensities {
    /** A flow below this share of all power drawn is ignored, since its direction is numerical noise. */
    private static final double NO_FLOW = 1e-8;

    /** With less than this share of a bus's power from others, their mix would be lost in the error of the power flow. */
    private static final double NO_SHARE = 1e-3;

    private final List<Branch> branches;
    private final Map<Integer, Integer> positions = new HashMap<>();
    private final List<List<Integer>> neighbours = new ArrayList<>();

    public BusIntensities(Network network) {
        branches = network.branches();
        network.buses().forEach(bus -> {
            positions.put(bus.id(), positions.size());
            neighbours.add(new ArrayList<>());
        });
        for (Branch branch : branches) {
            neighbours.get(position(branch.from())).add(position(branch.to()));
            neighbours.get(position(branch.to())).add(position(branch.from()));
        }
    }

    int position(int busId) {
        Integer position = positions.get(busId);
        if (position == null) {
            throw new IllegalArgumentException("the network has no bus " + busId);
        }
        return position;
    }

    /**
     * Tonnes per MWh, by bus and then by source.
     *
     * @param mixing holds what is injected at each bus
     * @param drawnMw what loads and stores take from each bus
     */
    double[][] solve(ProportionalSharing mixing, double[] drawnMw, List<GridReport.Flow> flows, int t) {
        double noFlowMw = NO_FLOW * Arrays.stream(drawnMw).sum();
        double[] leavingMw = drawnMw.clone();
        for (int k = 0; k < branches.size(); k++) {
            int from = position(branches.get(k).from());
            int to = position(branches.get(k).to());
            double entersAtFrom = flows.get(k).fromMw().get(t);
            double entersAtTo = flows.get(k).lossMw().get(t) - entersAtFrom;
            leavingMw[from] += Math.max(0, entersAtFrom);
            leavingMw[to] += Math.max(0, entersAtTo);
            if (Math.min(entersAtFrom, -entersAtTo) > noFlowMw) {
                mixing.carry(from, to, Math.min(entersAtFrom, -entersAtTo));
            } else if (Math.min(entersAtTo, -entersAtFrom) > noFlowMw) {
                mixing.carry(to, from, Math.min(entersAtTo, -entersAtFrom));
            }
        }
        boolean[] live = new boolean[drawnMw.length];
        for (int bus = 0; bus < live.length; bus++) {
            live[bus] = mixing.throughputMw(bus) > noFlowMw;
            // Power from no source, such as a reference bus's imbalance, is free of carbon.
            double missingMw = leavingMw[bus] - mixing.throughputMw(bus);
            if (missingMw > noFlowMw) {
                mixing.inject(bus, missingMw);
                live[bus] = true;
            }
        }
        double[][] intensity = mixing.solve();
        spreadToIdleBuses(intensity, live);
        return intensity;
    }

    /**
     * The mix at each bus of the power that one source did not supply. A bus that has no other power shows that of the
     * nearest bus that has some.
     *
     * @param sources how many columns, the first ones, hold carbon
     * @param mark the column that holds the share of each bus's power that the source supplied
     * @param alone the mix if no bus has any other power
     */
    double[][] withoutMarked(double[][] mix, int sources, int mark, double[] alone) {
        double[][] rest = new double[mix.length][];
        boolean[] live = new boolean[mix.length];
        for (int bus = 0; bus < mix.length; bus++) {
            double others = 1 - mix[bus][mark];
            live[bus] = others > NO_SHARE;
            rest[bus] = live[bus] ? new double[sources] : alone;
            if (live[bus]) {
                ProportionalSharing.add(rest[bus], 1 / others, mix[bus]);
            }
        }
        spreadToIdleBuses(rest, live);
        return rest;
    }

    /** A bus without power shows what its first MW would carry: the intensity of the nearest bus that has some. */
    private void spreadToIdleBuses(double[][] intensity, boolean[] live) {
        Deque<Integer> reached = new ArrayDeque<>();
        for (int bus = 0; bus < live.length; bus++) {
            if (live[bus]) {
                reached.add(bus);
            }
        }
        while (!reached.isEmpty()) {
            int bus = reached.pop();
            for (int next : neighbours.get(bus)) {
                if (!live[next]) {
                    live[next] = true;
                    intensity[next] = intensity[bus];
                    reached.add(next);
                }
            }
        }
    }
}
