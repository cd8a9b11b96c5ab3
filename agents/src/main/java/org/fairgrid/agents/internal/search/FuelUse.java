package org.fairgrid.agents.internal.search;

import java.util.List;
import java.util.stream.IntStream;
import org.fairgrid.agents.internal.protocol.Content;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Attribution;
import org.fairgrid.market.Pull;
import org.fairgrid.market.hub.Hub;
import org.jspecify.annotations.Nullable;

/**
 * What the followers emit on site, as a part of the search. Where Shapley values credit the metered response, prices depend
 * on each follower's total, and a hub can change that by switching fuels at the same load. The search then moves these
 * totals as it moves the loads. To that end each is given as a power: the length of the load vector that would emit as much.
 */
final class FuelUse {
    private final boolean movesPrices;
    private final double tonnesPerMw;

    FuelUse(Horizon horizon, Attribution attribution, List<Content.Declaration> declared) {
        double dirtiestTPerMwh = declared.stream()
                .map(each -> each.flexibility().hub())
                .mapToDouble(FuelUse::dirtiestTPerMwh)
                .reduce(0, Math::max);
        movesPrices = attribution.basis() == Attribution.Basis.DELIVERED && dirtiestTPerMwh > 0;
        tonnesPerMw = dirtiestTPerMwh * horizon.periodHours() * Math.sqrt(horizon.periods());
    }

    private static double dirtiestTPerMwh(@Nullable Hub hub) {
        return hub == null
                ? 0
                : hub.fuelTPerMwh().values().stream().mapToDouble(Series::max).reduce(0, Math::max);
    }

    /** One entry for each follower, or none where prices do not depend on them. */
    Series asMw(List<Content.Reply> replies) {
        return Series.generate(
                movesPrices ? replies.size() : 0,
                r -> replies.get(r).directOrZeroT().sum() / tonnesPerMw);
    }

    /** The emissions of the latest plans, each shifted evenly to the total that is being tried. */
    List<Series> triedT(Plans plans, Series triedMw) {
        Series shiftT = triedMw.minus(asMw(plans.replies())).times(tonnesPerMw);
        List<Series> plannedT = plans.directT();
        return IntStream.range(0, plannedT.size())
                .mapToObj(r -> {
                    int periods = plannedT.get(r).size();
                    return plannedT.get(r).plus(Series.constant(periods, movesPrices ? shiftT.get(r) / periods : 0));
                })
                .toList();
    }

    /** The pull on a follower's total in tonnes, as stiff as that on its load; null where none is needed. */
    @Nullable
    Pull pull(int follower, Series triedMw, Pull onLoad) {
        return movesPrices
                ? new Pull(Series.of(triedMw.get(follower) * tonnesPerMw), onLoad.rho() / (tonnesPerMw * tonnesPerMw))
                : null;
    }
}
