package org.fairgrid.market;

import java.util.Collection;
import java.util.Collections;
import java.util.List;
import org.fairgrid.grid.Series;
import org.fairgrid.market.internal.carbon.EmissionCurves;

/**
 * The game behind a round's Shapley values. A coalition is worth the fall in emissions when its members respond and the
 * others stay at base load. In the additive game every curve is a straight line.
 *
 * @param baseLoadMw the followers' total
 * @param curves for each period
 * @param reliefMw for each follower: its import at its baseline less that when it responds
 * @param directReliefT for each follower: by how much less it then emits on site
 */
public record CoalitionGame(
        Series baseLoadMw, List<EmissionCurve> curves, List<Series> reliefMw, List<Double> directReliefT) {
    public CoalitionGame {
        curves = List.copyOf(curves);
        reliefMw = List.copyOf(reliefMw);
        directReliefT = List.copyOf(directReliefT);
    }

    /** Among followers that emit nothing on site. */
    public CoalitionGame(Series baseLoadMw, List<EmissionCurve> curves, List<Series> reliefMw) {
        this(baseLoadMw, curves, reliefMw, Collections.nCopies(reliefMw.size(), 0.0));
    }

    /** What a coalition is worth. Its members are the followers' places in the scenario, from 0. */
    public double valueT(Collection<Integer> members) {
        Series relief = Series.total(
                curves.size(),
                members.stream().distinct().sorted().map(reliefMw::get).toList());
        return members.stream()
                        .distinct()
                        .sorted()
                        .mapToDouble(directReliefT::get)
                        .sum()
                + Series.generate(
                                curves.size(),
                                t -> EmissionCurves.tonnesAt(curves.get(t), baseLoadMw.get(t))
                                        - EmissionCurves.tonnesAt(curves.get(t), baseLoadMw.get(t) - relief.get(t)))
                        .sum();
    }
}
