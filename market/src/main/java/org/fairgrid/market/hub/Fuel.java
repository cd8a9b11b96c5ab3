package org.fairgrid.market.hub;

import org.fairgrid.grid.Series;

/** A carrier that followers can buy without limit, and that emits where it is burnt. */
public record Fuel(String name, Series pricePerMwh, Series emissionTPerMwh) {}
