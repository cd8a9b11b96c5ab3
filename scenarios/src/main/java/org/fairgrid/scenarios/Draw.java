package org.fairgrid.scenarios;

import java.util.List;

/**
 * A date, a set of sampled values and a seed. Every cell of a study's grid is played once under each draw.
 *
 * @param date the scenario's {@code start}; empty in a study without dates
 * @param sample counted from 1 on each date; 0 in a study without samples
 * @param values one for each sampled path
 * @param unit the number of the independent observation that this draw belongs to; draws of the same date form one, or
 *     of the same sample if there is at most one date
 */
public record Draw(String date, int sample, List<String> values, long seed, int unit) {
    public Draw {
        values = List.copyOf(values);
    }
}
