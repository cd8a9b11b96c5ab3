package org.fairgrid.grid.internal.commitment;

import java.util.List;
import org.fairgrid.grid.internal.plant.PricedGenerator;
import org.fairgrid.grid.internal.resource.PricedResource;

/**
 * The plants in one period of the Lagrangian relaxation, in the order of the portfolio.
 *
 * @param others the plants that are always present, since they have no on/off state
 */
record PricedPeriod(int period, List<PricedGenerator> units, List<PricedResource> others) {}
