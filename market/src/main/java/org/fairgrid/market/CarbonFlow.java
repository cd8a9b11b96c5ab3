package org.fairgrid.market;

import java.util.List;
import org.fairgrid.grid.Series;

/**
 * Where the emissions go. In every period, each source's tonnes are the sum of its entries. The sources
 * are the generators and then the connections. Under network tracing, the stores whose initial carbon is a number above
 * 0 follow: they emit nothing, so their entries add up to 0.
 *
 * @param intensityTPerMwh emissions over the load served and the leader's exports
 * @param toFollowersT by source, then by follower
 * @param toOtherLoadT by source: what no follower answers for
 * @param toStorageT by source: negative where the stores release carbon; 0 under pro-rata tracing
 * @param busTPerMwh the intensity at each bus; empty under pro-rata tracing
 * @param toExportsT by source: what leaves with the leader's exports
 */
public record CarbonFlow(
        Series intensityTPerMwh,
        List<List<Series>> toFollowersT,
        List<Series> toOtherLoadT,
        List<Series> toStorageT,
        List<Series> busTPerMwh,
        List<Series> toExportsT) {
    public CarbonFlow {
        toFollowersT = toFollowersT.stream().map(List::copyOf).toList();
        toOtherLoadT = List.copyOf(toOtherLoadT);
        toStorageT = List.copyOf(toStorageT);
        busTPerMwh = List.copyOf(busTPerMwh);
        toExportsT = List.copyOf(toExportsT);
    }

    /** For a leader that exports nothing. */
    public CarbonFlow(
            Series intensityTPerMwh,
            List<List<Series>> toFollowersT,
            List<Series> toOtherLoadT,
            List<Series> toStorageT,
            List<Series> busTPerMwh) {
        this(intensityTPerMwh, toFollowersT, toOtherLoadT, toStorageT, busTPerMwh, CarbonTrace.zeros(toOtherLoadT));
    }
}
