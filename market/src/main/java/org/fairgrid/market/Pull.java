package org.fairgrid.market;

import org.fairgrid.grid.Series;

/**
 * ADMM's term ρ/2·‖load − target‖² for one follower's load. It is all that a party learns of the others.
 *
 * @param rho in money per MW²
 */
public record Pull(Series targetMw, double rho) {
    /** The slope of the term at a load, in money per MW: the price at which a follower has chosen that load. */
    public Series price(Series loadMw) {
        return Series.generate(loadMw.size(), t -> rho * (loadMw.get(t) - targetMw.get(t)));
    }
}
