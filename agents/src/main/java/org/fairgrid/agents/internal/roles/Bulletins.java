package org.fairgrid.agents.internal.roles;

import java.util.List;
import org.fairgrid.agents.internal.outcome.TotalsFormulas;
import org.fairgrid.agents.internal.protocol.Content;
import org.fairgrid.agents.internal.protocol.Role;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Bulletin;
import org.fairgrid.market.CarbonTrace;
import org.fairgrid.market.Supply;
import org.jspecify.annotations.Nullable;

/** The public record of one round, in the form that each follower has asked for. */
public final class Bulletins {
    /** The name under which the other followers are added up. No follower may have it, so it cannot clash. */
    private static final String OTHERS = Role.MARKET;

    private record Totals(Series baseMw, Series loadMw, Series shedMw, Series emissionsT, double shapleyT, Series directT) {}

    private final Bulletin whole;
    private final int periods;
    private @Nullable Totals totals;

    public Bulletins(Bulletin whole) {
        this.whole = whole;
        periods = whole.baseLoadMw().get(0).size();
    }

    public @Nullable Bulletin forFollower(int follower, Content.Declaration declared) {
        if (declared.subscribes()) {
            return whole;
        }
        return declared.wantsTotals() ? withOthersAddedUp(follower) : null;
    }

    /** A record of two followers, this one and all the others, so that its size does not grow with their number. */
    private Bulletin withOthersAddedUp(int r) {
        Supply supply = whole.supply();
        Totals all = totals();
        CarbonTrace trace = supply.trace();
        double shapleyT = whole.shapleyT().get(r);
        return new Bulletin(
                whole.round(),
                List.of(whole.followers().get(r), OTHERS),
                split(whole.baseLoadMw().get(r), all.baseMw()),
                new Supply(
                        List.of(all.emissionsT()),
                        split(supply.loadMw().get(r), all.loadMw()),
                        split(supply.shedMw().get(r), all.shedMw()),
                        supply.otherLoadMw(),
                        supply.meritOrder(),
                        trace == null ? null : ownPart(trace, r),
                        supply.exportMw()),
                List.of(shapleyT, all.shapleyT() - shapleyT),
 split(whole.directT().get(r), all.directT()));
    }

    /** The follower's own traced intensity, and nothing of anyone else's. */
    private CarbonTrace ownPart(CarbonTrace trace, int r) {
        Series own = Series.total(
                periods,
                trace.followerTPerMwh().stream().map(unit -> unit.get(r)).toList());
        return new CarbonTrace(List.of(List.of(own, Series.constant(periods, 0))), List.of(), List.of(), List.of());
    }

    private Totals totals() {
        if (totals == null) {
            Supply supply = whole.supply();
            totals = new Totals(
                    Series.total(periods, whole.baseLoadMw()),
                    Series.total(periods, supply.loadMw()),
                    Series.total(periods, supply.shedMw()),
                    Series.total(periods, supply.emissionsT()),
                    TotalsFormulas.sum(whole.shapleyT(), value -> value),
 Series.total(periods, whole.directT()));
        }
        return totals;
    }

    private List<Series> split(Series own, Series total) {
        return List.of(own, total.minus(own));
    }
}
