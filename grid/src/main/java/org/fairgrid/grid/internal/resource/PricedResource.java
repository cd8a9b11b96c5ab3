package org.fairgrid.grid.internal.resource;

import org.fairgrid.solver.ConicProgram;
import org.fairgrid.solver.Linear;

/** A plant in one period, with its {@link Multipliers} included in its costs. Values are in the program's units. */
public interface PricedResource {
    /**
     * Adds the plant to the cone program of this period alone, and returns its injection. Only the duals of that
     * program are used, so constant costs may be left out.
     */
    Linear addTo(ConicProgram program);

    /**
     * The least that the plant's cost less its revenue can be when power at its bus has this price. Constant costs
     * count here. A value that is too low only slows the search; one that is too high makes a false proof.
     */
    double leastNetCost(double pricePerMwh);
}
