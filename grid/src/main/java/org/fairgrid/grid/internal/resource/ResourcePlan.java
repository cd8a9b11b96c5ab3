package org.fairgrid.grid.internal.resource;

import java.util.List;
import java.util.Optional;
import org.fairgrid.grid.Series;

/** What one plant does in a finished schedule, in the user's units. */
public interface ResourcePlan {
    /** The active power that the plant gives to its bus; negative where it takes power. */
    Series injectionMw();

    Series mvar();

    /** Adds what the plan costs, apart from carbon. */
    void addCostsTo(CostTally costs);

    /** Empty for a kind of plant that never emits. */
    Optional<Emissions> emissions();

    /** What the plant offers if the period is dispatched again by merit order. Empty if it keeps its planned output. */
    List<SupplyBlock> offer(int period, double carbonPricePerT);
}
