package org.fairgrid.market;

import java.util.List;
import org.fairgrid.grid.Series;

/**
 * The public record of a round, from which its prices can be worked out again. Lists follow the order of the followers.
 *
 * @param baseLoadMw as declared
 * @param directT what each follower emits on site, as last metered
 */
public record Bulletin(
        int round,
        List<String> followers,
        List<Series> baseLoadMw,
        Supply supply,
        List<Double> shapleyT,
        List<Series> directT) {
    public Bulletin {
        followers = List.copyOf(followers);
        baseLoadMw = List.copyOf(baseLoadMw);
        shapleyT = List.copyOf(shapleyT);
        directT = List.copyOf(directT);
    }

    /** Among followers that emit nothing on site. */
    public Bulletin(int round, List<String> followers, List<Series> baseLoadMw, Supply supply, List<Double> shapleyT) {
        this(
                round,
                followers,
                baseLoadMw,
                supply,
                shapleyT,
                baseLoadMw.stream().map(mw -> mw.times(0)).toList());
    }
}
