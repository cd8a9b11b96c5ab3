package org.fairgrid.market.internal.carbon;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Proportional sharing in one period: all power that leaves a bus has the mix of all that reaches it.
 *
 * <p>Buses are eliminated from the sources downstream, each handing its own suppliers on to the buses that it supplies.
 * Without loop flows that is a single sweep. With them it is Gaussian elimination in the form of Grassmann, Taksar and
 * Heyman, which never subtracts, so even power that circles many times is traced exactly.
 */
final class ProportionalSharing {
    private final int sources;
    /** What reaches each bus other than from the buses in {@link #inflowMw}. */
    private final double[] freshMw;

    private final double[][] freshTPerHour;
    private final List<Map<Integer, Double>> inflowMw = new ArrayList<>();
    private final List<Set<Integer>> supplied = new ArrayList<>();

    ProportionalSharing(int buses, int sources) {
        this.sources = sources;
        freshMw = new double[buses];
        freshTPerHour = new double[buses][sources];
        for (int bus = 0; bus < buses; bus++) {
            inflowMw.add(new TreeMap<>());
            supplied.add(new TreeSet<>());
        }
    }

    void inject(int bus, double mw) {
        freshMw[bus] += mw;
    }

    void emit(int bus, int source, double tonnesPerHour) {
        freshTPerHour[bus][source] += tonnesPerHour;
    }

    /** Adds power that arrives at one bus from another. */
    void carry(int from, int to, double mw) {
        if (from != to) {
            inflowMw.get(to).merge(from, mw, Double::sum);
            supplied.get(from).add(to);
        }
    }

    double throughputMw(int bus) {
        double mw = freshMw[bus];
        for (double inflow : inflowMw.get(bus).values()) {
            mw += inflow;
        }
        return mw;
    }

    /**
     * Tonnes per MWh, by bus and then by source; 0 where nothing arrives. It destroys the flows, so it can be called
     * only once.
     */
    double[][] solve() {
        double[][] intensity = new double[freshMw.length][sources];
        Deque<Integer> eliminated = eliminateAll();
        for (int bus : eliminated) {
            double mw = throughputMw(bus);
            if (mw > 0) {
                add(intensity[bus], 1 / mw, freshTPerHour[bus]);
                inflowMw.get(bus).forEach((from, inflow) -> add(intensity[bus], inflow / mw, intensity[from]));
            }
        }
        return intensity;
    }

    /** Returns the buses, the last one eliminated first. */
    private Deque<Integer> eliminateAll() {
        Deque<Integer> eliminated = new ArrayDeque<>();
        TreeSet<Integer> waiting = new TreeSet<>();
        Deque<Integer> ready = new ArrayDeque<>();
        for (int bus = 0; bus < freshMw.length; bus++) {
            (inflowMw.get(bus).isEmpty() ? ready : waiting).add(bus);
        }
        while (!ready.isEmpty() || !waiting.isEmpty()) {
            int bus = ready.isEmpty() ? waiting.first() : ready.pop();
            waiting.remove(bus);
            eliminate(bus);
            eliminated.push(bus);
            for (int next : supplied.get(bus)) {
                if (inflowMw.get(next).isEmpty() && waiting.remove(next)) {
                    ready.add(next);
                }
            }
        }
        return eliminated;
    }

    private void eliminate(int bus) {
        double mw = throughputMw(bus);
        inflowMw.get(bus).keySet().forEach(from -> supplied.get(from).remove(bus));
        for (int next : supplied.get(bus)) {
            double sentMw = inflowMw.get(next).getOrDefault(bus, 0.0);
            inflowMw.get(next).remove(bus);
            if (mw > 0) {
                double share = sentMw / mw;
                freshMw[next] += share * freshMw[bus];
                add(freshTPerHour[next], share, freshTPerHour[bus]);
                inflowMw.get(bus).forEach((from, inflow) -> carry(from, next, share * inflow));
            }
        }
    }

    /** Values beyond the length of the sum are left out. */
    static void add(double[] sum, double factor, double[] values) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * values[i];
        }
    }
}
