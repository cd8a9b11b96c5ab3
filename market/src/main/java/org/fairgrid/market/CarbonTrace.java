package org.fairgrid.market;

import java.util.List;
import org.fairgrid.grid.Series;

/**
 * Where the AC flows take a schedule's emissions, with the carbon of the losses shared out. The sources are those of
 * {@link CarbonFlow}.
 *
 * @param followerTPerMwh by source, then by follower: that source's part of the intensity of the follower's import
 * @param toOtherLoadT by source
 * @param toStorageT by source; negative where the stores release more than they take
 * @param busTPerMwh for each bus, before losses are shared out
 * @param toExportsT by source: what leaves with the leader's exports
 */
public record CarbonTrace(
        List<List<Series>> followerTPerMwh,
        List<Series> toOtherLoadT,
        List<Series> toStorageT,
        List<Series> busTPerMwh,
        List<Series> toExportsT) {
    public CarbonTrace {
        followerTPerMwh = followerTPerMwh.stream().map(List::copyOf).toList();
        toOtherLoadT = List.copyOf(toOtherLoadT);
        toStorageT = List.copyOf(toStorageT);
        busTPerMwh = List.copyOf(busTPerMwh);
        toExportsT = List.copyOf(toExportsT);
    }

    /** For a leader that exports nothing. */
    public CarbonTrace(
            List<List<Series>> followerTPerMwh,
            List<Series> toOtherLoadT,
            List<Series> toStorageT,
            List<Series> busTPerMwh) {
        this(followerTPerMwh, toOtherLoadT, toStorageT, busTPerMwh, zeros(toOtherLoadT));
    }

    static List<Series> zeros(List<Series> like) {
        return like.stream().map(tonnes -> Series.constant(tonnes.size(), 0)).toList();
    }
}
