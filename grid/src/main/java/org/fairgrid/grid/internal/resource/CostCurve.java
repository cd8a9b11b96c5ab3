package org.fairgrid.grid.internal.resource;

import java.util.List;
import org.fairgrid.solver.ConicProgram;
import org.fairgrid.solver.Linear;

/**
 * What an hour online costs a generator, as a convex function of its output P. Programs take it as the sum of three
 * terms: {@link #noLoadCost()}, a linear or piecewise-linear term, and {@link #quadraticCoefficient()}·P².
 */
public interface CostCurve {
    double costPerHour(double mw);

    /** This curve plus a straight line. That is how the prices of carbon and of ramps enter it. */
    CostCurve plus(double perMwh, double perHour);

    /** The constant term, for each hour online. */
    double noLoadCost();

    double quadraticCoefficient();

    /**
     * Adds the linear or piecewise-linear term for one period. It may add bounded variables and linear rows.
     *
     * @param online 1 while the unit runs, 0 while it does not, and a fraction in a relaxation; the term must be 0 at 0
     */
    void addLinearCost(ConicProgram program, PowerBase base, int power, Linear online);

    /** The least of an hour's cost less its revenue at a price, over a range of output. */
    double leastNetCost(double pricePerMwh, double minMw, double maxMw);

    /** The marginal cost over a range of output, for the merit order. */
    List<SupplyBlock> blocks(double minMw, double maxMw, double tonnesPerMwh);

    /** The rough size of the cost of a MWh near an output, for scaling; never negative. */
    double typicalPrice(double mw);
}
