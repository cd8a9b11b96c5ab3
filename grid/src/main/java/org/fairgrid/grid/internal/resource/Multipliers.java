package org.fairgrid.grid.internal.resource;

import org.fairgrid.grid.Series;

/**
 * The prices by which the Lagrangian relaxation separates one plant's periods. Any values must give a valid bound.
 *
 * @param carbonPerT what the plant pays for each tonne, in place of the carbon tiers
 * @param links a blend of the plant's own {@linkplain ResourceVariables#linkPrices link prices} from several solutions
 */
public record Multipliers(double carbonPerT, Series links) {}
