package org.fairgrid.grid.internal.formulation;

import java.util.List;
import org.fairgrid.grid.Corrections;
import org.fairgrid.grid.Series;
import org.fairgrid.grid.internal.network.AreaLoads;
import org.jspecify.annotations.Nullable;

/** The input of one dispatch: the system, the loads to serve and the grid's corrections. */
public final class DispatchTask {
    public final PerUnitSystem system;
    public final List<Series> loadMw;
    public final Corrections corrections;
    /** For each period. */
    public final List<AreaLoads> areaLoads;

    /**
     * The same for every period. Once the grid asks for the AC equations, it makes the angles around each loop add up.
     */
    final @Nullable LinearisationPoint linearisation;

    private final Series lossCeiling;

    public DispatchTask(PerUnitSystem system, List<Series> loadMw, Corrections corrections) {
        this.system = system;
        this.loadMw = List.copyOf(loadMw);
        this.corrections = corrections;
        linearisation = corrections.exact() ? new LinearisationPoint(system.network.lines.size()) : null;
        areaLoads = AreaLoads.of(system.loadMap, loadMw, system.periods);
        lossCeiling = Series.generate(system.periods, t -> LossCeiling.of(system, areaLoads.get(t), t));
    }

    /** A loss, per unit, that no real flow of these loads exceeds. It may be infinite. */
    public double lossCeiling(int period) {
        return lossCeiling.get(period);
    }

    /** The followers' total net load, per unit. */
    public double followerLoad(int period) {
        return areaLoads.get(period).totalNet();
    }

    /** What the dispatch pays for each MWh of loss. */
    public double lossWeight(int period) {
        return system.leader.lossPrice().get(period) + surcharge(period);
    }

    /**
     * The grid's surcharge on loss. It cancels the curtailment penalty that false losses would save, but it falls on
     * real losses too. If the loads have since grown so that there is no surplus, a very high surcharge would only make
     * shedding pay, so it is capped.
     */
    public double surcharge(int period) {
        double asked = corrections.lossSurcharge().get(period);
        double most = 2 * Math.max(system.leader.unservedPenalty(), system.typicalPrice);
        return asked > most && !mayHaveSurplus(period) ? most : asked;
    }

    private boolean mayHaveSurplus(int period) {
        double inflexibleMw = system.resources.stream()
                .mapToDouble(resource -> resource.inflexibleMw(period))
                .sum();
        return system.perUnit(inflexibleMw) > followerLoad(period);
    }
}
