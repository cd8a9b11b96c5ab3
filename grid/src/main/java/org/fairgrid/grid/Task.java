package org.fairgrid.grid;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One dispatch to be made: a plant, the loads to serve and the grid's corrections. */
final class Task {
    final Plant plant;
    final List<Series> loadMw;
    final Corrections corrections;
    /** Per unit, by period and then by area. */
    final double[][] areaLoads;

    /** For every period; it gives the loops of a meshed network their angles once the grid has asked for that. */
    final @Nullable Anchor anchor;

    Task(Plant plant, List<Series> loadMw, Corrections corrections) {
        this.plant = plant;
        this.loadMw = List.copyOf(loadMw);
        this.corrections = corrections;
        anchor = corrections.exact() ? new Anchor(plant.network.lines.size()) : null;
        areaLoads = plant.loadMap.byArea(loadMw, plant.periods);
    }

    /** Per unit. */
    double followerLoad(int period) {
        double total = 0;
        for (double load : areaLoads[period]) {
            total += load;
        }
        return total;
    }

    /** What the dispatch pays for each MWh of loss. */
    double lossWeight(int period) {
        return plant.leader.lossPrice().get(period) + surcharge(period);
    }

    /**
     * The grid's surcharge cancels what false losses save in curtailment, but falls on real losses too. Where the loads
     * have since grown to take all the power, a very high one would only make it pay to shed them.
     */
    double surcharge(int period) {
        double asked = corrections.lossSurcharge().get(period);
        double most = 2 * Math.max(plant.leader.unservedPenalty(), plant.leader.typicalPrice());
        return asked > most && !mayHaveSurplus(period) ? most : asked;
    }

    private boolean mayHaveSurplus(int period) {
        double renewableMw = plant.leader.renewables().stream()
                .mapToDouble(source -> source.availableMw().get(period))
                .sum();
        double leastMw =
                plant.leader.generators().stream().mapToDouble(Generator::minMw).sum();
        return plant.perUnit(renewableMw + leastMw) > followerLoad(period);
    }
}
