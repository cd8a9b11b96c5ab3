package org.fairgrid.grid.internal.formulation;

import java.util.List;
import org.fairgrid.grid.Corrections;
import org.fairgrid.grid.Series;
import org.jspecify.annotations.Nullable;

/** One dispatch to be made: a plant, the loads to serve and the grid's corrections. */
public final class DispatchTask {
    public final PerUnitSystem system;
    public final List<Series> loadMw;
    public final Corrections corrections;
    /** Per unit, by period and then by area. */
    public final double[][] areaLoads;

    /** For every period; it gives the loops of a meshed network their angles once the grid has asked for that. */
    final @Nullable LinearisationPoint linearisation;

    public DispatchTask(PerUnitSystem system, List<Series> loadMw, Corrections corrections) {
        this.system = system;
        this.loadMw = List.copyOf(loadMw);
        this.corrections = corrections;
        linearisation = corrections.exact() ? new LinearisationPoint(system.network.lines.size()) : null;
        areaLoads = system.loadMap.byArea(loadMw, system.periods);
    }

    /** Per unit. */
    public double followerLoad(int period) {
        double total = 0;
        for (double load : areaLoads[period]) {
            total += load;
        }
        return total;
    }

    /** What the dispatch pays for each MWh of loss. */
    public double lossWeight(int period) {
        return system.leader.lossPrice().get(period) + surcharge(period);
    }

    /**
     * The grid's surcharge cancels what false losses save in curtailment, but falls on real losses too. Where the loads
     * have since grown to take all the power, a very high one would only make it pay to shed them.
     */
    public double surcharge(int period) {
        double asked = corrections.lossSurcharge().get(period);
        double most = 2 * Math.max(system.leader.unservedPenalty(), system.typicalPrice);
        return asked > most && !mayHaveSurplus(period) ? most : asked;
    }

    private boolean mayHaveSurplus(int period) {
        double inflexibleMw = system.resources.stream().mapToDouble(resource -> resource.inflexibleMw(period)).sum();
        return system.perUnit(inflexibleMw) > followerLoad(period);
    }
}
