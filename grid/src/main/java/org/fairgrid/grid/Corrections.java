package org.fairgrid.grid;

/**
 * What the grid asks of the next dispatch.
 *
 * @param lossSurcharge per MWh of loss in each period; it steers the dispatch and is no part of the leader's cost
 * @param exact whether the leader's schedule must obey the AC equations, and not only their cone relaxation
 */
public record Corrections(Series lossSurcharge, boolean exact) {
    public static Corrections none(Horizon horizon) {
        return new Corrections(Series.constant(horizon.periods(), 0), false);
    }
}
