package org.fairgrid.grid.internal.commitment;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.fairgrid.grid.internal.formulation.DispatchProgram;
import org.fairgrid.grid.internal.formulation.NetworkCut;
import org.fairgrid.grid.internal.network.AreaLoads;
import org.fairgrid.solver.ConicSolution;
import org.jspecify.annotations.Nullable;

/** The network cuts found so far, by the period in which they were found. They are kept from round to round. */
public final class CutPool {
    private static final int KEPT_FOR_EACH_PERIOD = 60;
    /** A thorough search also tries the cuts of this many periods on either side, whose loads are the most alike. */
    private static final int NEIGHBOURS = 2;

    private final List<Deque<NetworkCut>> byPeriod = new ArrayList<>();

    public CutPool(int periods) {
        for (int t = 0; t < periods; t++) {
            byPeriod.add(new ArrayDeque<>());
        }
    }

    void learn(DispatchProgram model, ConicSolution solution) {
        for (int t = 0; t < byPeriod.size(); t++) {
            add(t, model.periods.get(t).cut(solution));
        }
    }

    void add(int period, NetworkCut cut) {
        Deque<NetworkCut> cuts = byPeriod.get(period);
        cuts.addFirst(cut);
        if (cuts.size() > KEPT_FOR_EACH_PERIOD) {
            cuts.removeLast();
        }
    }

    /** The cuts of a period and of {@code reach} periods on either side. */
    List<NetworkCut> near(int period, int reach) {
        List<NetworkCut> cuts = new ArrayList<>();
        for (int t = Math.max(0, period - reach); t <= Math.min(byPeriod.size() - 1, period + reach); t++) {
            cuts.addAll(byPeriod.get(t));
        }
        return cuts;
    }

    /** The cut that a period's ports break by the most money, if that is above the tolerance. */
    @Nullable
    NetworkCut mostViolated(int period, AreaLoads areaLoads, double[] ports, double tolerance, boolean thorough) {

        NetworkCut worst = null;
        double lowest = -tolerance;
        for (NetworkCut cut : near(period, thorough ? NEIGHBOURS : 0)) {
            double value = cut.constantFor(areaLoads) + cut.weigh(ports);
            if (value < lowest) {
                lowest = value;
                worst = cut;
            }
        }
        return worst;
    }
}
