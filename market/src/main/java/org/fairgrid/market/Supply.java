package org.fairgrid.market;

import java.util.List;
import org.fairgrid.grid.Series;
import org.jspecify.annotations.Nullable;

/**
 * What the market needs to know of a dispatch.
 *
 * @param emissionsT for each generator and then each connection, in each period
 * @param loadMw for each follower: the net load dispatched, shed load included; negative where it exports
 * @param otherLoadMw the load of the buses of no follower
 * @param meritOrder a curve for each period under the merit-order game, or if a follower anticipates prices; otherwise empty
 * @param trace from the grid under network tracing; otherwise null
 * @param exportMw what the leader sends out over all its connections
 * @param firstTPerMwh the carbon of the first MWh that the leader would supply, which is the intensity of a period in
 *     which nobody draws any; 0 for a leader without a connection
 */
public record Supply(
        List<Series> emissionsT,
        List<Series> loadMw,
        List<Series> shedMw,
        double otherLoadMw,
        List<EmissionCurve> meritOrder,
        @Nullable CarbonTrace trace,
        Series exportMw,
        Series firstTPerMwh) {
    public Supply {
        emissionsT = List.copyOf(emissionsT);
        loadMw = List.copyOf(loadMw);
        shedMw = List.copyOf(shedMw);
        meritOrder = List.copyOf(meritOrder);
    }

    /** For a leader without a connection. */
    public Supply(
            List<Series> emissionsT,
            List<Series> loadMw,
            List<Series> shedMw,
            double otherLoadMw,
            List<EmissionCurve> meritOrder,
            @Nullable CarbonTrace trace) {
        this(
                emissionsT,
                loadMw,
                shedMw,
                otherLoadMw,
                meritOrder,
                trace,
                zeros(emissionsT, loadMw),
                zeros(emissionsT, loadMw));
    }

    /** All that pro-rata tracing and the additive game need, for a leader without a connection. */
    public Supply(List<Series> emissionsT, List<Series> loadMw, List<Series> shedMw, double otherLoadMw) {
        this(emissionsT, loadMw, shedMw, otherLoadMw, List.of(), null);
    }

    private static Series zeros(List<Series> emissionsT, List<Series> loadMw) {
        List<Series> like = loadMw.isEmpty() ? emissionsT : loadMw;
        return Series.constant(like.isEmpty() ? 0 : like.get(0).size(), 0);
    }
}
