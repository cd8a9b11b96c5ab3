package org.fairgrid.market;

import java.util.Collection;
import java.util.List;
import org.fairgrid.grid.Series;
import org.fairgrid.market.internal.carbon.EmissionCurves;

/**
 * The game behind a round's Shapley values. A coalition is worth the fall in emissions when its members respond and the
 * others stay at base load. In the additive game every curve is a straight line.
 *
 * @param baseLoadMw the followers' total
 * @param curves for each period
 * @param reliefMw for each follower: its base load less its load when it responds
 */
public record CoalitionGame(Series baseLoadMw, List<EmissionCurve> curves, List<Series> reliefMw) {
    public CoalitionGame {
        curves = List.copyOf(curves);
        reliefMw = List.copyOf(reliefMw);
    }

    /** What a coalition is worth. Its members are the followers' places in the scenario, from 0. */
    public double valueT(Collection<Integer> members) {
        Series relief = Series.total(
                curves.size(),
                members.stream().distinct().sorted().map(reliefMw::get).toList());
        return Series.generate(
                        curves.size(),
                        t -> EmissionCurves.tonnesAt(curves.get(t), baseLoadMw.get(t))
                                - EmissionCurves.tonnesAt(curves.get(t), baseLoadMw.get(t) - relief.get(t)))
                .sum();
    }
}
